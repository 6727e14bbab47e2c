"""The word lattice: what every stage after segmentation takes and returns."""

from fst_pipe.lattice.arc import Arc, Chunk, Edit, Kind, Span
from fst_pipe.lattice.model import Lattice

__all__ = ["Arc", "Chunk", "Edit", "Kind", "Lattice", "Span"]
