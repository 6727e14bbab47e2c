"""The corrections of `corrected` as a table, with the place of each, for review."""

import json
from collections.abc import Iterable
from pathlib import Path

from fst_pipe.files import text_output
from fst_pipe.formats.table import row_writer
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.corrections import corrections, margin
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.documents import FileName

_COLUMNS = "file", "line", "column", "before", "after", "margin"

# An offset in a text, what was typed there, its correction, and the margin.
Edit = tuple[int, str, str, float | None]


class FormatWriter(Writer):
    """Writes a row for each correction. It reads all the text, to count lines and columns."""

    keeps_text_between = True

    def render(self, lattice: Lattice) -> str:
        edits = (
            edit_of(lattice, found[0] - lattice.start, *found) for found in corrections(lattice)
        )
        return rendered(lattice.text, edits)

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        """Write the table. A sentence that is in no file is its own file, named by its id."""
        file, place = "", _Place()
        with text_output(path) as output:
            write = row_writer(output, path)
            write(_COLUMNS)
            for name, entry in entries:
                if isinstance(entry, FileName):
                    file, place = entry, _Place()
                elif name is None:
                    place.advance(entry)
                else:
                    if not file:
                        place = _Place()
                    at = 0
                    text, edits = json.loads(entry)
                    for offset, before, after, gain in edits:
                        place.advance(text[at:offset])
                        at = offset
                        write([file or name, place.line, place.column, before, after, gain])
                    place.advance(text[at:])


def edit_of(lattice: Lattice, offset: int, start: int, end: int, corrected: str) -> Edit:
    """The edit that replaces `start:end` of the input, placed at `offset` in its rendering."""
    typed = one_line(lattice.surface(start, end))
    return offset, typed, corrected, margin(lattice, start, end)


def rendered(text: str, edits: Iterable[Edit]) -> str:
    """A rendering: a stretch of the input, and its edits, whose offsets count from its start."""
    return json.dumps([text, list(edits)])


class _Place:
    """A line and a column, counted from 1 and in code points."""

    def __init__(self) -> None:
        self.line = self.column = 1
        self._after_cr = False

    def advance(self, text: str) -> None:
        if not text:
            return
        is_split = self._after_cr and text[0] == "\n"
        self.line += text.count("\n") + text.count("\r") - text.count("\r\n") - is_split
        last = max(text.rfind("\n"), text.rfind("\r"))
        self.column = self.column + len(text) if last < 0 else len(text) - last
        self._after_cr = text[-1] == "\r"
