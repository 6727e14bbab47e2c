"""The input itself, with the best path's corrections and no other change."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.files import text_output
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice


class FormatWriter(Writer):
    """Writes each sentence corrected, and the text between sentences as it is."""

    keeps_text_between = True

    def render(self, lattice: Lattice) -> str:
        return lattice.corrected()

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        with text_output(path) as file:
            file.writelines(_texts(entries))


def _texts(entries: Iterable[Entry]) -> Iterator[str]:
    """Add a line end after a sentence that no text follows, such as one from a lattice file."""
    open_line = False
    for name, text in entries:
        yield f"\n{text}" if open_line and name is not None else text
        open_line = name is not None
    yield "\n" * open_line
