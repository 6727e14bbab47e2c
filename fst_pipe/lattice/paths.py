"""Paths and state numbering, on arcs sorted by source state. The kernel does the searching."""

from bisect import bisect_left
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from fst_pipe import kernel
from fst_pipe.lattice.arc import Arc

if TYPE_CHECKING:
    from fst_pipe.lattice.model import Lattice

best_path = kernel.best_path
costs_from_start = kernel.costs_from_start
costs_to_end = kernel.costs_to_end
pushed_costs = kernel.pushed_costs


def final_state(arcs: Sequence[Arc]) -> int:
    # Every other state has an arc that leaves it, and the arcs are sorted.
    return arcs[-1].source + 1


def arcs_leaving(arcs: list[Arc], first: int, last: int) -> list[Arc]:
    """The arcs whose source is in `range(first, last)`."""
    return arcs[bisect_left(arcs, (first,)) : bisect_left(arcs, (last,))]


def positions_on(path: Iterable[Arc]) -> dict[int, int]:
    """For each state of a path from state 0, how many of the path's arcs come before it."""
    return {0: 0} | {arc.target: count for count, arc in enumerate(path, 1)}


def cheapest_between(arcs: Sequence[Arc], source: int, target: int) -> list[Arc]:
    """The cheapest path between two states, or no arc if none joins them."""
    return [arcs[index] for index in kernel.cheapest_between(arcs, source, target)]


class PathsThroughArcs:
    """The cheapest path through each arc of a lattice. Arcs are named by their indices.

    `excess[index]` is how much more that path costs than the best path.
    """

    def __init__(self, arcs: Sequence[Arc]) -> None:
        before, after = costs_from_start(arcs), costs_to_end(arcs)
        self.excess = [
            max(0.0, before[a.source] + a.cost + after[a.target] - after[0]) for a in arcs
        ]
        self._arcs = arcs
        # For each state, the last arc of the cheapest path to it and the first of that from it.
        self._entering: dict[int, int] = {}
        self._leaving: dict[int, int] = {}
        for index, arc in enumerate(arcs):
            if before[arc.source] + arc.cost == before[arc.target]:
                self._entering.setdefault(arc.target, index)
            if arc.cost + after[arc.target] == after[arc.source]:
                self._leaving.setdefault(arc.source, index)

    def cheapest_first(self) -> list[int]:
        return sorted(range(len(self._arcs)), key=self.excess.__getitem__)

    def detour(self, index: int, states: Container[int]) -> list[int]:
        """The path through an arc, from the last of `states` before it to the first after it."""
        detour = [index]
        while (source := self._arcs[detour[0]].source) not in states:
            detour.insert(0, self._entering[source])
        while (target := self._arcs[detour[-1]].target) not in states:
            detour.append(self._leaving[target])
        return detour


def cheapest_paths(lattice: "Lattice", *, distinct: bool = False) -> Iterator[list[int]]:
    """Yield every path as arc indices, cheapest first. The first is `best_path`.

    If `distinct`, only the cheapest is given of the paths that read the same forms and tags.
    """
    return iter(kernel.CheapestPaths(lattice._as_packed(), distinct).next, None)


def used_states(arcs: Iterable[Arc]) -> list[int]:
    return sorted({state for arc in arcs for state in arc[:2]})


def renumbered(arcs: Sequence[Arc]) -> list[Arc]:
    """The arcs, sorted, with their topologically ordered states numbered from 0 without gaps."""
    number = {state: rank for rank, state in enumerate(used_states(arcs))}
    return sorted(Arc(number[arc.source], number[arc.target], *arc[2:]) for arc in arcs)


def without_duplicates(arcs: Iterable[Arc]) -> list[Arc]:
    """Sort the arcs, and keep the cheapest of those with the same states, form and tag."""
    cheapest: dict[tuple[int, int, str, str], Arc] = {}
    for arc in sorted(arcs, key=lambda arc: arc.cost):
        cheapest.setdefault((arc.source, arc.target, arc.form, arc.tag), arc)
    return sorted(cheapest.values())


def connected(arcs: Sequence[Arc], final: int) -> list[Arc]:
    """The arcs that lie on a path from state 0 to `final`."""
    return [arcs[index] for index in kernel.connected(arcs, final)]
