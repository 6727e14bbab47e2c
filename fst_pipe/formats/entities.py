"""The entities of the best paths, as a table: TSV with a header, or else CSV or Parquet."""

import json
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any, TextIO

from fst_pipe.files import text_output
from fst_pipe.formats.arrow import Shape, names_parquet, write_parquet
from fst_pipe.formats.table import row_writer, separator_of
from fst_pipe.formats.writer import BaseWriter, Entry, ranked
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.acoustics import seconds_of
from fst_pipe.reading.controls import one_line

_PLAIN: dict[str, Shape] = {
    "start": int,
    "end": int,
    **dict.fromkeys(("text", "form", "value", "unit", "other_value"), str),
}
_TIMES: dict[str, Shape] = {"start_time": float, "end_time": float}
FIELDS: Shape = [{"name": str, "value": str}]
_ENTITY: dict[str, Shape] = {**_PLAIN, **_TIMES, "fields": FIELDS}


class FormatWriter(BaseWriter[list[dict[str, Any]]]):
    """Writes a row for each entity. A recogniser's entities also get their times."""

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        """Write the table. In a `.csv`, a cell that looks like a formula is escaped."""
        rows: Iterable[dict[str, Any]] = (
            {"id": name} | row for name, _, own in ranked(entries) for row in own
        )
        if names_parquet(path):
            write_parquet({"id": str, **_ENTITY}, rows, path)
            return
        if (has_fields := self.options.has_fields) is None:
            rows = list(rows)
            has_fields = any(row["fields"] for row in rows)
        columns = ["id", *_PLAIN, *(_TIMES if self.options.from_decoder else ())]
        columns += ["fields"] * has_fields
        with text_output(path) as file:
            write = row_writer(file, path) if separator_of(path) == "," else partial(_line, file)
            write(columns)
            for row in rows:
                write([_cell(row[name]) for name in columns])

    def render(self, lattice: Lattice) -> list[dict[str, Any]]:
        entities = _longest(lattice) if self.options.from_decoder else lattice.entities
        return [_record(lattice, arc) for arc in entities]


def _record(lattice: Lattice, arc: Arc) -> dict[str, Any]:
    """The values of `_ENTITY`."""
    place = arc.start, arc.end, lattice.surface(arc.start, arc.end)
    seconds = seconds_of(arc, lattice.times) if lattice.times else (None, None)
    details = arc.form, arc.value or arc.lang, arc.unit, arc.other_value
    return dict(zip(_ENTITY, (*place, *details, *seconds, named_fields(arc)), strict=True))


def named_fields(arc: Arc) -> list[dict[str, str]]:
    """An arc's fields, in the shape of `FIELDS`."""
    return [{"name": name, "value": value} for name, value in arc.fields]


def _cell(value: object) -> str:
    """Fields are a JSON object."""
    if isinstance(value, list):
        named = {each["name"]: each["value"] for each in value}
        value = json.dumps(named, ensure_ascii=False) if named else None
    return "" if value is None else one_line(str(value))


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


def _line(file: TextIO, row: Iterable[str]) -> None:
    """Write a row. A cell that opens with `"` is quoted, or readers would take that for syntax."""
    cells = ('"' + cell.replace('"', '""') + '"' if cell[:1] == '"' else cell for cell in row)
    file.write("\t".join(cells) + "\n")
