"""Parses the command line, runs the subcommand, and turns its errors into a line and a status."""

import argparse
import gc
import importlib
import logging
import os
import pkgutil
import re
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
# In a command's docstring, the first heading, such as `examples:`, begins the epilog.
_EPILOG_START = re.compile(r"\n\n(?=[\w ]+:\n)")
_EXAMPLES = """examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert --help
"""


def dispatch(words: Sequence[str]) -> int:
    """Run the command that `words` spell, and return its exit status."""
    # The engine makes many small objects and few cycles, so frequent collection is wasted work.
    gc.set_threshold(1_000_000, 20, 20)
    sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")  # type: ignore[union-attr]
    _print_warnings()
    _exit_on_signals()
    try:
        arguments = command_parser(words).parse_args(words)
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
        _flush_output()
        gc.freeze()  # Taking the caches apart at exit would cost a second.
    return 0


def _exit_on_signals() -> None:
    """Unwind as for Ctrl-C, so that the files that were being written are removed."""
    for stop in signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(stop) != signal.SIG_IGN:
            # A shell reports a signal as 128 plus its number.
            signal.signal(stop, lambda number, _: sys.exit(_fail("terminated", 128 + number)))


def _flush_output() -> None:
    """Flush standard output. If that fails, discard it, or Python would fail again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_warnings() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("fst-pipe: warning: %(message)s"))
    logging.getLogger("fst_pipe").handlers = [handler]


def command_parser(words: Sequence[str]) -> argparse.ArgumentParser:
    """The parser for the command that `words` name, or for every command if they name none."""
    parser = Parser(
        prog="fst-pipe",
        description="Turn raw, noisy text into one weighted word lattice per sentence.",
        epilog=_EXAMPLES,
        formatter_class=_LAYOUT,
    )
    parser.add_argument("--version", action="version", version=f"fst-pipe {__version__}")
    _add_commands(parser, commands, words)
    return parser


def _add_commands(parser: argparse.ArgumentParser, group: ModuleType, words: Sequence[str]) -> None:
    """Add a subcommand for each module of the package `group`."""
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    names = [module.name for module in pkgutil.iter_modules(group.__path__)]
    # Importing only the command that was asked for keeps start-up short.
    for name in [name for name in names if name in words[:1]] or names:
        module = importlib.import_module(f"{group.__name__}.{name}")
        description, *epilog = _EPILOG_START.split(str(module.__doc__), maxsplit=1)
        command = subparsers.add_parser(
            name,
            help=description.partition("\n\n")[0],
            description=description,
            epilog="".join(epilog),
            formatter_class=_LAYOUT,
        )
        if hasattr(module, "__path__"):
            _add_commands(command, module, words[1:])
        else:
            module.add_arguments(command)
            command.set_defaults(run=module.run)


def _fail(message: str, status: int) -> int:
    print(f"fst-pipe: {message}", file=sys.stderr)
    return status
