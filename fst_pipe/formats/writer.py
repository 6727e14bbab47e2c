"""What every writer does, in two halves that may run in different processes.

`render` turns one lattice into a string, or into bytes. It keeps no state and does not read the
lattice's id. `write` takes those in order, with their ids, and handles the stream and side files.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, Generic, TypeVar

from fst_pipe.files import added_together, text_output
from fst_pipe.formats.keys import keyed
from fst_pipe.formats.options import FormatOptions
from fst_pipe.kernel import JsonWriter
from fst_pipe.lattice import Lattice

# A lattice's id and its rendering; or None and the input's text between two sentences.
Entry = tuple[str | None, Any]
Rendering = TypeVar("Rendering")

# Stands in a rendering for the lattice's rank in the stream. No format lets a NUL through.
RANK = "\0"


class BaseWriter(ABC, Generic[Rendering]):
    """The base of every format's writer. `Rendering` is what it turns a lattice into."""

    # Set where other tools want one lattice a file: the output may then be a folder.
    extension_in_folder = ""
    # Whether `write` has a use for the input's text between two sentences.
    keeps_text_between = False
    # Set where the kernel can do the work of `render` as it converts a text.
    kernel_writer: JsonWriter | None = None

    def __init__(self, options: FormatOptions) -> None:
        self.options = options

    @abstractmethod
    def render(self, lattice: Lattice) -> Rendering:
        """Turn one lattice into what `write` needs of it."""

    @abstractmethod
    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        """Write to `path`, or to standard output."""

    def entries(self, pieces: Iterable[Lattice | str]) -> Iterator[Entry]:
        """Render each lattice, and pass on the text between them."""
        for piece in pieces:
            yield (None, piece) if isinstance(piece, str) else (piece.id, self.render(piece))


class Writer(BaseWriter[str]):
    """Writes a format whose renderings are text."""

    opening = ""
    closing = ""

    def named(self, name: str, rank: int, rendered: str) -> str:
        """A rendering, completed with the lattice's id and its rank, counted from 1."""
        return rendered

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path and self.extension_in_folder and path.is_dir():
            with added_together(path) as drafts:
                for key, name, rank, text in keyed(ranked(entries), keep_ids=self.options.keep_ids):
                    file = drafts / f"{key}{self.extension_in_folder}"
                    self._write_file([self.named(name, rank, text)], file)
        else:
            self._write_file((self.named(*entry) for entry in ranked(entries)), path)

    def _write_file(self, texts: Iterable[str], path: Path | None) -> None:
        with text_output(path) as file:
            file.write(self.opening)
            file.writelines(texts)
            file.write(self.closing)


def ranked(entries: Iterable[Entry]) -> Iterator[tuple[str, int, Any]]:
    """The id, rank and rendering of each lattice."""
    lattices = ((name, rendered) for name, rendered in entries if name is not None)
    for rank, (name, rendered) in enumerate(lattices, 1):
        yield name, rank, rendered
