"""The notation of the SxPipe paper: `{token} form`, alternatives in brackets, `_SENT_BOUND`."""

from fst_pipe.formats.brackets import bracketed
from fst_pipe.formats.escapes import word_of
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY
from fst_pipe.reading.controls import one_line

_BRACES = {"{": "_O_BRACE", "}": "_C_BRACE"}
_IN_TOKEN = str.maketrans(_BRACES | {"_": "_UNDERSCORE"})
_IN_FORM = str.maketrans(_BRACES | {char: f"\\{char}" for char in "\\()|"})


class FormatWriter(Writer):
    """Writes one bracketed line for each lattice."""

    def render(self, lattice: Lattice) -> str:
        labels = (
            f"{_token(lattice, arc.start, arc.end)} {_form(arc.form)}" for arc in lattice.arcs
        )
        last = _token(lattice, *lattice.tokens[-1])
        return f"{bracketed(lattice, labels)} {last} {SENTENCE_BOUNDARY}\n"


def _token(lattice: Lattice, start: int, end: int) -> str:
    return "{" + one_line(lattice.surface(start, end)).translate(_IN_TOKEN) + "}"


def _form(form: str) -> str:
    return form.translate(_IN_TOKEN) if form == "_" else word_of(form).translate(_IN_FORM)
