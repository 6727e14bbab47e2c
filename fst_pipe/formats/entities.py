"""The entities of the best paths, as a table with a header and tabs between its columns."""

from collections.abc import Iterable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TextIO

from fst_pipe.files import text_output
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.table import row_writer, separator_of
from fst_pipe.formats.writer import Entry, Writer, ranked
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.acoustics import seconds_of
from fst_pipe.reading.controls import one_line

_COLUMNS = "id", "start", "end", "text", "form", "value", "unit", "other_value"
_TIMES = "start_time", "end_time"


class FormatWriter(Writer):
    """Writes a row for each entity. A recogniser's entities also get their times."""

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._columns = [*_COLUMNS, *_TIMES * options.from_decoder]

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        """Write the table. In a `.csv`, a cell that looks like a formula is escaped."""
        rows = (
            [one_line(name), *cells]
            for name, _, text in ranked(entries)
            for cells in _rows_in(text)
        )
        with text_output(path) as file:
            write = row_writer(file, path) if separator_of(path) == "," else partial(_line, file)
            for row in chain([self._columns], rows):
                write(row)

    def render(self, lattice: Lattice) -> str:
        rows = []
        is_timed, times = self.options.from_decoder, lattice.times
        for arc in _longest(lattice) if is_timed else lattice.entities:
            place = str(arc.start), str(arc.end), lattice.surface(arc.start, arc.end)
            cells = *place, arc.form, arc.value or arc.lang, arc.unit, arc.other_value
            seconds = map(str, seconds_of(arc, times)) if times else ("", "")
            rows.append("\t".join(map(one_line, [*cells, *(seconds if is_timed else ())])))
        return "\n".join(rows)


def _longest(lattice: Lattice) -> list[Arc]:
    """The longest entities that do not overlap, over a recogniser's best path.

    `Lattice.entities` would miss them, since an added entity is never cheaper than its words.
    """
    entities = [arc for arc in lattice.arcs if arc.kind == "entity"]
    chosen: list[Arc] = []
    taken: set[int] = set()
    for arc in sorted(entities, key=lambda arc: (arc.start - arc.end, arc.cost)):
        if taken.isdisjoint(states := range(arc.source, arc.target)):
            taken.update(states)
            chosen.append(arc)
    return sorted(chosen)


def _rows_in(rendered: str) -> list[list[str]]:
    return [row.split("\t") for row in rendered.split("\n") if row]


def _line(file: TextIO, row: Iterable[str]) -> None:
    """Write a row. A cell that opens with `"` is quoted, or readers would take that for syntax."""
    cells = ('"' + cell.replace('"', '""') + '"' if cell[:1] == '"' else cell for cell in row)
    file.write("\t".join(cells) + "\n")
