"""The input itself, with the best path's corrections and no other change."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from fst_pipe.formats.copies import write_copy
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice


class FormatWriter(Writer):
    """Writes each sentence corrected, and the text between sentences as it is."""

    keeps_text_between = True

    def render(self, lattice: Lattice) -> str:
        return lattice.corrected()

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        write_copy(_pieces(entries), path)


def _pieces(entries: Iterable[Entry]) -> Iterator[Any]:
    """Add a line end after a sentence that no text follows, such as one from a lattice file."""
    open_line = False
    for name, piece in entries:
        yield f"\n{piece}" if open_line and name is not None else piece
        open_line = name is not None
    if open_line:
        yield "\n"
