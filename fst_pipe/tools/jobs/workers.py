"""Processes that render batches, each at the end of a pipe of its own.

The standard pools share one pipe, and wait for ever if a worker is killed while it writes there.
Here a death, a worker's or the parent's, is an end of file to the other side.
"""

import gc
import multiprocessing
import pickle
import signal
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import cast

from fst_pipe.errors import FstPipeError
from fst_pipe.tools.jobs.conversion import Batch, Conversion, Rendered
from fst_pipe.tools.jobs.messages import Relay, held_warnings

# How many batches a worker may be ahead of the output. This bounds the parent's memory.
_LEAD = 4
# A forked worker would hold the other workers' pipes open, and hide a death.
_FRESH = multiprocessing.get_context("spawn")


class Workers(AbstractContextManager["Workers"]):
    """Up to `count` processes, started as they are needed and stopped on leaving."""

    def __init__(self, conversion: Conversion, count: int) -> None:
        self._conversion = pickle.dumps(conversion)
        self._count = count
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, int] = {}  # With the rank of each one's batch.
        self._replies: dict[int, bytes] = {}
        self._relay = Relay()

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.kill()
        for connection, process in self._processes.items():
            process.join()
            connection.close()

    def render(self, batches: Iterable[Batch]) -> Iterator[Rendered]:
        """The results in order. A fault in the input is raised in its turn."""
        unread = _then_fault(batches)
        upcoming = next(unread, None)
        sent = delivered = 0
        while isinstance(upcoming, Batch) or delivered < sent:
            has_room = len(self._busy) < self._count and sent - delivered < _LEAD * self._count
            # Keeping the workers busy comes before writing.
            if isinstance(upcoming, Batch) and has_room:
                self._send(upcoming, sent)
                sent += 1
                upcoming = next(unread, None)
            elif not self._receive(patiently=delivered not in self._replies):
                yield self._opened(self._replies.pop(delivered))
                delivered += 1
        if upcoming:
            raise upcoming

    def _send(self, batch: Batch, rank: int) -> None:
        idle = (connection for connection in self._processes if connection not in self._busy)
        connection = next(idle, None) or self._start()
        with self._watching(connection):
            connection.send(batch)
        self._busy[connection] = rank

    def _receive(self, *, patiently: bool) -> bool:
        ready = cast(list[Connection], wait(self._busy, None if patiently else 0))
        for connection in ready:
            with self._watching(connection):
                self._replies[self._busy.pop(connection)] = connection.recv_bytes()
        return bool(ready)

    def _opened(self, reply: bytes) -> Rendered:
        result, warnings = pickle.loads(reply)
        self._relay(warnings)
        if isinstance(result, Exception):
            raise result
        return cast(Rendered, result)

    def _start(self) -> Connection:
        ours, theirs = _FRESH.Pipe()
        process = _FRESH.Process(
            target=_serve, args=(theirs, self._conversion, gc.get_threshold()), daemon=True
        )
        # Ctrl-C reaches the whole group. The worker inherits this deafness; the parent stops it.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            process.start()
            self._processes[ours] = process
        finally:
            signal.signal(signal.SIGINT, handler)
            theirs.close()
        return ours

    @contextmanager
    def _watching(self, connection: Connection) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError) as error:
            process = self._processes[connection]
            process.join()
            raise FstPipeError(f"a worker process died ({_fate(process)}") from error


def _fate(process: BaseProcess) -> str:
    status = process.exitcode or 0
    if status == -signal.SIGKILL:
        return "killed). If memory ran out, ask for fewer --jobs."
    return f"{signal.strsignal(-status) if status < 0 else f'exit status {status}'})."


def _then_fault(batches: Iterable[Batch]) -> Iterator[Batch | Exception]:
    try:
        yield from batches
    except (FstPipeError, OSError) as fault:
        yield fault


def _serve(connection: Connection, pickled: bytes, gc_threshold: tuple[int, int, int]) -> None:
    gc.set_threshold(*gc_threshold)
    conversion: Conversion | None = None
    with suppress(EOFError, OSError), held_warnings() as warnings:  # Until the parent has gone.
        while True:
            batch = connection.recv()
            try:
                conversion = conversion or pickle.loads(pickled)
                result: Rendered | Exception = conversion.render(batch)
            except (FstPipeError, OSError, MemoryError) as fault:
                result = fault
            connection.send((result, warnings))
            warnings.clear()
