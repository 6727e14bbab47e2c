"""A lattice as its best path and the detours from it."""

from math import inf
from typing import NamedTuple

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice

# A recogniser's lattice has thousands of detours: only the cheapest are worth a look.
_RIVALS_PER_WORD = 10


class Rival(NamedTuple):
    excess: float  # What the detour adds to the best path's cost.
    arcs: list[Arc]


def rivals(lattice: Lattice) -> dict[tuple[int, int], list[Rival]]:
    """For each slice of the best path, the other readings, cheapest first.

    Each arc is given in the cheapest detour through it.
    """
    arcs, best = lattice.arcs, lattice.best()
    places = {state: index for index, state in enumerate([0, *(arc.target for arc in best)])}
    to_end = paths.costs_to_end(arcs)
    from_start = [0.0] + [inf] * lattice.final
    entering: dict[int, Arc] = {}
    leaving: dict[int, Arc] = {}
    for arc in arcs:
        if (cost := from_start[arc.source] + arc.cost) < from_start[arc.target]:
            from_start[arc.target], entering[arc.target] = cost, arc
        if arc.cost + to_end[arc.target] == to_end[arc.source]:
            leaving.setdefault(arc.source, arc)

    def excess(arc: Arc) -> float:
        return max(0.0, from_start[arc.source] + arc.cost + to_end[arc.target] - to_end[0])

    found: dict[tuple[int, int], list[Rival]] = {}
    shown, readings = set(best), set[object]()
    for arc in sorted(arcs, key=excess):
        if arc in shown:
            continue
        detour = [arc]
        while detour[0].source not in places:
            detour.insert(0, entering[detour[0].source])
        while detour[-1].target not in places:
            detour.append(leaving[detour[-1].target])
        shown.update(detour)
        first, last = places[detour[0].source], places[detour[-1].target]
        # Paths that differ only in their timing share words at both ends.
        while len(detour) > 1 < last - first and _words(detour[:1]) == _words([best[first]]):
            first, detour = first + 1, detour[1:]
        while len(detour) > 1 < last - first and _words(detour[-1:]) == _words([best[last - 1]]):
            last, detour = last - 1, detour[:-1]
        reading = first, last, _words(detour)
        if reading not in readings and _words(detour) != _words(best[first:last]):
            readings.add(reading)
            found.setdefault((first, last), []).append(Rival(excess(arc), detour))
            if len(readings) > _RIVALS_PER_WORD * len(best):
                break
    return found


def _words(arcs: list[Arc]) -> tuple[tuple[str, str], ...]:
    return tuple((arc.form, arc.tag) for arc in arcs)
