"""The XML of the 2011 MACAON paper: levels of segments, each with an automaton over them."""

from fst_pipe.formats.macaon.reading import read
from fst_pipe.formats.macaon.writing import FormatWriter

__all__ = ["FormatWriter", "read"]
