"""The entities of the best paths, as a table with a header and tabs between its columns."""

from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.acoustics import seconds_of, with_acoustics
from fst_pipe.reading.controls import one_line

_COLUMNS = "id", "start", "end", "text", "form", "value", "unit", "other_value"
_TIMES = "start_time", "end_time"


class FormatWriter(Writer):
    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self.opening = "\t".join(_COLUMNS + _TIMES * options.from_decoder) + "\n"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return "".join(f"{_cell(name)}\t{row}\n" for row in rendered.split("\n") if row)

    def render(self, lattice: Lattice) -> str:
        rows = []
        heard, times = self.options.from_decoder, lattice.times
        for arc in _longest(with_acoustics(lattice)) if heard else lattice.best():
            if arc.kind == "entity":
                place = str(arc.start), str(arc.end), lattice.surface(arc.start, arc.end)
                cells = *place, arc.form, arc.value or arc.lang, arc.unit, arc.other_value
                seconds = map(str, seconds_of(arc, times)) if times else ("", "")
                rows.append("\t".join(map(_cell, [*cells, *(seconds if heard else ())])))
        return "\n".join(rows)


def _longest(lattice: Lattice) -> list[Arc]:
    """Over a recogniser's one reading, where an entity is never cheaper than its words."""
    entities = [arc for arc in lattice.arcs if arc.kind == "entity"]
    chosen: list[Arc] = []
    taken: set[int] = set()
    for arc in sorted(entities, key=lambda arc: (arc.start - arc.end, arc.cost)):
        if taken.isdisjoint(states := range(arc.source, arc.target)):
            taken.update(states)
            chosen.append(arc)
    return sorted(chosen)


def _cell(text: str) -> str:
    """Readers of tables take a quotation mark that opens a cell for syntax."""
    text = one_line(text)
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text
