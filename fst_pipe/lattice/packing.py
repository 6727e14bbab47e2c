"""A lattice's tokens and arcs stay in the kernel until they are read."""

from collections.abc import Callable
from typing import Any

from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice.arc import Arc

_DEFAULTS = (None,) * (len(Arc._fields) - len(Arc._field_defaults)) + (
    *Arc._field_defaults.values(),
)
# Arc's own constructor is a Python function, and this runs for every arc.
_new = tuple.__new__


def as_arcs(fields: list[tuple[Any, ...]]) -> list[Arc]:
    """From the kernel's tuples, which stop at the last field that is filled."""
    return [_new(Arc, arc + _DEFAULTS[len(arc) :]) for arc in fields]


UNPACKERS: dict[str, Callable[[PackedLattice], list[Any]]] = {
    "tokens": PackedLattice.tokens,
    "arcs": lambda packed: as_arcs(packed.arcs()),
}
