"""A progress bar that appears, and imports tqdm, only once the work has taken a second."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Any, TypeVar

Item = TypeVar("Item")

_PATIENCE_SECONDS = 1.0


class Progress(AbstractContextManager["Progress"]):
    """A progress bar. It shows nothing unless it is `wanted` and standard error is a terminal."""

    def __init__(self, unit: str, total: int | None = None, *, wanted: bool = True) -> None:
        self._unit, self._total = unit, total
        self._wanted = wanted and sys.stderr.isatty()
        self._due = time.monotonic() + _PATIENCE_SECONDS
        self._done = 0
        self._bar: Any = None

    def over(self, items: Iterable[Item], size: Callable[[Item], int]) -> Iterator[Item]:
        """Yield the items, and advance the bar by the `size` of each."""
        for item in items:
            yield item
            if self._wanted:
                self._advance(size(item))

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def _advance(self, amount: int) -> None:
        self._done += amount
        if self._bar is not None:
            self._bar.update(amount)
        elif time.monotonic() > self._due:
            from tqdm import tqdm

            self._bar = tqdm(
                total=self._total, initial=self._done, unit=self._unit, unit_scale=True, leave=False
            )
