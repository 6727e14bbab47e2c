"""A lattice with only some of its paths."""

from dataclasses import replace

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice


def with_arcs(lattice: Lattice, arcs: list[Arc]) -> Lattice:
    """A copy of the lattice with only `arcs`, which must be connected, and states renumbered.

    Its chunks are dropped, since the best path may have changed.
    """
    times = lattice.times and [lattice.times[state] for state in paths.used_states(arcs)]
    return replace(lattice, arcs=paths.renumbered(arcs), times=times, chunks=None)
