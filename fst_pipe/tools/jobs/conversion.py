"""A conversion in three steps, of which the slow one can run anywhere and in any order.

`batches` reads an input; `render` analyses a batch; `entries` puts ids on the results.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of
from fst_pipe.formats import read_lattices, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import BaseWriter, Entry
from fst_pipe.lattice import Lattice
from fst_pipe.options import Options
from fst_pipe.pipeline import Pipeline, with_text_between
from fst_pipe.reading.documents import FileName, Respelt, Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.sources import SOURCES, Reader, source_of
from fst_pipe.reading.passages import Passage
from fst_pipe.tools.language_check import LanguageCheck

if TYPE_CHECKING:
    from fst_pipe.stages.language_model.rescorer import Rescorer

# A passage with its text's name and its start; prose; a lattice that was read; a string to copy.
Item = tuple[str, str, int] | Prose | Lattice | str


class Input(NamedTuple):
    path: Path | None
    name: str  # What its lattices' ids begin with.
    guessed_source: str | None = None  # What its extension says, if no flag names the source.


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
    rescoring: Options | None = None  # Likewise: its `lm` ranks them.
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
        """Whether the output is the whole of the one input, corrected."""
        first, *others = inputs
        # A table that is taken for plain text would have its header corrected.
        is_misread = first.guessed_source not in (None, source_of(first.path, field_is_named=True))
        return not (others or is_misread) and self.rewrites(first)

    def rewrites(self, each: Input) -> bool:
        """Whether an input's output is that input, in its own format and corrected."""
        source = SOURCES.get(self.source_of(each))
        return self.format == "corrected" and source is not None and source.is_rewritten

    def source_of(self, each: Input) -> str:
        return each.guessed_source or self.source

    def writer(self) -> BaseWriter[Any]:
        if self.embeds:
            from fst_pipe.formats.macaon.embedding import EmbeddingWriter

            return EmbeddingWriter(self.options)
        return writer_for(self.format, self.options)

    def batches(
        self, inputs: Iterable[Input], least_size: int, *, check_language: bool = False
    ) -> Iterator[Batch]:
        check = LanguageCheck(self.pipeline) if check_language and self.pipeline else None
        for each in inputs:
            items: list[Item] = []
            size = 0
            try:
                for item in self._items(each):
                    items.append(item)
                    if check and not check.is_done and isinstance(item, tuple | Prose):
                        check.add(f"{text_of(item)} ")
                    size += len(text_of(item))
                    if size >= least_size:
                        yield Batch(items, ends_input=False)
                        items, size = [], 0
            except FstPipeError:
                yield Batch(items, ends_input=False)  # What came before the fault is sound.
                raise
            if check:
                check.judge()
            yield Batch(items, ends_input=True)

    def render(self, batch: Batch) -> Rendered:
        entries: list[Entry] = []
        writer = self._renderer
        passages = [Passage(*item[1:]) for item in batch.items if type(item) is tuple]
        lattices = self.pipeline.lattices_of(passages) if self.pipeline and passages else []
        converted = zip(passages, lattices, strict=True)
        for item in batch.items:
            if isinstance(item, str):
                entries.append((None, item))
            elif isinstance(item, Lattice):
                entries.append((item.id, writer.render(self._analysed(item))))
            elif self.pipeline and isinstance(item, Prose):
                from fst_pipe.tools.jobs.documents import entries_of, lattices_of

                entries += entries_of(item, lattices_of(item, self.pipeline), writer, self.format)
            elif isinstance(item, tuple):
                passage, own = next(converted)
                pieces = with_text_between(passage, own) if writer.keeps_text_between else own
                entries += [
                    (None, piece) if isinstance(piece, str) else (item[0], writer.render(piece))
                    for piece in pieces
                ]
        return Rendered(entries, batch.ends_input)

    def entries(self, results: Iterator[Rendered]) -> Iterator[Entry]:
        """Those of one input. The next input's results are left in `results`."""
        from_text = self.source in SOURCES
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
    def _renderer(self) -> BaseWriter[Any]:
        return self.writer()

    @cached_property
    def _rescorer(self) -> "Rescorer | None":
        if not (self.rescoring and self.rescoring.lm):
            return None
        from fst_pipe.stages.language_model.rescorer import Rescorer

        return Rescorer(self.rescoring.lm, self.rescoring)

    def _analysed(self, lattice: Lattice) -> Lattice:
        # Else the table would list the entities of a recogniser's rival words too.
        best_only = self.format == "entities" and self.options.from_decoder
        if self.pipeline:
            return self.pipeline.analyse(lattice, best_only=best_only)
        if self._rescorer:
            lattice = self._rescorer.of_input(lattice)
        threshold = 0 if best_only else self.threshold
        return lattice if threshold is None else lattice.pruned(threshold)

    def _items(self, each: Input) -> Iterator[Item]:
        source = self.source_of(each)
        if source not in SOURCES:
            yield from read_lattices(each.path, source, **asdict(self.options))
            return
        # These two give no places in the file.
        gives_places = self.format == "edits" and source not in ("xml", "parquet")
        if self.format == "edits":
            yield FileName(each.path or "stdin") if gives_places else FileName()
        read = Reader(
            encoding=self.options.encoding,
            field=self.field,
            id_field=self.id_field,
            select=self.select,
            copy=self.embeds or self.rewrites(each) or gives_places,
        )
        for part in read(each.path, each.name, source, is_guess=bool(each.guessed_source)):
            if isinstance(part, Text):
                yield from self._passages(part)
            elif isinstance(part, Respelt):
                yield part.written if self.format == "corrected" else part.read
            else:
                yield part

    def _passages(self, text: Text) -> Iterator[Item]:
        for part in self.pipeline.parts(text) if self.pipeline else ():
            yield part if isinstance(part, Prose) else (text.name, part.text, part.start)


def inputs_of(
    files: Sequence[Path | None], *, guess: bool = False, field_is_named: bool = False
) -> list[Input]:
    """A file is named by its stem, or by its path if another file has that stem.

    With `guess`, each file's extension chooses its source.
    """
    stems = list(map(stem_of, files))
    counts = Counter(stems)
    return [
        Input(
            path,
            str(path) if path and counts[stem] > 1 else stem,
            source_of(path, field_is_named=field_is_named) if guess else None,
        )
        for path, stem in zip(files, stems, strict=True)
    ]


def text_of(item: Item) -> str:
    """What measures the work that an item asks for."""
    if isinstance(item, Lattice):
        return " ".join(arc.form for arc in item.arcs)
    if isinstance(item, Prose):
        return item.extract.text
    return item if isinstance(item, str) else item[1]
