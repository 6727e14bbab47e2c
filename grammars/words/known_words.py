"""The word list so far, for steps that must tell a new word from a misspelling of a known one."""

import unicodedata
from collections.abc import Iterable, Mapping
from functools import cached_property

from ..build import Build, Parts
from ..strings import weighted_words
from .acceptors import RAREST_COUNTED
from .frequencies import UNLISTED, Frequencies

# Words that a source vouches for, but that are no forms of the lexicon: they are seldom
# corrected, and are never a correction themselves. A later step may list more such rarer words.
VOUCHED = "_vouched_words"
RARER_WORDS = "_rarer_words"
# Spellings that a norm accepts beside the lexicon's. They are never corrected.
ACCEPTED_SPELLINGS = "_accepted_spellings"

# A rarer word is seldom the one that was meant.
_RAREST_NEIGHBOUR = 15.5


class KnownWords:
    """The forms that earlier steps imported, and how common those that resemble a new form are."""

    def __init__(self, build: Build, frequencies: Frequencies) -> None:
        self._build = build
        self._frequencies = frequencies
        self._look_up = build.kernel_fst("_word_list").transduce

    def __contains__(self, form: str) -> bool:
        return bool(self._look_up(form))

    def twin_cost(self, form: str) -> float:
        """The cost of the commonest known word that differs in case and accents alone."""
        return self._twins.get(unaccented(form), UNLISTED)

    def neighbours_lead(self, form: str) -> float:
        """How much cheaper than the form the commonest known word within about one edit is."""
        keys = _shortened(unaccented(form))
        return self._frequencies.cost(form) - min(self._neighbours.get(k, UNLISTED) for k in keys)

    def new_among(self, forms: Iterable[str]) -> list[str]:
        """The plain words that are more than a known one without its capital or its accents."""
        new = (form for form in forms if form.isalpha() and form not in self)
        return sorted(form for form in new if self.twin_cost(form) == UNLISTED)

    def extended(self, forms: Mapping[str, float], vouched: Iterable[str]) -> Parts:
        """The parts of earlier steps, with more forms and more vouched words."""
        earlier = self._build.optional(VOUCHED)
        return {
            "_word_list": self._build.fst("_word_list").union(weighted_words(forms)),
            VOUCHED: sorted({*vouched, *earlier}),
        }

    @cached_property
    def _twins(self) -> dict[str, float]:
        """For each spelling without case and accents, the cost of its commonest known word."""
        twins: dict[str, float] = {}
        for word, cost in self._frequencies.listed.items():
            if cost > RAREST_COUNTED:
                break
            # wordfreq writes `ß` as `ss`.
            if word in self or word.title() in self or word.replace("ss", "ß") in self:
                twins.setdefault(unaccented(word), cost)
        return twins

    @cached_property
    def _neighbours(self) -> dict[str, float]:
        """For each common word less at most one letter, the lowest cost of a word that gives it."""
        common = [(word, cost) for word, cost in self._twins.items() if cost <= _RAREST_NEIGHBOUR]
        return {key: cost for word, cost in reversed(common) for key in _shortened(word)}


def unaccented(form: str) -> str:
    """The form in lower case and without accents. One that is not ASCII keeps only its letters."""
    if form.isascii():
        return form.lower()
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", form.casefold())))


def _shortened(word: str) -> Iterable[str]:
    """The word, whole and without each letter. Two words that are an edit apart share one."""
    return (word[:at] + word[at + 1 :] for at in range(len(word) + 1))
