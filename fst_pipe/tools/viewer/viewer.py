"""Answers the page's queries with text, drawings and downloads. No answer depends on another."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from fst_pipe.engine.options import NOISES, Options
from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.formats import FORMATS, READABLE, REWORDED, Purpose
from fst_pipe.formats.drawing.detours import most_arcs_drawn
from fst_pipe.formats.drawing.section import LEGEND, section, section_body
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.paths import PathsThroughArcs
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.reading.passages import BATCH_SIZE
from fst_pipe.tools.jobs.documents import lattices_of
from fst_pipe.tools.jobs.messages import held_warnings
from fst_pipe.tools.language_check import LanguageCheck
from fst_pipe.tools.review.stretches import Stretch, stretches_of
from fst_pipe.tools.viewer.downloads import (
    packed,
    write_conversion,
    write_corrected,
    write_reworded,
    write_table,
)
from fst_pipe.tools.viewer.marking import MarkedText
from fst_pipe.tools.viewer.messages import SCRATCH_PREFIX, reworded
from fst_pipe.tools.viewer.opened import Opened
from fst_pipe.tools.viewer.pipelines import Pipelines
from fst_pipe.tools.viewer.query import OUTDATED, Query

Part = Stretch | Lattice


class Viewer:
    """Converts what the page sends.

    `options` set the controls' first state, and stay in force where the page has no control.
    """

    def __init__(self, lang: str, bundle: Path | None, options: Options) -> None:
        self._options = options
        self._pipelines = Pipelines(lang, bundle, options)
        # The parts that were drawn last, and their input. A slider draws them again and again.
        self._drawn: tuple[Query, dict[int, Part]] = Query(), {}

    def settings(self) -> dict[str, Any]:
        """The choices that the page offers, and the first state of its controls."""
        formats = [
            {"name": name, "is_text": each.purpose == Purpose.TEXT, **each._asdict()}
            for name, each in FORMATS.items()
        ]
        return {
            "languages": self._pipelines.languages(),
            "lang": self._pipelines.lang,
            "noises": NOISES,
            "noise": self._options.noise,
            "context": self._options.context,
            "tag": self._options.tag or self._options.chunk,
            "chunk": self._options.chunk,
            "wording": "spoken" * self._options.spoken + "written" * self._options.written,
            "likely_compounds": self._options.compounds == "likely",
            "formats": formats,
            "purposes": list(Purpose),
            "sources": [*SOURCES, *READABLE],
            "legend": LEGEND,
        }

    def text(self, query: Query) -> Generator[dict[str, Any], None, None]:
        """Yield what the input is, then its marked text in portions, and then the warnings.

        The controls of the lattices have no say in it, so they never disturb a review.
        """
        query = query.of_input()
        with self._opened(query) as (opened, warnings):
            yield {"described": opened.described()}
            warnings += opened.warnings()
            marked = MarkedText(opened)
            try:
                for _ in self._marking(opened, marked):
                    if marked.size >= BATCH_SIZE:
                        yield marked.portion() | {"notes": reworded(warnings)}
            except FstPipeError:
                yield marked.portion()  # What came before the fault is sound.
                raise
            yield marked.portion() | {"notes": reworded(warnings), "is_last": True}
            yield {"done": True, "notes": reworded(warnings)}

    def drawings(self, query: Query) -> dict[str, Any]:
        """The HTML of some sentences' lattices, and the most that a reading of theirs costs."""
        with self._opened(query) as (opened, warnings):
            drawings, span, is_narrowed = [], 0.0, False
            for lattice in self._lattices(opened):
                span = max(span, *PathsThroughArcs(lattice.arcs).excess)
                is_large = len(lattice.arcs) > most_arcs_drawn(len(lattice.best()))
                narrows = query.narrows and is_large and opened.has_lattices
                is_narrowed |= narrows
                shown = lattice.pruned(0 if narrows else query.threshold)
                hidden = len(lattice.arcs) - len(shown.arcs)
                remark = f"raise Threshold for {hidden:,} more" if hidden else ""
                body = section_body(shown, query.nbest, query.width, remark)
                drawings.append(section(lattice.id, body))
            return {
                "drawings": drawings,
                "span": span,
                "is_narrowed": is_narrowed,
                "notes": reworded(warnings) + self._pipelines.notes_on(query),
            }

    def download(self, query: Query) -> tuple[str, bytes, list[str]]:
        """A file's name, its content, and any warnings."""
        with (
            self._opened(query) as (opened, warnings),
            TemporaryDirectory(prefix=SCRATCH_PREFIX) as name,
        ):
            folder = Path(name)
            if query.format == "corrected" and not opened.has_lattices:
                write_corrected(opened, folder)
            elif query.format == "edits" and not opened.has_lattices:
                write_table(opened, self._pipelines.of(query.of_input()), folder)
            elif query.format in REWORDED:
                write_reworded(opened, self._pipelines.for_text(query), folder)
            else:
                write_conversion(opened, self._pipeline_for(opened, prunes=True), folder)
            return *packed(opened, folder), reworded(warnings)

    def _marking(self, opened: Opened, marked: MarkedText) -> Iterator[None]:
        """Add the input's parts to `marked`, and pause after each."""
        pipeline = self._pipeline_for(opened)
        check = pipeline and LanguageCheck(pipeline)
        for part in self._parts(opened):
            if isinstance(part, Lattice):
                best = pipeline.analyse(part, best_only=True) if pipeline else part.pruned(0)
                marked.add_lattice(best, len(part.arcs))
            elif pipeline and check:
                if not check.is_done:
                    check.add(f"{part.prose.extract.text} ")
                marked.add_prose(part, lattices_of(part.prose, pipeline))
            yield
        if check:
            check.judge()

    def _parts(self, opened: Opened) -> Iterator[Part]:
        pipeline = None if opened.has_lattices else self._pipelines.of(opened.query.of_input())
        items = stretches_of(opened.conversion(pipeline), opened.input)
        return (item for item in items if isinstance(item, Part))

    def _lattices(self, opened: Opened) -> Iterator[Lattice]:
        """The lattices of the sentences that the query names, before its threshold."""
        addresses = opened.query.sentences
        wanted = {index for index, _, _ in addresses}
        input, parts = self._drawn
        if input != opened.query.of_input() or not wanted <= parts.keys():
            first = islice(enumerate(self._parts(opened)), max(wanted, default=-1) + 1)
            parts = {index: part for index, part in first if index in wanted}
            self._drawn = opened.query.of_input(), parts
        pipeline = self._pipeline_for(opened)
        for index, rank, number in addresses:
            part = parts.get(index)
            if isinstance(part, Lattice):
                yield pipeline.analyse(part) if pipeline else part
                continue
            found = lattices_of(part.prose, pipeline) if part and pipeline else ()
            if not (part and (lattice := next(islice(found, rank, None), None))):
                raise UsageError(OUTDATED)
            lattice.id = f"{part.prose.name}-{number}"
            yield lattice

    @contextmanager
    def _opened(self, query: Query) -> Iterator[tuple[Opened, list[str]]]:
        """The query's input, whose files last on disk as long as the context, and its warnings."""
        with TemporaryDirectory(prefix=SCRATCH_PREFIX) as folder, held_warnings() as warnings:
            try:
                yield Opened.saved_in(Path(folder), query), warnings
            finally:
                if warnings:  # A pipeline gives some warnings only once, and the page needs them.
                    self._pipelines.forget()

    def _pipeline_for(self, opened: Opened, *, prunes: bool = False) -> Pipeline | None:
        """None for lattices that are to stay as they are."""
        query = opened.query
        if opened.has_lattices and not (query.analyse or query.tag or query.chunk or query.wording):
            return None
        return self._pipelines.of(query, query.chosen_threshold if prunes else None)
