"""Converts a document's prose as plain text, and maps the results back to the document."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.formats.edits.rows import Rendering, listed
from fst_pipe.formats.parquet import correction_record
from fst_pipe.formats.writer import BaseWriter, Entry
from fst_pipe.lattice import Arc, Chunk, Edit, Lattice
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.lattice.corrections import Correction, corrections
from fst_pipe.lattice.paths import without_duplicates
from fst_pipe.reading.documents.prose import Prose, RowText
from fst_pipe.reading.places import Place

Spanning = TypeVar("Spanning", Arc, Chunk, Edit, Correction)

# These formats give a sentence's text with its offsets, so the text must be the input's own.
# The others show the prose, without markup.
_WITH_INPUT_TEXT = ("jsonl", "parquet", "far", "macaon", "entities")
_WITH_TOKEN_RANGES = ("conllu", "conllul")
_TOKEN_RANGE = re.compile(r"^([^#\n].*[\t|]TokenRange=)(\d+):(\d+)(?=[^\t\n]*$)", re.MULTILINE)


def lattices_of(prose: Prose, pipeline: Pipeline) -> Iterator[Lattice]:
    """The lattices of some prose, with offsets that count in its extract."""
    locks = prose.extract.locks
    for lattice in pipeline.stream([prose.extract.text]):
        if 1 in locks[lattice.start : lattice.end]:
            _undo_locked_corrections(lattice, locks)
        yield lattice


def entries_of(
    prose: Prose, lattices: Iterable[Lattice], writer: BaseWriter[Any], format: str
) -> Iterator[Entry]:
    """The entries that a writer needs for some prose. Their ids are not numbered yet."""
    if format == "corrected":
        found = (correction for lattice in lattices for correction in corrections(lattice))
        yield None, prose.corrected(found)
    elif format == "edits":
        yield from ((prose.name, each) for each in _edits(prose, lattices))
    else:
        yield from ((prose.name, _rendered(prose, each, writer, format)) for each in lattices)


def safe_edits(prose: Prose, lattice: Lattice) -> list[Correction]:
    """The corrections and suggestions that can be made without harm to the markup."""
    return [each for each in lattice.edits if prose.patches(each.start, each.end, each.after)]


def _rendered(prose: Prose, lattice: Lattice, writer: BaseWriter[Any], format: str) -> Any:
    """Render a lattice, with the input's offsets wherever the format shows offsets."""

    def in_input(found: re.Match[str]) -> str:
        start, end = prose.extract.span(int(found[2]), int(found[3]))
        return f"{found[1]}{start}:{end}"

    text = writer.render(
        _with_input_offsets(prose, lattice) if format in _WITH_INPUT_TEXT else lattice
    )
    if format == "parquet":  # Weighed again on the input's text, they would hold its markup.
        text["edits"] = [correction_record(_moved(prose, c)) for c in safe_edits(prose, lattice)]
    return _TOKEN_RANGE.sub(in_input, text) if format in _WITH_TOKEN_RANGES else text


def _with_input_offsets(prose: Prose, lattice: Lattice) -> Lattice:
    """The lattice with the input's offsets and text."""
    span = prose.extract.span

    def move(part: Spanning) -> Spanning:
        return _moved(prose, part)

    start, end = span(lattice.start, lattice.end)
    return Lattice(
        id=lattice.id,
        lang=lattice.lang,
        start=start,
        end=end,
        text=prose.source[start - prose.start : end - prose.start],
        tokens=[span(*token) for token in lattice.tokens],
        arcs=[move(arc)._replace(edits=tuple(map(move, arc.edits))) for arc in lattice.arcs],
        chunks=lattice.chunks and [move(chunk) for chunk in lattice.chunks],
    )


def _moved(prose: Prose, part: Spanning) -> Spanning:
    start, end = prose.extract.span(part.start, part.end)
    return part._replace(start=start, end=end)


def _edits(prose: Prose, lattices: Iterable[Lattice]) -> Iterator[Rendering]:
    """One rendering for all the prose. In Parquet, where rows name a sentence, one for each."""
    if isinstance(prose, RowText):
        for each in lattices:
            edits = [listed(each, c, c.start - each.start) for c in safe_edits(prose, each)]
            yield Rendering(each.text, edits, Place(prose.row, each.start + 1))
        return
    starts = prose.extract.starts
    found = ((each, c) for each in lattices for c in safe_edits(prose, each))
    yield Rendering(
        prose.source, [listed(each, c, starts[c.start] - prose.start) for each, c in found]
    )


def _undo_locked_corrections(lattice: Lattice, locks: bytes) -> None:
    """Turn each correction of wholly locked text into an unknown word."""

    def as_typed(arc: Arc) -> Arc:
        if arc.kind != "correction" or 0 in locks[arc.start : arc.end]:
            return arc
        is_name = lattice.surface(arc.start, arc.end)[:1].isupper()
        form = UNKNOWN_CAPITALISED if is_name else UNKNOWN_LOWER_CASE
        return arc._replace(form=form, kind="unknown", rule="", lemma="", edits=())

    if (arcs := list(map(as_typed, lattice.arcs))) != lattice.arcs:
        lattice.arcs = without_duplicates(arcs)
