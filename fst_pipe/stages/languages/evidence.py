"""Scores a text in each language, from its words and their spelling."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain
from math import inf

from fst_pipe.memo import Memo
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.stages.languages.alphabet import profile_words
from fst_pipe.stages.languages.profile import Profile
from fst_pipe.stages.tokens.borders import Borders

# One cost for each language, in the order of the profiles.
Costs = tuple[float, ...]

# Any word may be a loan or a quotation, so none counts for more than this against a language.
_STRONGEST_WORD = 7.0
# The cost of a word that a profile does not list: a little more than that of its rarest word.
_UNLISTED = 17.5
# Letters are weaker evidence than a listed word: their costs are scaled, and bounded.
_SPELLING_SHARE = 0.4
_STRONGEST_SPELLING = 4.0
# A capital suggests a name, which any language may hold; less so at the start of a sentence.
_CAPITAL_SHARE = 0.25
_FIRST_WORD_SHARE = 0.5

# A longer run of characters without a space is not a word, and is ignored.
_LONGEST_CHUNK = 100
_IS_ADDRESS = re.compile(r"@|://|www\.|\\").search


class Evidence:
    """Gives a sentence its cost in each language.

    The language is not yet known, so the text is cut by the border rules of all of them at once.
    """

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self.none: Costs = (0.0,) * len(profiles)
        self._profiles = profiles
        self._cut = Borders(chain.from_iterable(profile.borders for profile in profiles)).cut
        self._words = Memo(self._of_word, capacity=50_000)
        self._chunks = Memo(partial(self._of_chunk, _CAPITAL_SHARE), capacity=50_000)
        self._first_chunks = Memo(partial(self._of_chunk, _FIRST_WORD_SHARE), capacity=10_000)

    def __call__(self, sentence: str) -> Costs:
        """How much the sentence costs in each language. Only the differences mean anything."""
        first, *others = sentence.split() or [""]
        return total([self._first_chunks[first], *map(self._chunks.__getitem__, others)])

    def _of_chunk(self, capital_share: float, chunk: str) -> Costs:
        """The costs of a run without spaces. A word with a capital counts for `capital_share`."""
        if len(chunk) > _LONGEST_CHUNK or _IS_ADDRESS(chunk):
            return self.none
        found = []
        # Most chunks are a word, perhaps with a comma or a stop, and need no rule.
        bare = chunk.rstrip(",.")
        for token in (bare,) if bare.isalpha() else self._cut(CleanText(chunk).text):
            share = 1 if token == token.lower() else capital_share
            for word in profile_words(token):
                if (costs := self._words[word]) is not self.none:
                    found.append(costs if share == 1 else tuple([share * cost for cost in costs]))
        return found[0] if len(found) == 1 else total([self.none, *found])

    def _of_word(self, word: str) -> Costs:
        listed = [profile.word_cost(word) for profile in self._profiles]
        if min(listed) < inf:
            return relative([min(cost, _UNLISTED) for cost in listed], _STRONGEST_WORD)
        if not word.isalpha():
            return self.none
        spelt = [_SPELLING_SHARE * profile.spelling_cost(word) for profile in self._profiles]
        return relative(spelt, _STRONGEST_SPELLING)


def total(costs: Iterable[Costs]) -> Costs:
    """Sum costs, language by language."""
    return tuple(map(sum, zip(*costs, strict=True)))


def relative(costs: Sequence[float], most: float) -> Costs:
    """How far each language is behind the best, up to `most`."""
    least = min(costs)
    return tuple([min(cost - least, most) for cost in costs])
