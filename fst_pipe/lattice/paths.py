"""Cheapest paths, pruning and state numbering, on arcs sorted by source state."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter

from fst_pipe import kernel
from fst_pipe.lattice.arc import Arc

# Sums of rounded costs differ in their last bits; closer than this is a tie.
TIE = 1e-6

best_path = kernel.best_path
costs_to_end = kernel.costs_to_end


def final_state(arcs: Sequence[Arc]) -> int:
    # Every other state has an arc that leaves it, and the arcs are sorted.
    return arcs[-1].source + 1


def cheapest_paths(arcs: Sequence[Arc], *, distinct: bool = False) -> Iterator[list[int]]:
    """Every path as arc indices, cheapest first, lazily; the first is `best_path`.

    If `distinct`, only the cheapest of the paths that read the same forms and tags.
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
            total = round(excess + arc.cost + to_end[arc.target] - to_end[state], 6)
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
    """The arcs, sorted, keeping the cheapest of those that read a form between two states."""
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
