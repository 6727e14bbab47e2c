"""Lends the kernel's workers to threads. Each has tables of its own, and serves one at a time."""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from fst_pipe import kernel

# More workers than cores would only take memory.
_cores = threading.Semaphore(os.cpu_count() or 1)


def _free_all_cores() -> None:
    """A forked child has none of the threads that were converting, so none would give its back."""
    global _cores
    _cores = threading.Semaphore(os.cpu_count() or 1)


os.register_at_fork(after_in_child=_free_all_cores)


class Workers:
    """The idle workers of one converter."""

    def __init__(self, make: Callable[[], kernel.Worker]) -> None:
        self._make = make
        self._idle: list[kernel.Worker] = []

    @contextmanager
    def lent(self) -> Iterator[kernel.Worker]:
        """An idle worker, or a new one if all are busy."""
        with _cores:
            try:
                worker = self._idle.pop()
            except IndexError:
                worker = self._make()
            try:
                yield worker
            finally:
                self._idle.append(worker)
