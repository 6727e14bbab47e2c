"""HTK's Standard Lattice Format: written with words on nodes, read with them on nodes or links."""

from fst_pipe.formats.slf.reading import read
from fst_pipe.formats.slf.writing import FormatWriter

__all__ = ["FormatWriter", "read"]
