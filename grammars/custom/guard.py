"""Bounds the time and the memory that compiling a user's grammar may take.

OpenFst cannot be interrupted, and some of its algorithms never end on some input. So the work is
done in a forked process, which the system stops at the limits.
"""

import faulthandler
import logging
import multiprocessing
import os
import re
import resource
import signal
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import IO, TypeVar, cast

from fst_pipe.errors import FstPipeError

_Result = TypeVar("_Result")

# Work that only waits uses no processor time. It is stopped after this many times the limit.
_WAITING_FACTOR = 6
_STANDARD_ERROR = 2
_FRAME = re.compile(r'File "(.*)", line (\d+)')
_GROWTH = "Look for a loop, or a repetition whose parts overlap."

_log = logging.getLogger("fst_pipe")


@dataclass(frozen=True)
class Limits:
    """What one grammar may use. The seconds are the processor's, so a busy machine is no harm."""

    seconds: int
    megabytes: int


def bounded(work: Callable[[], _Result], path: Path, limits: Limits) -> _Result:
    """The result of `work`, which compiles the file `path`. It must be something that pickles.

    Its errors and warnings reach the caller. Nothing else that it does to its process does.
    """
    receiver, sender = multiprocessing.Pipe(duplex=False)
    with receiver, tempfile.TemporaryFile("w+", errors="replace") as stack:

        def serve() -> None:
            receiver.close()  # Or a child whose parent is killed would wait for ever to be read.
            _serve(work, limits, sender, stack)

        child = multiprocessing.get_context("fork").Process(target=serve)
        with sender:
            child.start()
        try:
            if not receiver.poll(limits.seconds * _WAITING_FACTOR):
                raise FstPipeError(f"{path}: {_cause(-signal.SIGXCPU, limits)}")
            outcome, warnings = receiver.recv()
        except EOFError:
            child.join()
            stack.seek(0)
            place = _place(path, stack.read())
            raise FstPipeError(f"{place}: {_cause(child.exitcode, limits)}") from None
        finally:
            child.kill()
            child.join()
        stack.seek(0)
        sys.stderr.write(stack.read())
    for warning in warnings:
        _log.warning("%s", warning)
    if isinstance(outcome, Exception):
        raise outcome
    return cast(_Result, outcome)


@contextmanager
def noting_warnings() -> Iterator[list[str]]:
    """Yield a list that gains the text of each warning."""
    warnings: list[str] = []

    def note(record: logging.LogRecord) -> bool:
        warnings.append(record.getMessage())
        return True

    _log.addFilter(note)
    try:
        yield warnings
    finally:
        _log.removeFilter(note)


def _serve(work: Callable[[], object], limits: Limits, sender: Connection, stack: IO[str]) -> None:
    """In the child: send the result or the error, or die and leave the Python stack in `stack`."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.dup2(stack.fileno(), _STANDARD_ERROR)  # C++ has last words, which would only puzzle.
    faulthandler.enable(stack, all_threads=False)
    faulthandler.register(signal.SIGXCPU, stack, all_threads=False, chain=True)
    _lower(resource.RLIMIT_CORE, 0)
    _lower(resource.RLIMIT_CPU, limits.seconds)
    _lower(resource.RLIMIT_DATA, limits.megabytes * 10**6)
    _log.handlers, _log.propagate = [logging.NullHandler()], False
    with noting_warnings() as warnings:
        try:
            outcome = work()
        except MemoryError as error:
            for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
                print(f'File "{frame.f_code.co_filename}", line {line}', file=stack, flush=True)
            os.abort()  # As OpenFst does.
        except Exception as error:
            outcome = error
    sys.stdout.flush()
    sys.stderr.flush()
    sender.send((outcome, warnings))


def _lower(kind: int, limit: int) -> None:
    with suppress(ValueError):  # The system's own limit is lower still.
        resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))


def _place(path: Path, stack: str) -> str:
    """The file, with the line of it that was running, if any was."""
    # `faulthandler` writes names in ASCII.
    names = str(path.absolute()), str(path.absolute()).encode("ascii", "backslashreplace").decode()
    return next((f"{path}:{n}" for file, n in _FRAME.findall(stack) if file in names), str(path))


def _cause(status: int | None, limits: Limits) -> str:
    if status == -signal.SIGXCPU:
        return (
            f"the grammar takes over {limits.seconds} s to compile. {_GROWTH} "
            "If it is only large, raise --grammar-seconds."
        )
    if status == -signal.SIGABRT:
        return (
            f"the grammar takes over {limits.megabytes} MB to compile. {_GROWTH} "
            "If it is only large, raise --grammar-megabytes."
        )
    return f"compiling the grammar ended abruptly, with status {status}."
