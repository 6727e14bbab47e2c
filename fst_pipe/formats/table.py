"""Writes rows as CSV or TSV, in which no cell can be taken for a spreadsheet's formula."""

import csv
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TextIO

from fst_pipe.files import unpacked_name
from fst_pipe.reading.spreadsheets import FORMULA

_SEPARATORS = {".csv": ",", ".tsv": "\t"}


def separator_of(path: Path | None) -> str | None:
    """What parts the cells, if the file's name says that it is a table."""
    return _SEPARATORS.get(unpacked_name(path).suffix.lower()) if path else None


def row_writer(file: TextIO, path: Path | None) -> Callable[[Iterable[object]], object]:
    """A function that writes one row. Cells are parted by tabs, or by commas in a `.csv`."""
    writer = csv.writer(file, delimiter=separator_of(path) or "\t", lineterminator="\n")
    return lambda row: writer.writerow(map(_inert, row))


def _inert(cell: object) -> object:
    """A cell as it is written: a float with four decimals, a formula after an apostrophe."""
    if isinstance(cell, float):
        return f"{cell:z.4f}"
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell
