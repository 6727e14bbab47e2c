"""Clean sentences, each with one word replaced by a real misspelling of it."""

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fst_pipe.lattice import Arc, Span
from fst_pipe.tools.evaluation.words import folded

# More would let one misspelling of a common word decide the figure.
USES_OF_A_PAIR = 2


class Planted(NamedTuple):
    """A sentence whose misspelling lies from `start` to `end`, where it had the word `meant`."""

    text: str
    start: int
    end: int
    meant: str

    def is_restored_by(self, arcs: Iterable[Arc]) -> bool:
        """The word may be read alone or in a compound."""
        here = (arc for arc in arcs if arc.start <= self.start < arc.end)
        return any(folded(self.meant) in folded(arc.form).split() for arc in here)

    def elsewhere(self, arcs: Iterable[Arc]) -> list[Arc]:
        return [arc for arc in arcs if not (arc.start < self.end and self.start < arc.end)]


def plant(
    pairs: Iterable[Sequence[str]],
    sentences: Iterable[tuple[str, Iterable[Span]]],
    chance: random.Random,
) -> Iterator[Planted]:
    """Each sentence comes with its words' offsets. It is skipped if no unused pair fits it."""
    unused: dict[str, list[str]] = defaultdict(list)
    for typed, meant in pairs:
        unused[meant] += [typed] * USES_OF_A_PAIR
    for text, words in sentences:
        if places := [(start, end) for start, end in words if unused.get(text[start:end])]:
            start, end = chance.choice(places)
            slips = unused[text[start:end]]
            slip = slips.pop(chance.randrange(len(slips)))
            yield Planted(
                text[:start] + slip + text[end:], start, start + len(slip), text[start:end]
            )
