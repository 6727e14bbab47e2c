"""Precision, recall and F1, from counts."""

from collections.abc import Collection, Hashable
from typing import NamedTuple


class Score(NamedTuple):
    """How many items the gold data has, how many were found, and how many are in both."""

    right: int
    gold: int
    found: int

    @classmethod
    def of(cls, gold: Collection[Hashable], found: Collection[Hashable]) -> "Score":
        return cls(len(set(gold) & set(found)), len(gold), len(found))

    @property
    def precision(self) -> float:
        return self.right / max(self.found, 1)

    @property
    def recall(self) -> float:
        return self.right / max(self.gold, 1)

    @property
    def f1(self) -> float:
        return 2 * self.right / max(self.gold + self.found, 1)
