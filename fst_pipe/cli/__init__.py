"""The `fst-pipe` command: a thin shell over the Python API, with one module per subcommand."""

import sys
from collections.abc import Sequence

_INTERRUPTED = 130  # As a shell reports SIGINT.


def main(argv: Sequence[str] | None = None) -> int:
    try:
        # Imported here, so that Ctrl-C is caught during start-up too.
        from fst_pipe.cli.dispatch import dispatch

        return dispatch(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        print("fst-pipe: interrupted", file=sys.stderr)
        return _INTERRUPTED
