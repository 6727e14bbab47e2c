"""A conversion in three steps, of which the slow one can run anywhere and in any order.

`batches` reads an input; `render` analyses a batch; `entries` puts ids on the results.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of
from fst_pipe.formats import read_lattices, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import Entry, Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.acoustics import with_acoustics
from fst_pipe.pipeline import Pipeline
from fst_pipe.reading.documents import Text
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.passages import Passage

TEXT_SOURCES = ("text", "text-jsonl", "xml")
# In characters: enough work to dwarf the cost of handing it over, and little enough to share well.
BATCH_SIZE = 1 << 15

# A passage with its text's name and its start; a lattice that was read; or a string to copy.
Item = tuple[str, str, int] | Lattice | str


class Input(NamedTuple):
    path: Path | None
    name: str  # What its lattices' ids begin with.


class Batch(NamedTuple):
    items: list[Item]
    ends_input: bool


class Rendered(NamedTuple):
    entries: list[Entry]
    ends_input: bool


@dataclass(frozen=True, kw_only=True)
class Conversion:
    """Everything that decides what an input becomes. It pickles small."""

    pipeline: Pipeline | None
    threshold: float | None  # For lattices that no pipeline analyses.
    source: str
    field: str
    id_field: str | None
    select: tuple[str, ...]
    format: str
    options: FormatOptions

    @property
    def embeds(self) -> bool:
        """Whether the output is the input document, with annotation added."""
        return (self.source, self.format) == ("xml", "macaon")

    def may_overwrite(self, inputs: Sequence[Input]) -> bool:
        """Whether the output is the whole of the one input, corrected or annotated."""
        corrects = (self.source, self.format) == ("text", "corrected")
        return len(inputs) == 1 and (corrects or self.embeds)

    def writer(self) -> Writer:
        if self.embeds:
            from fst_pipe.formats.macaon.embedding import EmbeddingWriter

            return EmbeddingWriter(self.options)
        return writer_for(self.format, self.options)

    def batches(self, inputs: Iterable[Input], least_size: int) -> Iterator[Batch]:
        for each in inputs:
            items: list[Item] = []
            size = 0
            try:
                for item in self._items(each):
                    items.append(item)
                    size += len(text_of(item))
                    if size >= least_size:
                        yield Batch(items, ends_input=False)
                        items, size = [], 0
            except FstPipeError:
                yield Batch(items, ends_input=False)  # What came before the fault is sound.
                raise
            yield Batch(items, ends_input=True)

    def render(self, batch: Batch) -> Rendered:
        entries: list[Entry] = []
        writer = self._renderer
        for item in batch.items:
            if isinstance(item, str):
                entries.append((None, item))
            elif isinstance(item, Lattice):
                entries.append((item.id, writer.render(self._analysed(item))))
            elif self.pipeline:
                name, text, start = item
                for piece in self.pipeline.pieces_of(Passage(text, start)):
                    if isinstance(piece, Lattice):
                        entries.append((name, writer.render(piece)))
                    elif writer.keeps_text_between:
                        entries.append((None, piece))
        return Rendered(entries, batch.ends_input)

    def entries(self, results: Iterator[Rendered]) -> Iterator[Entry]:
        """Those of one input. The next input's results are left in `results`."""
        from_text = self.source in TEXT_SOURCES
        current, number = None, 0
        for entries, ends_input in results:
            for name, rendered in entries:
                if from_text and name is not None:
                    current, number = name, number + 1 if name == current else 1
                    name = f"{name}-{number}"
                yield name, rendered
            if ends_input:
                return

    @cached_property
    def _renderer(self) -> Writer:
        return self.writer()

    def _analysed(self, lattice: Lattice) -> Lattice:
        if self.format == "entities" and self.options.from_decoder:
            lattice = lattice.pruned(0)  # Else the table would list those of the rivals too.
        if self.pipeline:
            return with_acoustics(self.pipeline.analyse(lattice))
        return lattice if self.threshold is None else lattice.pruned(self.threshold)

    def _items(self, each: Input) -> Iterator[Item]:
        if self.source not in TEXT_SOURCES:
            yield from read_lattices(each.path, self.source, **asdict(self.options))
            return
        for text in self._texts(each):
            if isinstance(text, str):
                yield text
            elif self.pipeline:
                for passage in self.pipeline.passages(text.blocks):
                    yield text.name, passage.text, text.start + passage.start

    def _texts(self, each: Input) -> Iterable[Text | str]:
        encoding = self.options.encoding
        if self.source == "text-jsonl":
            from fst_pipe.reading.documents import json_lines

            return json_lines.read(*each, encoding, self.field, self.id_field)
        if self.source == "xml":
            from fst_pipe.reading.documents import xml_elements

            return xml_elements.read(*each, encoding, self.select, copy=self.embeds)
        return [Text(each.name, read_blocks(each.path, encoding))]


def inputs_of(files: Sequence[Path | None]) -> list[Input]:
    """A file is named by its stem, or by its path if another file has that stem."""
    stems = list(map(stem_of, files))
    counts = Counter(stems)
    return [
        Input(path, str(path) if path and counts[stem] > 1 else stem)
        for path, stem in zip(files, stems, strict=True)
    ]


def text_of(item: Item) -> str:
    """What measures the work that an item asks for."""
    if isinstance(item, Lattice):
        return " ".join(arc.form for arc in item.arcs)
    return item if isinstance(item, str) else item[1]
