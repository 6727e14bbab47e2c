"""A bounded cache of a function's results."""

from collections.abc import Callable
from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

# A long string counts as several entries, so that the capacity bounds the memory used.
_CHARACTERS_PER_ENTRY = 32


class Memo(dict[Key, Value], Generic[Key, Value]):
    """A function's results, read as `memo[key]`: a hit runs no Python code.

    It is emptied when it has `capacity` entries. Frequent keys soon come back, and unlike in an LRU
    cache, a hit needs no bookkeeping.
    """

    def __init__(self, compute: Callable[[Key], Value], capacity: int) -> None:
        self._compute = compute
        self._capacity = capacity
        self._used = 0

    def __missing__(self, key: Key) -> Value:
        if self._used >= self._capacity:
            self.clear()
            self._used = 0
        value = self[key] = self._compute(key)
        self._used += 1 + (len(key) // _CHARACTERS_PER_ENTRY if isinstance(key, str) else 0)
        return value
