"""Other readings of a few neighbouring tokens, laid over a sentence's words."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from fst_pipe.lattice import Arc, paths
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.stages import costs
from fst_pipe.stages.words.fragment import Word


class Mend(NamedTuple):
    """Words, in offsets of the input, that read the tokens from `first` to `last`."""

    first: int
    last: int
    words: list[Word]
    # The tokens as typed pay for being read so, since no cost is below zero.
    is_sure: bool


def mended(
    arcs: Sequence[Arc], states: Sequence[int], mends: Sequence[Mend]
) -> tuple[list[Arc], list[int]]:
    """`arcs` with those of `mends`, and the new number of each of `states`."""
    # States are spread out, to make room for those inside a mend.
    room = 1 + sum(len(mend.words) - 1 for mend in mends)
    tolls = sorted({states[mend.first] * room for mend in mends if mend.is_sure})

    def tolled(source: int, target: int, word: Word, *, exempt: bool = False) -> Arc:
        crossed = bisect_left(tolls, target) - bisect_left(tolls, source) - exempt
        cost = round(word.cost + costs.LITERAL * crossed, COST_DECIMALS)
        return Arc(source, target, *word._replace(cost=cost))

    spread = [tolled(arc.source * room, arc.target * room, Word(*arc[2:8])) for arc in arcs]
    inner = iter(range(1, room))
    for first, last, words, is_sure in mends:
        origin = states[first] * room
        stops = [origin, *(origin + next(inner) for _ in words[1:]), states[last + 1] * room]
        for source, target, word in zip(stops, stops[1:], words, strict=False):
            spread.append(tolled(source, target, word, exempt=is_sure and source == origin))
    used = paths.used_states(spread)
    renumbered = paths.renumbered(paths.without_duplicates(spread))
    return renumbered, [bisect_left(used, state * room) for state in states]
