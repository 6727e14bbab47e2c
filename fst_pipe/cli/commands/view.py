"""Review corrections and draw lattices, in your browser.

The page takes typed text, a document or a lattice file. It is served to this machine
alone, until Ctrl-C. The analysis flags set the first state of its controls.

examples:
  fst-pipe view
  fst-pipe view --chunk --bundle my-bundle
  fst-pipe view --no-browser --port 8400
"""

import argparse
import logging
import threading
from contextlib import suppress

from fst_pipe.cli.flags import add_pipeline_flags, options_from
from fst_pipe.errors import FstPipeError, UsageError

_HIGHEST_PORT = 65535


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=int,
        default=0,
        metavar="N",
        help="the port to listen on, at 127.0.0.1 (default: any free port)",
    )
    parser.add_argument(
        "--no-browser",
        dest="browser",
        action="store_false",
        help="print the page's address without opening a browser",
    )
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    # Imported here, since `fst-pipe --help` loads every command.
    import webbrowser

    from fst_pipe.tools.viewer.server import Server
    from fst_pipe.tools.viewer.viewer import Viewer

    if not 0 <= arguments.port <= _HIGHEST_PORT:
        raise UsageError(f"--port must be from 0 to {_HIGHEST_PORT}, not {arguments.port}.")
    viewer = Viewer(arguments.lang, arguments.bundle, options_from(arguments))
    try:
        server = Server(viewer, arguments.port)
    except OSError as error:
        cause = f"cannot listen on port {arguments.port} ({error.strerror})"
        raise FstPipeError(f"{cause}. Choose another with --port.") from error
    logging.getLogger("fst_pipe").handlers.clear()  # From now on, the page shows the warnings.
    with server, suppress(KeyboardInterrupt):
        print(f"The viewer is at {server.url} (Ctrl-C stops it).", flush=True)
        if arguments.browser:
            # A browser that runs in the terminal does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()
