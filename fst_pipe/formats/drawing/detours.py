"""Chooses the arcs to draw: the best path, and detours from it or from one another."""

from collections.abc import Sequence
from typing import NamedTuple

from fst_pipe.lattice import Arc, paths

# A recogniser's lattice has thousands of arcs. Only the cheapest can be told apart on a page.
_ARCS_PER_WORD = 10
_ARCS_ALWAYS_DRAWN = 100


class Detour(NamedTuple):
    """Consecutive arcs, which are drawn in one lane."""

    indices: list[int]
    excess: float  # What the cheapest path through them adds to the best path's cost.


def most_arcs_drawn(words: int) -> int:
    """How many arcs are drawn of a lattice whose best path has so many words."""
    return max(_ARCS_ALWAYS_DRAWN, _ARCS_PER_WORD * words)


def detours(arcs: Sequence[Arc]) -> list[Detour]:
    """The best path, then the detours, cheapest first. Each ends on states of earlier ones."""
    best, through = paths.best_path(arcs), paths.PathsThroughArcs(arcs)
    found = [Detour(best, 0.0)]
    taken, states = set(best), {0, *(arcs[index].target for index in best)}
    for index in through.cheapest_first():
        if len(taken) >= most_arcs_drawn(len(best)):
            break
        if index in taken:
            continue
        indices = through.detour(index, states)
        taken.update(indices)
        states.update(arcs[step].target for step in indices)
        found.append(Detour(indices, through.excess[index]))
    return found
