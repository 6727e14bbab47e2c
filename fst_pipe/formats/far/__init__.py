"""An OpenFst archive: one acceptor a sentence, with a symbol table and an index beside it."""

from fst_pipe.formats.far.reading import read
from fst_pipe.formats.far.writing import FormatWriter

__all__ = ["FormatWriter", "read"]
