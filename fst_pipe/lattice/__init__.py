"""The word lattice: what every stage after segmentation takes and returns."""

from fst_pipe.lattice.arc import Arc, Chunk, Kind, Span
from fst_pipe.lattice.model import Lattice

__all__ = ["Arc", "Chunk", "Kind", "Lattice", "Span"]
