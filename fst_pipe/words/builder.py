"""A sentence's lattice, spliced from its tokens' readings, which are composed once each."""

import re
from bisect import insort
from functools import partial
from itertools import accumulate
from operator import itemgetter

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.machines.memo import Memo
from fst_pipe.options import Options
from fst_pipe.tokens.model import Tokens
from fst_pipe.words.compounds import Compounds
from fst_pipe.words.corrections import Corrector
from fst_pipe.words.fragment import Fragment
from fst_pipe.words.joins import Joins
from fst_pipe.words.lexicon import Lexicon
from fst_pipe.words.overlays import overlay
from fst_pipe.words.reader import Place, TokenReader

# Arc's own constructor is a Python function, and this runs for every arc.
_new = tuple.__new__
_IS_DOUBTFUL = itemgetter(2)
_BROKEN_LINE = re.compile(r"-[ \t]*\n").search


class LatticeBuilder:
    def __init__(self, bundle: Bundle, lexicon: Lexicon, options: Options) -> None:
        self._lang = bundle.lang
        self._compounds = Compounds(bundle)
        correcting = options.correct and "spelling" in bundle.data
        corrector = Corrector(bundle, options.max_correction_cost) if correcting else None
        self._joins = Joins(lexicon, corrector) if corrector else None
        read = TokenReader(bundle, lexicon, corrector).read
        self._inside = Memo(partial(read, place=Place.INSIDE), capacity=80_000)
        self._initial = Memo(partial(read, place=Place.INITIAL), capacity=10_000)
        self._in_entity = Memo(partial(read, place=Place.IN_ENTITY), capacity=10_000)

    def __call__(self, passage: str, tokens: Tokens, offset: int) -> Lattice:
        """The lattice of `tokens`, which lie in `passage`; `offset` is added to their offsets."""
        text = passage[tokens.starts[0] : tokens.ends[-1]]
        tokens.starts = [start + offset for start in tokens.starts]
        tokens.ends = [end + offset for end in tokens.ends]
        fragments = self._fragments(tokens)
        states = list(accumulate(map(itemgetter(0), fragments), initial=0))
        arcs = [
            _new(Arc, (state + source, state + target, form, at + start, at + end) + rest)  # noqa: RUF005
            for fragment, state, at in zip(fragments, states, tokens.starts, strict=False)
            for source, target, form, start, end, rest in fragment[1]
        ]
        if self._joins and (any(map(_IS_DOUBTFUL, fragments)) or _BROKEN_LINE(text)):
            for arc in self._joins(text, tokens, fragments, states):
                insort(arcs, arc)
        span = tokens.starts[0], tokens.ends[-1]
        lattice = self._compounds(Lattice("", self._lang, *span, text, tokens.spans(), arcs))
        if tokens.winners or tokens.alternatives:
            lattice = overlay(lattice, tokens, states, self._inside.__getitem__)
        return lattice

    def _fragments(self, tokens: Tokens) -> list[Fragment]:
        memos = [self._inside] * len(tokens.texts)
        # Quotation marks and dashes may come before the first word.
        first = next((i for i, text in enumerate(tokens.texts) if text[0].isalnum()), 0)
        if tokens.texts[first][0].isupper():
            memos[first] = self._initial
        for match in tokens.winners:
            if match.family.role == "entity":
                memos[match.start : match.end] = [self._in_entity] * (match.end - match.start)
        return [memo[text] for memo, text in zip(memos, tokens.texts, strict=True)]
