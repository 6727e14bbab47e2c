"""The input itself, with the best path's corrections and no other change."""

import logging
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from fst_pipe.errors import UsageError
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


def with_forms(lattices: Iterable[Lattice], kind: str) -> Iterator[Lattice]:
    """Pass on lattices that should be `spoken` or `written`.

    Only a digit proves that one is not spoken: a sentence may have nothing to say or to write.
    """
    remedy = f"Make the lattices with Pipeline.load(..., {kind}=True), or call pipeline.{kind}."
    has_forms = False
    for lattice in lattices:
        has_forms = has_forms or any(arc.kind == kind for arc in lattice.arcs)
        if kind == "spoken" and any(map(str.isdecimal, lattice.corrected())):
            raise UsageError(f"{lattice.id} is not a spoken lattice. {remedy}")
        yield lattice
    if not has_forms:
        logging.getLogger("fst_pipe").warning("no lattice has a %s form. %s", kind, remedy)


def _pieces(entries: Iterable[Entry]) -> Iterator[Any]:
    """Add a line end after a sentence that no text follows, such as one from a lattice file."""
    open_line = False
    for name, piece in entries:
        yield f"\n{piece}" if open_line and name is not None else piece
        open_line = name is not None
    if open_line:
        yield "\n"
