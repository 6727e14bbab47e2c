"""One language's stages, from a passage to its lattices."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from fst_pipe.bundle import Bundle
from fst_pipe.errors import UsageError
from fst_pipe.lattice import Arc, Chunk, Lattice
from fst_pipe.lattice.paths import without_duplicates
from fst_pipe.lattice.transcript import transcribe, transcript
from fst_pipe.options import Options
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.stages.local_grammars.families import Family, families_of
from fst_pipe.stages.sentences.segmenter import Segmenter
from fst_pipe.stages.tokens.model import Tokens
from fst_pipe.stages.tokens.tokenizer import Tokenizer
from fst_pipe.stages.words.builder import LatticeBuilder
from fst_pipe.stages.words.lexicon import Lexicon


class Converter:
    def __init__(self, bundle: Bundle, options: Options) -> None:
        families = _families(bundle, options)
        lexicon = Lexicon(bundle)
        self.checksums = bundle.manifest["checksums"]
        self._bundle = bundle
        self._options = options
        self._tokenize = Tokenizer(bundle, [f for f in families if f.over == "characters"])
        self._segment = Segmenter(
            bundle, [f for f in families if f.over == "tags"], lexicon, options
        )
        self._build = LatticeBuilder(bundle, lexicon, options)
        self._special_words = _special_words(bundle, options.special_words)
        self._tag: Callable[[Lattice], Lattice] | None = None
        self._chunk: Callable[[Lattice], list[Chunk]] | None = None
        # Imported here, so that a run without these layers pays nothing for them.
        if options.tag or options.chunk:
            from fst_pipe.stages.tags.tagger import Tagger

            self._tag = Tagger(bundle, options.threshold)
        if options.chunk:
            from fst_pipe.stages.tags.chunker import Chunker

            self._chunk = Chunker(bundle)

    def passages(self, blocks: Iterable[str]) -> Iterator[Passage]:
        return passages(blocks, by_line=self._options.by_line)

    def __call__(self, passage: Passage) -> list[Lattice]:
        """The passage's lattices, which have no `id` yet."""
        clean = CleanText(passage.text)
        sentences = self._sentences(clean.text)
        lattices = self._build(clean.text, sentences, passage.start)
        if clean.text is not passage.text:
            for lattice in lattices:
                _tie_to_input(lattice, clean, passage)
        return [self._finish(lattice) for lattice in lattices]

    def sentence_starts(self, text: str) -> list[int]:
        """Where the lattices of a passage would start, for a part of what they cost."""
        clean = CleanText(text)
        return [clean.original_start(tokens.starts[0]) for tokens in self._sentences(clean.text)]

    def analyse(self, lattice: Lattice) -> Lattice:
        result = self._finish(self._analyser(lattice))
        # The text of such a lattice is its best path, and the tagger may have chosen another.
        if lattice.text == transcript(lattice) and any(
            arc.kind == "word" and arc.form != result.surface(arc.start, arc.end)
            for arc in result.best()
        ):
            transcribe(result)
        return result

    @cached_property
    def _analyser(self) -> Callable[[Lattice], Lattice]:
        from fst_pipe.stages.input_lattices.analyser import Analyser

        return Analyser(self._bundle, self._options)

    def _sentences(self, text: str) -> list[Tokens]:
        return self._segment(text, self._tokenize(text)) if text.strip() else []

    def _finish(self, lattice: Lattice) -> Lattice:
        """The stages that follow the word lattice, whether it came from text or from a file."""
        if self._tag:
            lattice = self._tag(lattice)
        if self._options.threshold is not None:
            lattice = lattice.pruned(self._options.threshold)
        if names := self._special_words:
            renamed = (arc._replace(form=names.get(arc.form, arc.form)) for arc in lattice.arcs)
            lattice.arcs = without_duplicates(renamed)
        if self._chunk:
            lattice.chunks = self._chunk(lattice)
        return lattice


def _special_words(bundle: Bundle, name: str | None) -> dict[str, str]:
    sets: dict[str, dict[str, str]] = bundle.data.get("special_words", {})
    if name and name not in sets:
        known = ", ".join(sets) or "none"
        raise UsageError(f"no set of special words is named {name!r}. This bundle has: {known}.")
    return sets[name] if name else {}


def _families(bundle: Bundle, options: Options) -> list[Family]:
    families = families_of(bundle, options.regions)
    optional = sorted({family.name for family in families if family.role != "boundary"})
    if unknown := sorted(set(options.without) - set(optional)):
        raise UsageError(f"no grammar is named {unknown[0]!r}. Choose from: {', '.join(optional)}.")
    return [family for family in families if family.name not in options.without]


def _tie_to_input(lattice: Lattice, clean: CleanText, passage: Passage) -> None:
    """Turn offsets of the clean text into offsets of the input."""
    base = passage.start

    def span(start: int, end: int) -> tuple[int, int]:
        return base + clean.original_start(start - base), base + clean.original_end(end - base)

    if clean.shifted:
        lattice.start, lattice.end = span(lattice.start, lattice.end)
        lattice.tokens = [span(*token) for token in lattice.tokens]
        lattice.arcs = [Arc._make(arc[:3] + span(*arc[3:5]) + arc[5:]) for arc in lattice.arcs]
    lattice.text = passage.text[lattice.start - base : lattice.end - base]
