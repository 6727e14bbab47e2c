"""`Converter`, which takes batches of passages through the kernel. Threads may share one."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fst_pipe import kernel
from fst_pipe.engine.bundle import SHIPPED, Bundle
from fst_pipe.engine.language import language_of
from fst_pipe.engine.language_model import Rescorer, reporting_model_errors
from fst_pipe.engine.options import Options
from fst_pipe.engine.speller import Speller
from fst_pipe.engine.word_grammars import SETTINGS, Attempt
from fst_pipe.engine.workers import Workers
from fst_pipe.errors import FstPipeError, WarnsOnce
from fst_pipe.files import remembered_digest
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.packing import chunks_of
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.page_breaks import with_cut_words
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.passages import Passage, passages

if TYPE_CHECKING:
    from fst_pipe.engine.learned.sentences import Segmentation

# How often the mapped pages of the local grammars are given back.
_BATCHES_PER_RELEASE = 4


class Converter:
    """Converts the text of one bundle's language. `Mixture` does the same for several."""

    def __init__(self, bundle: Bundle, options: Options) -> None:
        self._bundle = bundle
        language = language_of(bundle, options)
        self._start(options, Workers(partial(kernel.Worker, lambda _: language, None, False)))

    def _start(self, options: Options, workers: Workers) -> None:
        self._options = options
        self._workers = workers
        self._batches = count(1)
        self._warn_of_token = WarnsOnce(
            f"a token of more than {kernel.LONGEST_TOKEN} characters was left unknown, "
            "as any other will be"
        )
        self._warn_of_sentence = WarnsOnce(
            f"a sentence of more than {kernel.LONGEST_SENTENCE} tokens was cut, "
            "as any other will be"
        )

    @property
    def arguments(self) -> list[tuple[str, Any]]:
        """The arguments of `Pipeline.load` that make this converter again."""
        return [self._origin(), *self._options.changed()]

    @property
    def fingerprint(self) -> str:
        """A short checksum of the grammars and the options."""
        model = [remembered_digest(Path(self._options.lm))] if self._options.lm else []
        described = repr((self._checksums(), self._options.changed(), *model))
        return f"{zlib.crc32(described.encode()):08x}"

    @property
    def names_fields(self) -> bool:
        """Whether an arc may have fields."""
        return SETTINGS in self._bundle.data

    def _origin(self) -> tuple[str, str]:
        # A shipped language goes by its name, which holds on another machine too.
        folder = self._bundle.folder.absolute()
        return ("lang", folder.name) if folder.parent == SHIPPED else ("bundle", str(folder))

    def _checksums(self) -> object:
        return self._bundle.manifest["checksums"]

    @cached_property
    def speller(self) -> Speller:
        return Speller(self._bundle, self._options.max_correction_cost, self._options.noise)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        """Cut a text into passages that convert independently."""
        return passages(blocks, by_line=self._options.by_line)

    def parts(self, text: Text) -> Iterator[Passage | Prose]:
        """Cut a document's text into passages.

        The passages around a word that a page break has cut come together, as one `Prose`.
        """
        found = self.passages(text.blocks)
        if text.start:
            found = (each._replace(start=text.start + each.start) for each in found)
        return with_cut_words(found, text.name, self._is_one_word)

    def _is_one_word(self, halves: str) -> bool:
        """Whether the best reading joins the two halves of a cut word into one."""
        found = self(list(self.passages([halves])))
        arcs = [arc for lattices in found for lattice in lattices for arc in lattice.best()]
        return len(arcs) == 1 and arcs[0].kind == "correction"

    def __call__(self, batch: Sequence[Passage]) -> list[list[Lattice]]:
        """Each passage's lattices, without ids. They never depend on what was converted before."""
        with self._workers.lent() as worker, reporting_model_errors(self._options.lm):
            found, report = worker.convert(self._inputs(batch), len(batch))
        self._heed(report)
        converted = list(map(_lattices, batch, found))
        if self._options.chunk:
            for lattice in chain.from_iterable(converted):
                lattice.chunks = chunks_of(lattice._as_packed())
        return converted

    def as_json(self, batch: Sequence[Passage], writer: kernel.JsonWriter) -> list[list[bytes]]:
        """The same lattices as the writer writes them, with no Python object for any."""
        with self._workers.lent() as worker, reporting_model_errors(self._options.lm):
            found, report = worker.write_json(self._inputs(batch), batch, writer)
        self._heed(report)
        return found

    def _inputs(self, batch: Sequence[Passage]) -> list[tuple[str, kernel.OffsetMap, int, int]]:
        """What the kernel takes for each passage, or for each of the neighbours that it holds."""
        return [
            ((clean := CleanText(text)).text, clean.offsets, start, index)
            for index, passage in enumerate(batch)
            for text, start in self._neighbours_in(passage)
        ]

    def _neighbours_in(self, joined: Passage) -> Iterable[Passage]:
        """The passages that `passages` has joined into one."""
        return (joined,)

    def _heed(self, report: kernel.Report) -> None:
        if next(self._batches) % _BATCHES_PER_RELEASE == 0:
            self._release_packed_pages()
        if report.has_long_token:
            self._warn_of_token()
        if report.has_long_sentence:
            self._warn_of_sentence()

    def _release_packed_pages(self) -> None:
        self._bundle.release_packed_pages()

    def pieces(
        self, batches: Iterable[Sequence[Passage]], name: str = "text"
    ) -> Iterator[Lattice | str]:
        """Yield a text's lattices, each with its `id` and `gap`, and the text around them."""
        number, gap = 0, ""
        for batch in batches:
            for passage, lattices in zip(batch, self(batch), strict=True):
                for piece in with_text_between(passage, lattices):
                    if isinstance(piece, str):
                        gap += piece
                    else:
                        number += 1
                        piece.id, piece.gap, gap = f"{name}-{number}", gap, ""
                    yield piece

    def segment(self, clean: str) -> "Segmentation":
        """A clean passage's tokens and sentences. No lattice is built."""
        from fst_pipe.engine.learned.sentences import Segmentation

        with self._workers.lent() as worker:
            return Segmentation(*worker.segment(clean))

    def attempts(self, clean: str, grammar: str) -> list[Attempt]:
        """How far a grammar over words gets in each sentence of a clean passage."""
        with self._workers.lent() as worker:
            return list(map(Attempt._make, worker.attempts(clean, grammar)))

    def written_words(self, batch: Sequence[Passage]) -> list[str]:
        """Each sentence's words as a model of context reads them, parted by spaces."""
        with self._workers.lent() as worker:
            return [
                line for each in batch for line in worker.written_words(CleanText(each.text).text)
            ]

    def analyse(self, lattice: Lattice, *, best_only: bool) -> Lattice:
        """Take an input lattice through the word-level stages, as `Pipeline.analyse` says."""
        index, code = self._language_for(lattice)
        # The model comes first, so that entities are added beside the words that it ranked.
        if self._options.lm:
            lattice = self._rescorer(lattice)
        if best_only:
            lattice = lattice.pruned(0)
        try:
            with self._workers.lent() as worker, reporting_model_errors(None, lattice.id):
                result = lattice._with_packed(worker.analyse(index, lattice))
        except kernel.TooDenseError:
            raise FstPipeError(
                f"{lattice.id}: the lattice is too dense to analyse (over "
                f"{kernel.MOST_ENTITY_STEPS:,} steps). Prune it first, with --no-analysis "
                "--threshold COST."
            ) from None
        result.lang = code
        # If the input's text only spells its best path, it must follow the tagger's new best path.
        if lattice.text == transcript(lattice) and any(
            arc.kind == "word" and arc.form != result.surface(arc.start, arc.end)
            for arc in result.best()
        ):
            transcribe(result)
        return result

    def _language_for(self, lattice: Lattice) -> tuple[int, str]:
        """The index and the code of the language in which to analyse a lattice."""
        return 0, self._bundle.lang

    @cached_property
    def _rescorer(self) -> Rescorer:
        return Rescorer(self._options)


def _lattices(
    passage: Passage, found: list[tuple[str, int, int, kernel.PackedLattice]]
) -> list[Lattice]:
    text, origin = passage
    return [
        Lattice._of_packed(lang, start, end, text[start - origin : end - origin], packed)
        for lang, start, end, packed in found
    ]


def with_text_between(passage: Passage, lattices: Iterable[Lattice]) -> Iterator[Lattice | str]:
    """A passage's lattices, and the text before and after each."""
    at = 0
    for lattice in lattices:
        yield passage.text[at : lattice.start - passage.start]
        at = lattice.end - passage.start
        yield lattice
    yield passage.text[at:]
