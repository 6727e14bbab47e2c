"""A lattice thinned so that no arc jumps over too many states, which Moses refuses."""

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.subsets import with_arcs


def within_jump(lattice: Lattice, longest: int) -> Lattice:
    """Drop alternatives until no arc jumps more than `longest` states. The best path stays.

    First the dearest states under the best path's long arcs go, which shortens those arcs. Then the
    other long arcs go.
    """
    arcs, final = lattice.arcs, lattice.final
    if all(arc.target - arc.source <= longest for arc in arcs):
        return lattice
    through = _costs_through(arcs)
    dropped: set[int] = set()
    for arc in lattice.best():
        beneath = sorted(range(arc.source + 1, arc.target), key=through.__getitem__)
        dropped.update(beneath[longest - 1 :])
    arcs = [arc for arc in arcs if dropped.isdisjoint(arc[:2])]
    lattice = with_arcs(lattice, paths.connected(arcs, final))
    short = [arc for arc in lattice.arcs if arc.target - arc.source <= longest]
    return with_arcs(lattice, paths.connected(short, lattice.final))


def _costs_through(arcs: list[Arc]) -> list[float]:
    """For each state, the cost of the cheapest path through it."""
    from_start, to_end = paths.costs_from_start(arcs), paths.costs_to_end(arcs)
    return [before + after for before, after in zip(from_start, to_end, strict=True)]
