"""Writes the tables of the `corpus` commands."""

from collections.abc import Iterable
from pathlib import Path

from fst_pipe.files import text_output
from fst_pipe.formats.table import row_writer, separator_of


def write_table(path: Path | None, header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Write CSV if the file's name says so, and otherwise TSV."""
    first, *others = header
    if separator_of(path) != ",":
        first = f"# {first}"  # So that `compile --words` skips the header as a comment.
    with text_output(path) as file:
        write = row_writer(file, path)
        write([first, *others])
        for row in rows:
            write(row)
