"""Worker processes for `--jobs`, each with a pipe of its own.

The standard library's pools share one pipe, and hang if a worker is killed while it writes there.
With separate pipes, the death of a worker or of the parent is an end of file to the other side.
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
from fst_pipe.tools.jobs.messages import WarningRelay, held_warnings

# How many batches a worker may be ahead of the output. This bounds the parent's memory.
_MOST_BATCHES_AHEAD = 4
# A forked worker would hold the other workers' pipes open, and hide a death.
_SPAWN = multiprocessing.get_context("spawn")


class Workers(AbstractContextManager["Workers"]):
    """Up to `count` processes, started as they are needed and stopped on leaving."""

    def __init__(self, conversion: Conversion, count: int) -> None:
        self._conversion = pickle.dumps(conversion)
        self._count = count
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, int] = {}  # The rank of the batch that each is converting.
        self._replies: dict[int, bytes] = {}  # Those not yet delivered, by rank.
        self._relay = WarningRelay()

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.kill()
        for connection, process in self._processes.items():
            process.join()
            connection.close()

    def render(self, batches: Iterable[Batch]) -> Iterator[Rendered]:
        """Yield the results in order. An error in the input is raised after those before it."""
        unread = _batches_then_error(batches)
        upcoming = next(unread, None)
        sent = delivered = 0
        most_ahead = _MOST_BATCHES_AHEAD * self._count
        while isinstance(upcoming, Batch) or delivered < sent:
            has_room = len(self._busy) < self._count and sent - delivered < most_ahead
            # Keeping the workers busy comes before writing.
            if isinstance(upcoming, Batch) and has_room:
                self._send(upcoming, sent)
                sent += 1
                upcoming = next(unread, None)
            elif not self._receive(block=delivered not in self._replies):
                yield self._unpack(self._replies.pop(delivered))
                delivered += 1
        if upcoming:
            raise upcoming

    def _send(self, batch: Batch, rank: int) -> None:
        idle = (connection for connection in self._processes if connection not in self._busy)
        connection = next(idle, None) or self._start()
        with self._reporting_death(connection):
            connection.send(batch)
        self._busy[connection] = rank

    def _receive(self, *, block: bool) -> bool:
        """Collect the replies that are ready, and say whether there were any."""
        ready = cast(list[Connection], wait(self._busy, None if block else 0))
        for connection in ready:
            with self._reporting_death(connection):
                self._replies[self._busy.pop(connection)] = connection.recv_bytes()
        return bool(ready)

    def _unpack(self, reply: bytes) -> Rendered:
        result, warnings = pickle.loads(reply)
        self._relay(warnings)
        if isinstance(result, Exception):
            raise result
        return cast(Rendered, result)

    def _start(self) -> Connection:
        ours, theirs = _SPAWN.Pipe()
        process = _SPAWN.Process(
            target=_serve, args=(theirs, self._conversion, gc.get_threshold()), daemon=True
        )
        # Ctrl-C reaches the whole process group. Workers ignore it, and the parent stops them.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            process.start()
            self._processes[ours] = process
        finally:
            signal.signal(signal.SIGINT, handler)
            theirs.close()
        return ours

    @contextmanager
    def _reporting_death(self, connection: Connection) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError) as error:
            process = self._processes[connection]
            process.join()
            raise FstPipeError(_death_message(process)) from error


def _death_message(process: BaseProcess) -> str:
    status = process.exitcode or 0
    if status == -signal.SIGKILL:
        return "a worker process died (killed). If memory ran out, ask for fewer --jobs."
    cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
    return f"a worker process died ({cause})."


def _batches_then_error(batches: Iterable[Batch]) -> Iterator[Batch | Exception]:
    """Yield the batches. If reading them fails, yield the error last."""
    try:
        yield from batches
    except (FstPipeError, OSError) as fault:
        yield fault


def _serve(connection: Connection, pickled: bytes, gc_threshold: tuple[int, int, int]) -> None:
    """A worker's main loop: render each batch that comes, until the parent has gone."""
    gc.set_threshold(*gc_threshold)
    conversion: Conversion | None = None
    with suppress(EOFError, OSError), held_warnings() as warnings:
        while True:
            batch = connection.recv()
            try:
                conversion = conversion or pickle.loads(pickled)
                result: Rendered | Exception = conversion.render(batch)
            except (FstPipeError, OSError, MemoryError) as fault:
                result = fault
            connection.send((result, warnings))
            warnings.clear()
