"""Turns the kernel's packed lattice into Python tokens and arcs, when they are first read."""

from collections.abc import Callable
from typing import Any

from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice.arc import Arc, Chunk, Edit


def arcs_of(packed: PackedLattice) -> list[Arc]:
    # This skips Arc's constructor, a Python function too slow to run for each arc.
    new_arc = tuple.__new__
    return [
        new_arc(Arc, (*arc[:-1], tuple(map(Edit._make, arc[-1]))) if arc[-1] else arc)
        for arc in packed.arcs()
    ]


def chunks_of(packed: PackedLattice) -> list[Chunk] | None:
    chunks = packed.chunks()
    return None if chunks is None else list(map(Chunk._make, chunks))


UNPACKERS: dict[str, Callable[[PackedLattice], list[Any]]] = {
    "tokens": PackedLattice.tokens,
    "arcs": arcs_of,
}
