"""Rows of text that a spreadsheet or a CSV reader takes for just that."""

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
    """Cells are parted by tabs, or by commas in a `.csv`."""
    writer = csv.writer(file, delimiter=separator_of(path) or "\t", lineterminator="\n")
    return lambda row: writer.writerow(map(_inert, row))


def _inert(cell: object) -> object:
    if isinstance(cell, float):
        return f"{cell:z.4f}"
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell
