"""The simplest decoder: it adds a cost of its own to each arc."""

from collections.abc import Callable
from math import inf

from fst_pipe.lattice import Arc, Lattice


def cheapest_path(lattice: Lattice, extra_cost: Callable[[Arc], float]) -> list[Arc]:
    best: dict[int, tuple[float, list[Arc]]] = {0: (0.0, [])}
    for arc in lattice.arcs:
        cost, path = best[arc.source]
        cost += arc.cost + extra_cost(arc)
        if cost < best.get(arc.target, (inf, []))[0]:
            best[arc.target] = cost, [*path, arc]
    return best[lattice.final][1]
