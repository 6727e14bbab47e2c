"""NIST's transcripts, for sclite: the words of one reading, then the id in brackets."""

from fst_pipe.formats.hypotheses import as_heard, consensus, scored_id, scored_word
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.arc import NOTHING


class FormatWriter(Writer):
    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"{rendered}({scored_id(name, rank)})\n"

    def render(self, lattice: Lattice) -> str:
        heard = as_heard(lattice, self.options)
        words = consensus(heard, self.options) if self.options.consensus else heard.best()
        return "".join(f"{scored_word(word.form)} " for word in words if word.form != NOTHING)
