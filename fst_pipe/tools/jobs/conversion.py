"""A conversion in three steps, so that the slow one can run in any process and in any order.

`batches` reads the inputs, `render` analyses one batch, and `entries` numbers the results.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeAlias

from fst_pipe.engine.converter import with_text_between
from fst_pipe.engine.language_model import Rescorer
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import Pipeline, converter_of
from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of
from fst_pipe.formats import read_lattices, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import BaseWriter, Entry
from fst_pipe.lattice import Lattice
from fst_pipe.reading.documents import FileName, Text
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.sources import SOURCES, Reader, source_named_by, source_of
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.passages import Passage
from fst_pipe.tools.jobs.copying import within
from fst_pipe.tools.language_check import LanguageCheck

if TYPE_CHECKING:
    from fst_pipe.reading.documents.parquet import RowGroup

# The prefix of a passage's ids, its text and its offset. A plain tuple is the fastest to pickle.
NamedPassage = tuple[str, str, int]
# A unit of work. A `Lattice` was read from the input. The last three go to the writer as they are.
Item: TypeAlias = "NamedPassage | Prose | Lattice | str | Encoding | RowGroup"
# Cuts plain text into parts that can be converted apart.
Cutter = Callable[[Text], Iterable[Passage | Prose]]


class Input(NamedTuple):
    """A file to convert. A `path` of None is standard input."""

    path: Path | None
    name: str  # The prefix of its lattices' ids.
    guessed_source: str | None = None  # What its extension says, if no flag names the source.
    in_place: bool = False  # Whether its output replaces it.

    @property
    def missing_flag(self) -> str | None:
        """The flag without which this table, or this XML, is taken for plain text."""
        named = source_named_by(self.path)
        return SOURCES[named].flag if named and self.guessed_source == "text" else None


class Batch(NamedTuple):
    """Consecutive items of one input, and whether they are its last."""

    items: list[Item]
    ends_input: bool


class Rendered(NamedTuple):
    """The writer's entries for one batch, and whether it was the last of its input."""

    entries: list[Entry]
    ends_input: bool


@dataclass(frozen=True, kw_only=True)
class Conversion:
    """Everything that decides what an input becomes. It is pickled for the workers."""

    pipeline: Pipeline | None  # None under `--no-analysis`.
    # Without a pipeline, these two prune the input lattices and name a model to rank them.
    threshold: float | None
    rescoring: Options | None = None
    source: str
    field: str
    id_field: str | None
    select: tuple[str, ...]
    format: str
    options: FormatOptions

    @classmethod
    def copying(
        cls,
        source: str = "text",
        field: str = "text",
        select: tuple[str, ...] = (),
        encoding: str | None = None,
    ) -> Self:
        """A conversion that only reads files and writes them back, for changes chosen elsewhere."""
        return cls(
            pipeline=None,
            threshold=None,
            source=source,
            field=field,
            id_field=None,
            select=select,
            format="corrected",
            options=FormatOptions(encoding=encoding),
        )

    @property
    def embeds(self) -> bool:
        """Whether the output is the input document, with annotation added."""
        return (self.source, self.format) == ("xml", "macaon")

    @property
    def corrects(self) -> bool:
        """Whether the output is the input corrected, or a list of the same corrections."""
        return self.format in ("corrected", "edits")

    def rewrites(self, each: Input) -> bool:
        """Whether an input's output is that input, in its own format and corrected."""
        return self.format == "corrected" and self.source_of(each) in SOURCES

    def rewrites_parquet(self, each: Input) -> bool:
        return self.rewrites(each) and self.source_of(each) == "parquet"

    def is_copy(self, each: Input) -> bool:
        """Whether an input's output is that input, corrected or annotated."""
        return self.embeds or self.rewrites(each)

    def source_of(self, each: Input) -> str:
        return each.guessed_source or self.source

    def writer(self, only: Input | None = None) -> BaseWriter[Any]:
        """The writer of an output. Give its input, if it has only one."""
        if only and self.rewrites_parquet(only):
            from fst_pipe.formats.corrected_parquet import FormatWriter

            return FormatWriter(self.options)
        if self.embeds:
            from fst_pipe.formats.macaon.embedding import EmbeddingWriter

            return EmbeddingWriter(self.options)
        return writer_for(self.format, self.options)

    def batches(
        self, inputs: Iterable[Input], least_size: int, *, check_language: bool = False
    ) -> Iterator[Batch]:
        """Read the inputs, in batches of at least `least_size` characters but for the last."""
        check = LanguageCheck(self.pipeline) if check_language and self.pipeline else None
        for each in inputs:
            items: list[Item] = []
            size = 0
            try:
                for item in self.items(each):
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
        """Analyse a batch, and render its lattices in the output format."""
        entries: list[Entry] = []
        writer = self._renderer
        # All the passages go to the pipeline in one call.
        passages = [Passage(*item[1:]) for item in batch.items if isinstance(item, tuple)]
        rendered = self._rendered(passages) if passages else iter(())
        for item in batch.items:
            if isinstance(item, Lattice):
                entries.append((item.id, writer.render(self._analysed(item))))
            elif self.pipeline and isinstance(item, Prose):
                from fst_pipe.tools.jobs.documents import entries_of, lattices_of

                entries += entries_of(item, lattices_of(item, self.pipeline), writer, self.format)
            elif isinstance(item, tuple):
                entries += [
                    (item[0] if is_lattice else None, piece) for is_lattice, piece in next(rendered)
                ]
            else:
                entries.append((None, item))
        return Rendered(entries, batch.ends_input)

    def _rendered(self, passages: list[Passage]) -> Iterator[Iterable[tuple[bool, Any]]]:
        """Each passage's renderings and any text between them, with whether each is a lattice's."""
        writer = self._renderer
        if not self.pipeline:
            return
        convert = converter_of(self.pipeline)
        if writer.kernel_writer:
            for records in convert.as_json(passages, writer.kernel_writer):
                yield zip(repeat(True), records)
            return
        for passage, own in zip(passages, convert(passages), strict=True):
            pieces = with_text_between(passage, own) if writer.keeps_text_between else own
            yield [(False, p) if isinstance(p, str) else (True, writer.render(p)) for p in pieces]

    def entries(self, results: Iterator[Rendered]) -> Iterator[Entry]:
        """The next input's entries, with numbered ids. Later inputs' stay in `results`."""
        from_text = self.source in SOURCES
        current, number = None, 0
        for entries, ends_input in results:
            for name, rendered in entries:
                if from_text and name is not None:
                    number = number + 1 if name == current else 1
                    current = name
                    name = f"{name}-{number}"
                yield name, rendered
            if ends_input:
                return

    @cached_property
    def _renderer(self) -> BaseWriter[Any]:
        return self.writer()

    @cached_property
    def _rescorer(self) -> Rescorer | None:
        if not (self.rescoring and self.rescoring.lm):
            return None
        return Rescorer(self.rescoring)

    def _analysed(self, lattice: Lattice) -> Lattice:
        # The table must not list the entities of a recogniser's alternative words.
        best_only = self.format == "entities" and self.options.from_decoder
        if self.pipeline:
            return self.pipeline.analyse(lattice, best_only=best_only)
        if self._rescorer:
            lattice = self._rescorer(lattice)
        threshold = 0 if best_only else self.threshold
        return lattice if threshold is None else lattice.pruned(threshold)

    def items(self, each: Input, cut: Cutter | None = None) -> Iterator[Item]:
        """Read an input. Plain text is cut by `cut`, or else as the pipeline cuts it."""
        cut = cut or (converter_of(self.pipeline).parts if self.pipeline else lambda _: ())
        source = self.source_of(each)
        if source not in SOURCES:
            yield from read_lattices(each.path, source, **asdict(self.options))
            return
        if gives_places := self.format == "edits":
            yield _file_name(each.path, source)
        is_copy = self.is_copy(each)
        # Plain text that is written elsewhere is in UTF-8.
        is_recoded = source == "text" and not (each.in_place or each.missing_flag)
        read = Reader(
            encoding=self.options.encoding,
            field=self.field,
            id_field=self.id_field,
            select=self.select,
            copy=(is_copy or gives_places) and not is_recoded,
            annotates=self.embeds,
        )
        encoding = Encoding()
        for part in read(each.path, each.name, source):
            if isinstance(part, Encoding):
                encoding = part if self.corrects and not is_recoded else Encoding()
                if is_copy:
                    yield Encoding() if is_recoded else part
            elif isinstance(part, Text) and self.corrects and each.missing_flag:
                yield from part.blocks  # Corrections would spoil its header, keys and cells.
            elif isinstance(part, Text):
                yield from _passages(part.name, cut(part), encoding)
            elif isinstance(part, Prose):
                yield within(encoding, part)
            elif is_copy or isinstance(part, str):
                yield part


def _file_name(path: Path | None, source: str) -> FileName:
    from fst_pipe.formats.edits.cells import checksum_of

    name = FileName(path or "stdin")
    name.checksum = checksum_of(path) if path and path.is_file() else ""
    name.has_records = SOURCES[source].flag == "--field"
    return name


def _passages(name: str, parts: Iterable[Passage | Prose], encoding: Encoding) -> Iterator[Item]:
    """The items of a text, whose corrections `encoding` must be able to hold."""
    for part in parts:
        if isinstance(part, Prose):
            yield within(encoding, part)
        elif encoding.is_unicode:
            yield name, part.text, part.start
        else:
            extract = Extract.verbatim(part.text, part.start)
            yield within(encoding, Prose(name, extract, part.text, part.start))


def inputs_of(
    files: Sequence[Path | None], *, guess: bool = False, flags: Container[str] = ()
) -> list[Input]:
    """An input for each file, named by its stem, or by its path if another file has that stem.

    With `guess`, each file's extension chooses its source, if `flags` has the one that it needs.
    """
    stems = list(map(stem_of, files))
    counts = Counter(stems)
    return [
        Input(
            path,
            str(path) if path and counts[stem] > 1 else stem,
            source_of(path, flags) if guess else None,
        )
        for path, stem in zip(files, stems, strict=True)
    ]


def text_of(item: Item) -> str:
    """An item's text, whose length measures the work of converting it."""
    if isinstance(item, Lattice):
        return " ".join(arc.form for arc in item.arcs)
    if isinstance(item, Prose):
        return item.extract.text
    if isinstance(item, tuple):
        return item[1]
    return item if isinstance(item, str) else ""
