"""The rows of CSV or TSV, as the csv module reads them, with the place of each cell."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.lines import LONGEST_LINE

TAB = "\t"
# For a table of one column: no decoded text holds half of a character.
NO_SEPARATOR = "\ud800"
# The least likely to be punctuation come first.
SEPARATORS = (TAB, ";", "|", ",")
NUMBER = re.compile(r"[-+]?\.?\d[\d\s.,'’]*(?:[eE][-+]?\d+)?%?")

_QUOTED = re.compile(r'"[^"]*"')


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

    def text(self, column: int | None) -> str:
        """The text of a cell; empty if the row has no such column."""
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


def rows_of(lines: Iterable[str], separator: str) -> Iterator[CsvRow]:
    """Read lines that keep their ends. A quote is special only around a whole cell."""
    csv.field_size_limit(LONGEST_LINE)
    unread, given_back = iter(lines), deque[str]()
    taken: list[str] = []

    def take() -> Iterator[str]:
        while line := given_back.popleft() if given_back else next(unread, ""):
            taken.append(line)
            yield line

    number = 1
    while True:
        cells = None
        with suppress(csv.Error):  # A quote is still open after more text than any cell holds.
            values = next(csv.reader(take(), delimiter=separator, skipinitialspace=True), None)
            if values is None:
                return
            cells = _placed(values or [""], "".join(taken), separator)
        if cells is None or _are_whole_rows(taken, len(cells), separator):
            # A stray quote must not swallow the rows below it.
            given_back.extendleft(reversed(taken[1:]))
            del taken[1:]
            cells = list(_cut_at(separator, taken[0]))
        yield CsvRow("".join(taken), number, cells)
        number += len(taken)
        taken.clear()


def likely_separator(lines: Iterable[str]) -> str | None:
    """The mark that parts the cells of a table whose header does not show it, if any does."""
    # A separator before a quoted cell is as telling as one before a number.
    filled = [_QUOTED.sub("0", line).strip(" \r\n") for line in lines if line.strip()]

    def parts_cells(mark: str) -> bool:
        lasts = [line.rpartition(mark)[2].strip() for line in filled if mark in line]
        # A single comma may be part of a word, as in `2,4-D`.
        on_most_lines = len(lasts) > max(len(filled) / 2, mark == ",")
        before_numbers = all(not last or NUMBER.fullmatch(last) for last in lasts)
        return on_most_lines or (bool(lasts) and before_numbers)

    def is_like_punctuation(mark: str) -> bool:
        return mark != TAB and all(line.count(mark) == line.count(f"{mark} ") for line in filled)

    return min(filter(parts_cells, SEPARATORS), key=is_like_punctuation, default=None)


def heading_of(text: str) -> str:
    """A column's name without case, extra spaces or a leading `#`, for comparison."""
    return " ".join(CleanText(text).text.lstrip("#").split()).casefold()


def _placed(values: Sequence[str], source: str, separator: str) -> list[Cell] | None:
    """Find each value in its row. None if a quote opens a cell and does not enclose it."""
    cells, at = [], 0
    for value in values:
        start = _after_spaces(source, at)
        if not source.startswith('"', start):
            cells.append(Cell(source[at : start + len(value)], at, False))
            at = start + len(value) + len(separator)
            continue
        raw = value.replace('"', '""')
        if not source.startswith(f'"{raw}"', start):
            raw = raw.rstrip(" ")  # The csv module adds the spaces that follow the last quote.
        if not source.startswith(f'"{raw}"', start):
            return None
        cells.append(Cell(raw, start + 1, True))
        at = _after_spaces(source, start + len(raw) + len('""')) + len(separator)
    return cells


def _after_spaces(text: str, at: int) -> int:
    while text.startswith(" ", at):
        at += 1
    return at


def _are_whole_rows(lines: Sequence[str], width: int, separator: str) -> bool:
    """Whether the lines that quotes have joined are each a row of TSV, which seldom has quoting."""
    return separator == TAB and len(lines) > 1 and all(x.count(TAB) >= width - 1 for x in lines)


def _cut_at(separator: str, line: str) -> Iterator[Cell]:
    at = 0
    for text in line.rstrip("\r\n").split(separator):
        yield Cell(text, at, False)
        at += len(text) + len(separator)
