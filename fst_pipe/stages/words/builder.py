"""A sentence's lattice, spliced from its tokens' readings, which are composed once each."""

import re
from functools import partial
from itertools import accumulate

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.spliced import Splice, SplicedLattice
from fst_pipe.memo import Memo
from fst_pipe.options import Options
from fst_pipe.reading.typography import HYPHENS
from fst_pipe.stages.tokens.model import Token, Tokens
from fst_pipe.stages.words.bridges import Bridges, Reading
from fst_pipe.stages.words.compounds import Compounds
from fst_pipe.stages.words.corrections import Corrector
from fst_pipe.stages.words.joins import Joins
from fst_pipe.stages.words.lexicon import Lexicon
from fst_pipe.stages.words.mends import mended
from fst_pipe.stages.words.overlays import overlay
from fst_pipe.stages.words.reader import Place, TokenReader

_IS_CLITIC = re.compile(rf"[{HYPHENS}]\w").match
_BROKEN_LINE = re.compile(r"-[ \t]*\n").search


class LatticeBuilder:
    def __init__(self, bundle: Bundle, lexicon: Lexicon, options: Options) -> None:
        self._lang = bundle.lang
        correcting = options.correct and "spelling" in bundle.data
        corrector = Corrector(bundle, options.max_correction_cost) if correcting else None
        self._reader = TokenReader(bundle, lexicon, corrector)
        self._compounds = Compounds(bundle)
        self._bridges = Bridges(self._compounds)
        self._initial = Memo(partial(self._read, Place.INITIAL), capacity=10_000)
        self._host = Memo(partial(self._read, Place.HOST), capacity=2_000)
        self._in_entity = Memo(partial(self._read, Place.IN_ENTITY), capacity=10_000)
        self._rewritten = Memo(partial(self._read, Place.INSIDE), capacity=5_000)
        self._joins = Joins(lexicon, corrector, self._rewritten.__getitem__) if corrector else None

    def __call__(self, passage: str, sentences: list[Tokens], offset: int) -> list[Lattice]:
        """The lattices of the sentences of `passage`; `offset` is added to their offsets."""
        # Composing new tokens and splicing each run faster if they do not share the CPU's cache.
        readings = [self._readings(tokens) for tokens in sentences]
        return list(map(partial(self._lattice, passage, offset), sentences, readings))

    def _lattice(
        self, passage: str, offset: int, tokens: Tokens, readings: list[Reading]
    ) -> Lattice:
        text = passage[tokens.starts[0] : tokens.ends[-1]]
        tokens.starts = [start + offset for start in tokens.starts]
        tokens.ends = [end + offset for end in tokens.ends]
        span = tokens.starts[0], tokens.ends[-1]
        states = list(accumulate([reading.final for reading in readings], initial=0))
        bridges, may_win = self._bridges(text, tokens, readings, states)
        mends = None
        if self._joins:
            doubtful = [reading.doubtful for reading in readings]
            if any(doubtful) or _BROKEN_LINE(text):
                mends = list(self._joins(text, tokens, doubtful))
        splice = Splice(readings, states, tokens.starts, bridges)
        overlaid = tokens.winners or tokens.alternatives
        if not (may_win or overlaid or mends):
            return SplicedLattice.of(self._lang, span, text, tokens.spans(), splice)
        arcs = splice.arcs()
        if mends:
            arcs, states = mended(arcs, states, mends)
        lattice = Lattice("", self._lang, *span, text, tokens.spans(), arcs)
        return (
            overlay(lattice, tokens, states, self._rewritten.__getitem__) if overlaid else lattice
        )

    def _readings(self, tokens: Tokens) -> list[Reading]:
        texts = tokens.texts
        readings: list[Reading] = [token.reading for token in texts]
        # Quotation marks and dashes may come before the first word.
        for index, token in enumerate(texts):
            if token[0].isalnum():
                if token[0].isupper():
                    is_host = index + 1 < len(texts) and _IS_CLITIC(texts[index + 1])
                    readings[index] = (self._host if is_host else self._initial)[str(token)]
                break
        for match in tokens.winners:
            if match.family.role == "entity":
                held = slice(match.start, match.end)
                readings[held] = [self._in_entity[str(token)] for token in texts[held]]
        if all(readings):
            return readings
        return [known or self._inside(token) for known, token in zip(readings, texts, strict=True)]

    def _inside(self, token: Token) -> Reading:
        reading: Reading = token.reading or self._read(Place.INSIDE, str(token))
        token.reading = reading
        return reading

    def _read(self, place: Place, text: str) -> Reading:
        reading = Reading(text, self._reader.read(text, place), self._compounds)
        if self._joins and text.lower() in self._joins.stranded:
            reading.doubtful = True
        return reading
