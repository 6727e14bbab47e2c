"""From the readings of a token and of its pieces to the arcs of its fragment."""

from collections.abc import Sequence
from typing import NamedTuple

from fst_pipe.lattice import Arc, Kind, paths
from fst_pipe.lattice.arc import COST_DECIMALS

# States are numbered by character offset, with room for those inside a reading of several words.
_STATES_PER_OFFSET = 1_000


class Word(NamedTuple):
    """One word of a reading, in offsets of the token."""

    form: str
    start: int
    end: int
    cost: float
    kind: Kind
    rule: str


class FragmentBuilder:
    def __init__(self, length: int) -> None:
        self._final = length * _STATES_PER_OFFSET
        self._arcs: list[Arc] = []
        self._inner_states = 0

    def add(self, start: int, end: int, words: Sequence[Word]) -> None:
        """One reading of the characters from `start` to `end`."""
        source = start * _STATES_PER_OFFSET
        for word in words[:-1]:
            self._inner_states += 1
            target = start * _STATES_PER_OFFSET + self._inner_states
            self._arcs.append(_arc(source, target, word))
            source = target
        self._arcs.append(_arc(source, end * _STATES_PER_OFFSET, words[-1]))

    def build(self) -> list[Arc]:
        """The readings that lie on a path across the whole token."""
        return paths.renumbered(paths.connected(paths.without_duplicates(self._arcs), self._final))


def _arc(source: int, target: int, word: Word) -> Arc:
    form, start, end, cost, kind, rule = word
    return Arc(source, target, form, start, end, round(cost, COST_DECIMALS), kind, rule)
