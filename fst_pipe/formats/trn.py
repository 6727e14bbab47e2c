"""NIST's transcripts, for sclite: the words of one reading, then the id in brackets."""

from fst_pipe.formats.hypotheses import consensus, scored_id, scored_word, without_added_arcs
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.arc import NOTHING


class FormatWriter(Writer):
    """Writes one line for each lattice: its best path, or its consensus."""

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"{rendered}({scored_id(name, rank)})\n"

    def render(self, lattice: Lattice) -> str:
        lattice = without_added_arcs(lattice, self.options)
        words = consensus(lattice, self.options) if self.options.consensus else lattice.best()
        return "".join(f"{scored_word(word.form)} " for word in words if word.form != NOTHING)
