"""The arcs to draw, as the best path and strands that branch from it or from one another."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from fst_pipe.lattice import Arc, paths

# A recogniser's lattice has thousands of arcs. Only the cheapest can be told apart on a page.
_ARCS_PER_WORD = 10
_ARCS_ALWAYS_DRAWN = 100


class Detour(NamedTuple):
    """Consecutive arcs, which are drawn in one lane."""

    indices: list[int]
    excess: float  # What the cheapest path through them adds to the best path's cost.


def detours(arcs: Sequence[Arc]) -> list[Detour]:
    """The best path, then the detours, cheapest first. Each ends on states of earlier ones."""
    to_end = paths.costs_to_end(arcs)
    from_start = [0.0] + [inf] * paths.final_state(arcs)
    entering: dict[int, int] = {}
    leaving: dict[int, int] = {}
    for index, arc in enumerate(arcs):
        if (cost := from_start[arc.source] + arc.cost) < from_start[arc.target]:
            from_start[arc.target], entering[arc.target] = cost, index
        if arc.cost + to_end[arc.target] == to_end[arc.source]:
            leaving.setdefault(arc.source, index)
    excess = [max(0.0, from_start[a.source] + a.cost + to_end[a.target] - to_end[0]) for a in arcs]

    best = paths.best_path(arcs)
    found = [Detour(best, 0.0)]
    taken, states = set(best), {0, *(arcs[index].target for index in best)}
    for index in sorted(range(len(arcs)), key=excess.__getitem__):
        if len(taken) >= max(_ARCS_ALWAYS_DRAWN, _ARCS_PER_WORD * len(best)):
            break
        if index in taken:
            continue
        strand = [index]
        while (source := arcs[strand[0]].source) not in states:
            strand.insert(0, entering[source])
        while (target := arcs[strand[-1]].target) not in states:
            strand.append(leaving[target])
        taken.update(strand)
        states.update(arcs[step].target for step in strand)
        found.append(Detour(strand, excess[index]))
    return found
