"""SxPipe's bracketed format: one sentence a line, each word after a comment on its tokens."""

from fst_pipe.formats import udag
from fst_pipe.formats.brackets import bracketed
from fst_pipe.lattice import Lattice

_ESCAPES = str.maketrans({char: f"\\{char}" for char in "{}%\\()?*+|"})


class FormatWriter(udag.FormatWriter):
    """Writes the words and comments of `udag` as one bracketed expression."""

    def render(self, lattice: Lattice) -> str:
        words = (udag.sxpipe_word(arc.form).translate(_ESCAPES) for arc in lattice.arcs)
        return bracketed(lattice, map("{} {}".format, udag.comments(lattice), words)) + "\n"
