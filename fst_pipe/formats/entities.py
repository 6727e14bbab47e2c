"""The entities of the best paths, as a table with a header and tabs between its columns."""

from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.controls import one_line

_COLUMNS = "id", "start", "end", "text", "form", "value", "unit", "other_value"


class FormatWriter(Writer):
    opening = "\t".join(_COLUMNS) + "\n"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return "".join(f"{_cell(name)}\t{row}\n" for row in rendered.split("\n") if row)

    def render(self, lattice: Lattice) -> str:
        rows = []
        for arc in lattice.best():
            if arc.kind == "entity":
                place = str(arc.start), str(arc.end), lattice.surface(arc.start, arc.end)
                cells = *place, arc.form, arc.value or arc.lang, arc.unit, arc.other_value
                rows.append("\t".join(map(_cell, cells)))
        return "\n".join(rows)


def _cell(text: str) -> str:
    """Readers of tables take a quotation mark that opens a cell for syntax."""
    text = one_line(text)
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text
