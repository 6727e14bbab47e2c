"""Writes a table of edits as TSV, CSV or Parquet."""

from collections.abc import Iterable
from pathlib import Path

from fst_pipe.files import text_output
from fst_pipe.formats.arrow import names_parquet, write_parquet
from fst_pipe.formats.edits.cells import candidates_cell, places_cells
from fst_pipe.formats.edits.rows import (
    COLUMNS,
    GROUP_COLUMNS,
    Rendering,
    Row,
    grouped,
    listed,
    rows_of,
)
from fst_pipe.formats.table import row_writer
from fst_pipe.formats.writer import BaseWriter, Entry
from fst_pipe.lattice import Lattice


class FormatWriter(BaseWriter[Rendering]):
    """Writes a row for each correction. It reads all the text, to count lines and columns."""

    keeps_text_between = True

    def render(self, lattice: Lattice) -> Rendering:
        edits = [listed(lattice, each, each.start - lattice.start) for each in lattice.edits]
        return Rendering(lattice.text, edits)

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        found, columns = rows_of(entries), GROUP_COLUMNS if self.options.group else COLUMNS
        rows = grouped(found) if self.options.group else (row for row, _ in found)
        if names_parquet(path):
            write_parquet(columns, map(_typed, rows), path)
            return
        lines: Iterable[list[object]] = (_cells(row, columns) for row in rows)
        width = len(columns)
        if self.options.group:  # A common word's places may need more columns.
            lines = list(lines)
            width = max(map(len, lines), default=width)
        with text_output(path) as output:
            write = row_writer(output, path)
            write([*columns, *(f"places_{n + 2}" for n in range(width - len(columns)))])
            for cells in lines:
                write([*cells, *[""] * (width - len(cells))])


def _typed(row: Row) -> Row:
    return row | {"places": " ".join(places_cells(row["places"]))}


def _cells(row: Row, columns: Iterable[str]) -> list[object]:
    own = row | {"candidates": candidates_cell(row["candidates"])}
    return [*(own[name] for name in columns if name != "places"), *places_cells(row["places"])]
