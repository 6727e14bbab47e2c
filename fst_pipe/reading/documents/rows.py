"""The rows of a stream of CSV or TSV, with the place of each cell.

The csv module gives no offsets, and lets a stray quote swallow the rows after it.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.inputs import read_at_least
from fst_pipe.reading.lines import LONGEST_LINE

_LINE_END = re.compile(r"\r\n?|\n")
_UNCLOSED = re.compile(r' *"(?:[^"]++|"")*+\Z')


class Cell(NamedTuple):
    """One cell of a row."""

    raw: str  # Without the quotes around it, but with inner quotes still doubled.
    start: int  # The offset of `raw` in its row.
    is_quoted: bool

    @property
    def text(self) -> str:
        return self.raw.replace('""', '"') if self.is_quoted else self.raw


class CsvRow(NamedTuple):
    """One row: its text as the file has it, the number of its first line, and its cells."""

    source: str
    line: int
    cells: list[Cell]

    @property
    def headings(self) -> list[str]:
        return [normalised_heading(cell.text) for cell in self.cells]

    def text(self, column: int | None) -> str:
        """The text of a cell; empty if the row has no such column."""
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


def normalised_heading(text: str) -> str:
    """A column's name without case, extra spaces or a leading `#`, for comparison."""
    return " ".join(CleanText(text).text.lstrip("#").split()).casefold()


def rows_of(blocks: Iterable[str], separator: str) -> Iterator[CsvRow]:
    unread = iter(blocks)
    text, at, line, at_eof = "", 0, 1, False
    while at < len(text) or not at_eof:
        if row := _row_at(text, at, line, separator, at_eof=at_eof):
            yield row
            at += len(row.source)
            line += len(_LINE_END.findall(row.source))
        else:
            # Doubling what is held keeps a long row linear.
            more = read_at_least(unread, len(text) - at + 1)
            text, at, at_eof = text[at:] + more, 0, not more


def _row_at(text: str, start: int, line: int, separator: str, *, at_eof: bool) -> CsvRow | None:
    """The row that begins at `start`, or None if more text is needed to find its end."""
    cells = []
    for found in _cell_pattern(separator).finditer(text, start):
        group = "bare" if found["quoted"] is None else "quoted"
        may_go_on = found.end() == len(text) or (
            group == "bare"
            and len(text) - start < LONGEST_LINE
            and _UNCLOSED.match(text, found.start())
        )
        if may_go_on and not at_eof:
            break
        cells.append(Cell(found[group], found.start(group) - start, group == "quoted"))
        if found["row_end"] is not None:
            return CsvRow(text[start : found.end()], line, cells)
    return None


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    """Matches a cell and what ends it. A quote is special only around a whole cell."""
    mark = re.escape(separator)
    quoted = r' *+"(?P<quoted>(?:[^"]++|"")*+)" *+'
    return re.compile(rf"(?:{quoted}|(?P<bare>[^{mark}\r\n]*+))(?:(?P<row_end>\r\n?|\n|\Z)|{mark})")
