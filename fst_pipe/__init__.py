"""Raw, noisy text to one weighted word lattice per sentence."""

from fst_pipe.errors import FstPipeError
from fst_pipe.formats import read_lattices, write_lattices
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.pipeline import Pipeline

__all__ = ["Arc", "FstPipeError", "Lattice", "Pipeline", "read_lattices", "write_lattices"]
__version__ = "0.1.0"
