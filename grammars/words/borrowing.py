"""Which English words a language uses as its own, and which it only quotes."""

from collections.abc import Iterable

from ..build import Build
from .english import english_words
from .frequencies import Frequencies

# A shorter word is a slip away from too many others.
_SHORTEST = 4
# Only a loan that is at least this common may become a form of the lexicon.
_RAREST_SETTLED = 15.0
# A word's gap is its cost in the language less its cost in English. Any English word is sometimes
# quoted, but a loan has a small gap. A word that is commoner than in English is some other word:
# German `informatic`.
_LEAST_GAP = -1.0
_LOAN_GAP = 2.0
# An everyday word with a sense in computing is borrowed in that sense alone: `commit`.
_TERM_GAP = 4.0


class Borrowing:
    """Finds a language's English loans by their frequencies. In English, every word qualifies."""

    def __init__(self, build: Build, frequencies: Frequencies) -> None:
        self._english = english_words(build)
        self._here = frequencies
        self._in_english = Frequencies(build, "en")
        self._borrows = build.lang != "en"

    def is_english(self, form: str) -> bool:
        return form.lower() in self._english.everyday

    def settled_loans(self) -> list[str]:
        """The everyday English words that are common in the language."""
        common = (w for w in self._english.everyday if self._here.cost(w) <= _RAREST_SETTLED)
        return list(filter(self._is_loan, common))

    def plurals(self, words: Iterable[str]) -> list[str]:
        """The words' plurals in `-s` that the language uses."""
        return [word + "s" for word in words if self._takes_s(word)]

    def loans(self) -> list[str]:
        """Each loan and each term of computing, with its plural."""
        everyday, learned, computing = self._english
        loans = list(filter(self._is_loan, everyday | learned))
        for term in computing:
            if len(term) >= _SHORTEST and (term not in everyday or self._gap(term) <= _TERM_GAP):
                loans.append(term)
        return loans + self.plurals(loans)

    def _gap(self, word: str) -> float:
        return self._here.cost(word) - self._in_english.cost(word)

    def _is_loan(self, word: str) -> bool:
        is_used = word in self._here.listed or not self._borrows
        is_long = len(word) >= _SHORTEST
        return is_used and is_long and _LEAST_GAP <= self._gap(word) <= _LOAN_GAP

    def _takes_s(self, word: str) -> bool:
        """Whether the plural in `-s` is used, and regular: by the list, or else by the ending."""
        everyday, plural = self._english.everyday, word + "s"
        is_regular = plural in everyday if word in everyday else word[-1] not in "sxy"
        return is_regular and plural in self._here.listed
