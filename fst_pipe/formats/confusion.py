"""Confusion networks, as SRILM's word meshes: one `align` line for each slot."""

from fst_pipe.formats.escapes import as_key, percent, word_of
from fst_pipe.formats.hypotheses import without_added_arcs
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.confusion import confusion_network

_NO_WORD = "*DELETE*"


class FormatWriter(Writer):
    """Writes each lattice's confusion network as a word mesh."""

    extension_in_folder = ".cn"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"name {as_key(name) or rank}\n{rendered}"

    def render(self, lattice: Lattice) -> str:
        slots = confusion_network(
            without_added_arcs(lattice, self.options), self.options.posterior_scale
        )
        lines = [f"numaligns {len(slots)}", "posterior 1"]
        for number, slot in enumerate(slots):
            rivals = (f"{_word(candidate.form)} {candidate.posterior:.6g}" for candidate in slot)
            lines.append(f"align {number} {' '.join(rivals)}")
        return "\n".join(lines) + "\n"


def _word(form: str) -> str:
    if form == _NO_WORD:
        return percent(form[0]) + form[1:]
    return word_of(form) if form else _NO_WORD
