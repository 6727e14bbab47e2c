"""Turns the kernel's packed lattice into Python tokens and arcs, when they are first read."""

from collections.abc import Callable
from typing import Any

from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice.arc import Arc

_DEFAULTS = tuple(Arc._field_defaults.get(name) for name in Arc._fields)
# `new_tuple(Arc, fields)` skips Arc's constructor, a Python function too slow to run for each arc.
new_tuple = tuple.__new__


def as_arcs(fields: list[tuple[Any, ...]]) -> list[Arc]:
    """Make arcs from the kernel's tuples, which stop at the last field that is filled."""
    return [new_tuple(Arc, arc + _DEFAULTS[len(arc) :]) for arc in fields]


UNPACKERS: dict[str, Callable[[PackedLattice], list[Any]]] = {
    "tokens": PackedLattice.tokens,
    "arcs": lambda packed: as_arcs(packed.arcs()),
}
