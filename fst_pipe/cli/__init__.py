"""The `fst-pipe` command: a thin shell over the Python API, with one module per subcommand."""

import argparse
import gc
import importlib
import os
import signal
import sys
from collections.abc import Sequence

from fst_pipe import __version__
from fst_pipe.errors import FstPipeError, UsageError

# Each module has `add_arguments(parser)` and `run(arguments)`; its docstring is the help text.
# Only the one asked for is imported.
COMMANDS = {
    "convert": "turn text into word lattices",
    "info": "describe a bundle",
}
_EXAMPLES = """examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert --help
"""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    # The engine makes many small objects and few cycles; collecting often costs a fifth of a run.
    gc.set_threshold(200_000, 20, 20)
    sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")  # type: ignore[union-attr]
    try:
        arguments = _parser(words).parse_args(words)
        arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has what it wanted. Python must not try to flush again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except FstPipeError as error:
        return _fail(str(error), 2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        return _fail(": ".join(filter(None, [error.filename, error.strerror])) or str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted", 128 + signal.SIGINT)
    return 0


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="fst-pipe",
        description="Raw, noisy text to one weighted word lattice per sentence.",
        epilog=_EXAMPLES,
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"fst-pipe {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, formatter_class=layout)
        if name in words[:1]:
            module = importlib.import_module(f"{__name__}.{name}")
            command.description, _, command.epilog = str(module.__doc__).partition("\n\n")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _fail(message: str, status: int) -> int:
    print(f"fst-pipe: {message}", file=sys.stderr)
    return status
