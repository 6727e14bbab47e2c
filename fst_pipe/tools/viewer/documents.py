"""Reads a text file or a document that was opened in the page, as `convert` would."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import UsageError
from fst_pipe.files import stem_of
from fst_pipe.formats import READABLE, format_of
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.documents import FileName
from fst_pipe.reading.documents.sources import source_of
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.viewer.query import Query

Render = Callable[[Lattice], str]


def source_for(path: Path, query: Query) -> str:
    """The `--from` of a file. A `.jsonl` file holds lattices, unless a field is named."""
    if query.source:
        return query.source
    if not query.text_field and (lattices := format_of(path)) in READABLE:
        return lattices
    return source_of(path, ("--field", "--select"))


def entries_of(
    path: Path, query: Query, pipeline: Pipeline, format: str, render: Render
) -> Iterator[Entry]:
    """What a writer of that format needs, with each lattice rendered by `render`."""
    source = source_for(path, query)
    if source == "xml" and not query.text_field:
        raise UsageError("name the XML elements to read under Field, such as p,title.")
    conversion = _Conversion(
        pipeline=pipeline,
        threshold=None,
        source=source,
        field=query.text_field or "text",
        id_field=query.id_field or None,
        select=tuple(query.text_field.replace(",", " ").split()),
        format=format,
        options=FormatOptions(),
        renderer=_Renderer(render),
    )
    batches = conversion.batches([Input(path, stem_of(path))], least_size=0)
    for name, text in conversion.entries(map(conversion.render, batches)):
        # The user knows the file by its name alone.
        yield name, FileName(path.name) if text and isinstance(text, FileName) else text


class _Renderer(Writer):
    """A writer that renders each lattice with a given function."""

    keeps_text_between = True

    def __init__(self, render: Render) -> None:
        self._render = render

    def render(self, lattice: Lattice) -> str:
        return self._render(lattice)


@dataclass(frozen=True, kw_only=True)
class _Conversion(Conversion):
    """A conversion whose lattices the page renders in its own way."""

    renderer: Writer

    @property
    def embeds(self) -> bool:
        return False

    def rewrites(self, each: Input) -> bool:
        """A download is text, so it has only the texts of a Parquet table."""
        return super().rewrites(each) and self.source != "parquet"

    def writer(self, only: Input | None = None) -> Writer:
        return self.renderer
