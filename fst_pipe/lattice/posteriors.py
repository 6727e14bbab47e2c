"""How probable each arc is, over all the paths of its lattice."""

from collections.abc import Sequence
from math import exp, inf, log1p

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice


def posteriors(lattice: Lattice, scale: float = 1.0) -> list[float]:
    """Return the probability of each arc, in the order of `lattice.arcs`.

    An arc's probability is that of all the paths through it. It is 1 if every path takes the arc.

    Args:
        lattice: Any lattice.
        scale: What costs are multiplied by: a path's probability is in proportion to
            `exp(-scale * cost)`. Below 1, the paths' probabilities are more even.
    """
    arcs = lattice.arcs
    before, after = sums_from_start(arcs, scale), [inf] * lattice.final + [0.0]
    for arc in reversed(arcs):
        after[arc.source] = _plus(after[arc.source], scale * arc.cost + after[arc.target])
    return [
        exp(min(0.0, after[0] - before[arc.source] - scale * arc.cost - after[arc.target]))
        for arc in arcs
    ]


def sums_from_start(arcs: Sequence[Arc], scale: float) -> list[float]:
    """For each state, −ln of the summed weights of all the paths from state 0 to it."""
    sums = [0.0] + [inf] * paths.final_state(arcs)
    for arc in arcs:
        sums[arc.target] = _plus(sums[arc.target], sums[arc.source] + scale * arc.cost)
    return sums


def _plus(one: float, other: float) -> float:
    """Add two probabilities that are given as costs, as the log semiring does."""
    return min(one, other) - log1p(exp(-abs(one - other)))
