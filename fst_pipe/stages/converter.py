"""One language's stages, from a passage to its lattices."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import UsageError
from fst_pipe.lattice import Chunk, Lattice
from fst_pipe.lattice.paths import without_duplicates
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.options import Options
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.stages.characters import characters
from fst_pipe.stages.local_grammars.families import Family, families_of, optional_names
from fst_pipe.stages.sentences.segmenter import Segmenter
from fst_pipe.stages.tokens.tokenizer import Tokenizer
from fst_pipe.stages.words.builder import builder_of
from fst_pipe.stages.words.reader import reader_of
from fst_pipe.stages.words.speller import Speller

if TYPE_CHECKING:
    from fst_pipe.stages.language_model.rescorer import Rescorer

# The kernel's cache of tokens is emptied at this size, which about 100,000 distinct tokens reach.
_VOCABULARY_BYTES = 64 << 20


class Converter:
    """Converts passages of one language to lattices, by running the stages in order.

    It has caches, so it serves one thread at a time.
    """

    def __init__(self, bundle: Bundle, options: Options) -> None:
        self.checksums = bundle.manifest["checksums"]
        self._bundle = bundle
        self._options = options
        self._characters = characters()
        self._vocabulary = kernel.Vocabulary(self._characters)
        self._tag: Callable[[Lattice], Lattice] | None = None
        self._chunk: Callable[[Lattice], list[Chunk]] | None = None
        self._rescorer: Rescorer | None = None
        with bundle.checking():
            self._load_stages(bundle, options)
        if options.lm:
            from fst_pipe.stages.language_model import rescorer

            self._rescorer = rescorer.Rescorer(options.lm, options)

    def _load_stages(self, bundle: Bundle, options: Options) -> None:
        families = _families(bundle, options)
        reader = reader_of(bundle, self._characters, options)
        over_tags = [family for family in families if family.over == "tags"]
        self._tokenize = Tokenizer(bundle, [f for f in families if f.over == "characters"])
        self._segment = Segmenter(bundle, over_tags, reader, options)
        self._builder = builder_of(bundle, reader, self._characters, options)
        self._special_words = _special_words(bundle, options.special_words)
        # Imported here, so that a run without these layers pays nothing for them.
        if options.tag or options.chunk:
            from fst_pipe.stages.tags.tagger import Tagger

            self._tag = Tagger(bundle, None if options.lm else options.threshold)
        if options.chunk:
            from fst_pipe.stages.tags.chunker import Chunker

            self._chunk = Chunker(bundle)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        return passages(blocks, by_line=self._options.by_line)

    def __call__(self, batch: Sequence[Passage]) -> list[list[Lattice]]:
        """Each passage's lattices, which have no `id` yet."""
        clean = [CleanText(passage.text) for passage in batch]
        segmented = self.segmented([each.text for each in clean])
        offsets, origins = [each.offsets for each in clean], [each.start for each in batch]
        built = self._builder.build(segmented, offsets, origins)
        return [
            [self._lattice(passage, *sentence) for sentence in sentences]
            for passage, sentences in zip(batch, built, strict=True)
        ]

    def segmented(self, texts: Sequence[str]) -> list[kernel.Passage]:
        """Cut clean texts into tokens and sentences."""
        if self._vocabulary.bytes > _VOCABULARY_BYTES:
            self._vocabulary = kernel.Vocabulary(self._characters)
        batch = [kernel.Passage(text, self._vocabulary) for text in texts]
        self._tokenize(batch)
        self._segment(batch, texts)
        return batch

    def written_words(self, batch: Sequence[Passage]) -> Iterator[str]:
        """Each sentence's words as a model of context reads them, parted by spaces."""
        for passage in self.segmented([CleanText(each.text).text for each in batch]):
            yield from self._builder.written_words(passage)

    def sentence_starts(self, text: str) -> list[int]:
        """The offsets at which a passage's sentences start. No lattice is built."""
        clean = CleanText(text)
        [passage] = self.segmented([clean.text])
        return list(map(clean.offsets.original_start, passage.sentence_starts()))

    def analyse(self, lattice: Lattice, *, best_only: bool) -> Lattice:
        """Take an input lattice through the word-level stages, as `Pipeline.analyse` says."""
        from fst_pipe.lattice.acoustics import with_acoustics

        # The model comes first, so that entities are added beside the words that it ranked.
        if self._rescorer:
            lattice = self._rescorer.of_input(lattice)
        if best_only:
            lattice = lattice.pruned(0)
        result = self._finish(self._analyser(lattice), self._options.threshold)
        # If the input's text only spells its best path, it must follow the tagger's new best path.
        if lattice.text == transcript(lattice) and any(
            arc.kind == "word" and arc.form != result.surface(arc.start, arc.end)
            for arc in result.best()
        ):
            transcribe(result)
        return with_acoustics(result)

    @cached_property
    def speller(self) -> Speller:
        return Speller(self._bundle, self._options.max_correction_cost, self._options.noise)

    @cached_property
    def _analyser(self) -> Callable[[Lattice], Lattice]:
        from fst_pipe.stages.input_lattices.analyser import Analyser

        return Analyser(self._bundle, self._options)

    def _lattice(
        self, passage: Passage, start: int, end: int, packed: kernel.PackedLattice
    ) -> Lattice:
        """Wrap one sentence's lattice from the kernel, and run the remaining stages on it."""
        threshold = self._options.threshold
        if threshold is not None and not self._options.has_later_model:
            packed, threshold = packed.pruned(threshold), None
        text = passage.text[start - passage.start : end - passage.start]
        lattice = Lattice._of_packed(self._bundle.lang, start, end, text, packed)
        return self._finish(lattice, threshold, self._rescorer)

    def _finish(
        self, lattice: Lattice, threshold: float | None, rescorer: "Rescorer | None" = None
    ) -> Lattice:
        """Run the stages that follow the word lattice, whether it came from text or a file."""
        if self._tag:
            lattice = self._tag(lattice)
        if threshold is not None and not rescorer:
            lattice = lattice.pruned(threshold)
        if names := self._special_words:
            renamed = (arc._replace(form=names.get(arc.form, arc.form)) for arc in lattice.arcs)
            lattice.arcs = without_duplicates(renamed)
        if rescorer:
            lattice = rescorer.of_text(lattice)
        if self._chunk:
            lattice.chunks = self._chunk(lattice)
        return lattice


def _special_words(bundle: Bundle, name: str | None) -> dict[str, str]:
    """The new name of each special word in the set called `name`; empty if none is named."""
    sets: dict[str, dict[str, str]] = bundle.data.get("special_words", {})
    if name and name not in sets:
        known = ", ".join(sets) or "none"
        raise UsageError(f"no set of special words is named {name!r}. This bundle has: {known}.")
    return sets[name] if name else {}


def _families(bundle: Bundle, options: Options) -> list[Family]:
    """The bundle's local grammars, less those that `without` turns off."""
    families = families_of(bundle, options.regions)
    optional = sorted(set(optional_names(families)))
    if unknown := sorted(set(options.without).difference(optional)):
        raise UsageError(f"no grammar is named {unknown[0]!r}. Choose from: {', '.join(optional)}.")
    return [family for family in families if family.name not in options.without]
