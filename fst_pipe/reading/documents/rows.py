"""The rows of a stream of CSV or TSV, with the place of each cell.

The csv module gives no offsets, and lets a stray quote swallow the rows after it.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.lines import LONGEST_LINE

_LINE_END = re.compile(r"\r\n?|\n")
_UNCLOSED = re.compile(r' *"(?:[^"]++|"")*+\Z')


class Cell(NamedTuple):
    spelt: str  # Without the quotes around it.
    start: int  # In its row.
    is_quoted: bool

    @property
    def text(self) -> str:
        return self.spelt.replace('""', '"') if self.is_quoted else self.spelt


class Row(NamedTuple):
    source: str
    line: int
    cells: list[Cell]

    @property
    def headings(self) -> list[str]:
        return [heading(cell.text) for cell in self.cells]

    def text(self, column: int | None) -> str:
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


def heading(text: str) -> str:
    return " ".join(CleanText(text).text.lstrip("#").split()).casefold()


def rows_of(blocks: Iterable[str], separator: str) -> Iterator[Row]:
    unread = iter(blocks)
    text, at, line, is_all = "", 0, 1, False
    while at < len(text) or not is_all:
        if row := _row_at(text, at, line, separator, is_all=is_all):
            yield row
            at += len(row.source)
            line += len(_LINE_END.findall(row.source))
        else:
            # Doubling what is held keeps a long row linear.
            more = at_least(unread, len(text) - at + 1)
            text, at, is_all = text[at:] + more, 0, not more


def _row_at(text: str, start: int, line: int, separator: str, *, is_all: bool) -> Row | None:
    """None if more text is needed to know where the row ends."""
    cells = []
    for found in _cell_pattern(separator).finditer(text, start):
        group = "bare" if found["quoted"] is None else "quoted"
        may_go_on = found.end() == len(text) or (
            group == "bare"
            and len(text) - start < LONGEST_LINE
            and _UNCLOSED.match(text, found.start())
        )
        if may_go_on and not is_all:
            break
        cells.append(Cell(found[group], found.start(group) - start, group == "quoted"))
        if found["row_end"] is not None:
            return Row(text[start : found.end()], line, cells)
    return None


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    """A quote that does not enclose a whole cell is a character."""
    mark = re.escape(separator)
    quoted = r' *+"(?P<quoted>(?:[^"]++|"")*+)" *+'
    return re.compile(rf"(?:{quoted}|(?P<bare>[^{mark}\r\n]*+))(?:(?P<row_end>\r\n?|\n|\Z)|{mark})")


def at_least(blocks: Iterator[str], length: int) -> str:
    """At least that many characters, unless the blocks run out."""
    taken: list[str] = []
    while length > 0 and (block := next(blocks, None)) is not None:
        taken.append(block)
        length -= len(block)
    return "".join(taken)
