"""Cheapest paths, pruning and state numbering, on arcs sorted by source state."""

import heapq
from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from math import inf
from operator import attrgetter

from fst_pipe import kernel
from fst_pipe.lattice.arc import Arc

# Sums of rounded costs differ in their last bits, so two that are closer than this are equal.
_TIE_DECIMALS = 6
TIE = 10.0**-_TIE_DECIMALS

best_path = kernel.best_path
costs_to_end = kernel.costs_to_end


def final_state(arcs: Sequence[Arc]) -> int:
    # Every other state has an arc that leaves it, and the arcs are sorted.
    return arcs[-1].source + 1


def arcs_leaving(arcs: list[Arc], first: int, last: int) -> list[Arc]:
    """The arcs whose source is in `range(first, last)`."""
    return arcs[bisect_left(arcs, (first,)) : bisect_left(arcs, (last,))]


def positions_on(path: Iterable[Arc]) -> dict[int, int]:
    """For each state of a path from state 0, how many of the path's arcs come before it."""
    return {0: 0} | {arc.target: count for count, arc in enumerate(path, 1)}


def costs_from_start(arcs: Sequence[Arc]) -> list[float]:
    """For each state, the cost of the cheapest path from state 0 to it."""
    costs = [0.0] + [inf] * final_state(arcs)
    for arc in arcs:
        if (cost := costs[arc.source] + arc.cost) < costs[arc.target]:
            costs[arc.target] = cost
    return costs


def pushed_costs(arcs: Sequence[Arc]) -> list[float]:
    """New costs for the arcs, pushed towards the start so that none is negative.

    Every path keeps its total, unless the best total is negative: then all rise so that it is 0.
    The results are not rounded, and float error may leave one just below 0.
    """
    to_end = costs_to_end(arcs)
    to_end[0] = min(to_end[0], 0.0)
    return [arc.cost + to_end[arc.target] - to_end[arc.source] for arc in arcs]


def cheapest_between(arcs: Iterable[Arc], source: int, target: int) -> list[Arc]:
    """The cheapest path between two states, or no arc if none joins them."""
    costs = {source: 0.0}
    entering: dict[int, Arc] = {}
    for arc in arcs:
        if (cost := costs.get(arc.source, inf) + arc.cost) < costs.get(arc.target, inf):
            costs[arc.target], entering[arc.target] = cost, arc
    path = []
    while target in entering:
        path.append(entering[target])
        target = path[-1].source
    return path[::-1]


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


def cheapest_paths(arcs: Sequence[Arc], *, distinct: bool = False) -> Iterator[list[int]]:
    """Yield every path as arc indices, cheapest first. The first is `best_path`.

    If `distinct`, only the cheapest is given of the paths that read the same forms and tags.
    """
    to_end = costs_to_end(arcs)
    leaving: list[list[int]] = [[] for _ in to_end]
    for index, arc in enumerate(arcs):
        leaving[arc.source].append(index)
    readings: dict[tuple[int, str, str], int] = {}  # A number for each sequence of words.
    seen = set()
    # A prefix is ranked by how much its best completion exceeds the best path.
    queue: list[tuple[float, list[int], int, int]] = [(0.0, [], 0, -1)]
    while queue:
        excess, prefix, state, reading = heapq.heappop(queue)
        if distinct and prefix:
            last = arcs[prefix[-1]]
            reading = readings.setdefault((reading, last.form, last.tag), len(readings))
            if (state, reading) in seen:
                continue
            seen.add((state, reading))
        if not leaving[state]:
            yield prefix
        for index in leaving[state]:
            arc = arcs[index]
            total = round(excess + arc.cost + to_end[arc.target] - to_end[state], _TIE_DECIMALS)
            heapq.heappush(queue, (total, [*prefix, index], arc.target, reading))


def within_threshold(arcs: Sequence[Arc], threshold: float) -> list[Arc]:
    """The arcs on a path within `threshold` of the best; 0 leaves exactly one path."""
    return [arcs[index] for index in kernel.within_threshold(arcs, threshold)]


def used_states(arcs: Iterable[Arc]) -> list[int]:
    return sorted({state for arc in arcs for state in arc[:2]})


def renumbered(arcs: Sequence[Arc]) -> list[Arc]:
    """The arcs, sorted, with their topologically ordered states numbered from 0 without gaps."""
    number = {state: rank for rank, state in enumerate(used_states(arcs))}
    return sorted(Arc(number[arc.source], number[arc.target], *arc[2:]) for arc in arcs)


def without_duplicates(
    arcs: Iterable[Arc], spelling: Callable[[Arc], str | None] = attrgetter("form")
) -> list[Arc]:
    """Sort the arcs, and keep the cheapest of those with the same states, spelling and tag."""
    cheapest: dict[tuple[int, int, str | None, str], Arc] = {}
    for arc in sorted(arcs, key=lambda arc: arc.cost):
        cheapest.setdefault((arc.source, arc.target, spelling(arc), arc.tag), arc)
    return sorted(cheapest.values())


def connected(arcs: Sequence[Arc], final: int) -> list[Arc]:
    """The arcs that lie on a path from state 0 to `final`."""
    reached, reaching = {0}, {final}
    for arc in arcs:
        if arc.source in reached:
            reached.add(arc.target)
    for arc in reversed(arcs):
        if arc.target in reaching:
            reaching.add(arc.source)
    return [arc for arc in arcs if arc.source in reached and arc.target in reaching]
