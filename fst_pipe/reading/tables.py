"""Tab-separated data files, such as word lists and rules.

The project's own tables, in lexicon/, are strict UTF-8 with tabs and no quoting, because they
contain lone quotation marks and regular expressions. spreadsheets.py reads users' tables.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite
from pathlib import Path

from fst_pipe.errors import FstPipeError


@dataclass(frozen=True)
class Row:
    """The fields of one line of a table, with its file and line number for error messages."""

    path: Path
    line: int
    fields: tuple[str, ...]

    def __getitem__(self, column: int) -> str:
        """A field; empty if the line leaves it out."""
        return self.fields[column] if column < len(self.fields) else ""

    def number(self, column: int, default: float | None = None) -> float:
        """A field as a non-negative number."""
        if not self[column] and default is not None:
            return default
        try:
            number = float(self[column].replace(",", "."))
        except ValueError:
            number = -1
        if number < 0 or not isfinite(number):
            raise self.error(f"column {column + 1} must be a number, 0 or more: {self[column]!r}")
        return number

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError.at(self.path, self.line, cause)


def read_table(path: Path) -> Iterator[Row]:
    """The rows of a file, without blank lines and comments.

    A comment is a line that starts with `#` and a space, or is a lone `#`.
    """
    try:
        text = path.read_text("utf-8-sig")
    except UnicodeDecodeError as error:
        number = error.object.count(b"\n", 0, error.start) + 1
        raise FstPipeError.at(path, number, "this is not UTF-8. Save the file as UTF-8.") from error
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and line.strip() != "#" and not line.startswith("# "):
            yield Row(path, number, tuple(field.strip() for field in line.rstrip().split("\t")))
