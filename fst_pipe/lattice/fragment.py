"""The readings of one token: a small lattice, ready to be spliced into any sentence."""

from collections.abc import Sequence
from typing import Any

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc

_FIRST_ARC = (0,)


class Fragment:
    """States and offsets count from the token's start."""

    __slots__ = ("arcs", "best", "final", "rendered", "size")

    def __init__(self, arcs: Sequence[Arc]) -> None:
        self.arcs = tuple(arcs)
        self.size = len(arcs)
        self.final = paths.final_state(arcs)
        self.best = _FIRST_ARC if self.size == 1 else tuple(paths.best_path(arcs))
        # The JSON writer keeps here what it need not write twice.
        self.rendered: Any = None
