"""Lines and columns in a text that is read piece by piece."""

import re
from bisect import bisect_right
from typing import NamedTuple

_LINE_END = re.compile(r"\r\n?|\n")


class Place(NamedTuple):
    """A line and a column, counted from 1 and in code points. In Parquet, a row is a line."""

    line: int
    column: int


class Cursor:
    """The place that a reader has reached."""

    def __init__(self) -> None:
        self.place = Place(1, 1)
        self.is_after_cr = False

    def advance(self, text: str) -> None:
        if not text:
            return
        line, column = self.place
        is_split = self.is_after_cr and text[0] == "\n"
        line += text.count("\n") + text.count("\r") - text.count("\r\n") - is_split
        last = max(text.rfind("\n"), text.rfind("\r"))
        self.place = Place(line, column + len(text) if last < 0 else len(text) - last)
        self.is_after_cr = text[-1] == "\r"


class Ruler:
    """Turns the offsets in a piece of text into places, and back. `start` is its first place."""

    def __init__(self, text: str, start: Place, *, is_after_cr: bool = False) -> None:
        first = int(is_after_cr and text.startswith("\n"))
        self._line = start.line
        self._starts = [first + 1 - start.column]
        self._starts += (found.end() for found in _LINE_END.finditer(text, first))

    def place_of(self, offset: int) -> Place:
        index = max(bisect_right(self._starts, offset) - 1, 0)
        return Place(self._line + index, offset - self._starts[index] + 1)

    def offset_of(self, place: Place) -> int | None:
        """None if the piece has no such line, or the line no such column."""
        if not 0 <= (index := place.line - self._line) < len(self._starts):
            return None
        offset = self._starts[index] + place.column - 1
        return offset if offset >= 0 and self.place_of(offset) == place else None
