"""From the command line to a subcommand, and from its errors to one line and an exit status."""

import argparse
import gc
import importlib
import logging
import os
import pkgutil
import signal
import sys
from collections.abc import Sequence
from types import ModuleType

from fst_pipe import __version__
from fst_pipe.cli import commands
from fst_pipe.cli.flags import warn_of_other_language
from fst_pipe.cli.outputs import protect_arguments
from fst_pipe.cli.parser import Parser
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import described

_LAYOUT = argparse.RawDescriptionHelpFormatter
_EXAMPLES = """examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert --help
"""


def dispatch(words: Sequence[str]) -> int:
    # The engine makes many small objects and few cycles, so frequent collection is wasted work.
    gc.set_threshold(1_000_000, 20, 20)
    sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")  # type: ignore[union-attr]
    _print_warnings()
    # Unwinding, as for Ctrl-C, removes the files that were being written.
    for stop in signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(stop) != signal.SIG_IGN:
            signal.signal(stop, lambda number, _: sys.exit(_fail("terminated", 128 + number)))
    try:
        arguments = _parser(words).parse_args(words)
        protect_arguments(arguments)
        warn_of_other_language(arguments)
        arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        pass  # The reader has what it wanted.
    except FstPipeError as error:
        return _fail(str(error), 2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        return _fail(described(error), 1)
    except MemoryError:
        return _fail("out of memory", 1)
    finally:
        _settle_output()
        gc.freeze()  # Taking the caches apart at exit would cost a second.
    return 0


def _settle_output() -> None:
    """If standard output is closed or full, Python must not try it again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_warnings() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("fst-pipe: warning: %(message)s"))
    logging.getLogger("fst_pipe").handlers = [handler]


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = Parser(
        prog="fst-pipe",
        description="Raw, noisy text to one weighted word lattice per sentence.",
        epilog=_EXAMPLES,
        formatter_class=_LAYOUT,
    )
    parser.add_argument("--version", action="version", version=f"fst-pipe {__version__}")
    _add_commands(parser, commands, words)
    return parser


def _add_commands(parser: argparse.ArgumentParser, group: ModuleType, words: Sequence[str]) -> None:
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    names = [module.name for module in pkgutil.iter_modules(group.__path__)]
    # Importing only the command that was asked for keeps start-up short.
    for name in [name for name in names if name in words[:1]] or names:
        module = importlib.import_module(f"{group.__name__}.{name}")
        summary, _, examples = str(module.__doc__).partition("\n\n")
        command = subparsers.add_parser(
            name, help=summary, description=summary, epilog=examples, formatter_class=_LAYOUT
        )
        if hasattr(module, "__path__"):
            _add_commands(command, module, words[1:])
        else:
            module.add_arguments(command)
            command.set_defaults(run=module.run)


def _fail(message: str, status: int) -> int:
    print(f"fst-pipe: {message}", file=sys.stderr)
    return status
