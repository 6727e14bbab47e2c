"""The price of leaving a word unknown, on the scale of a correction's cost."""

import re
from functools import cached_property
from math import inf

import pywrapfst

from fst_pipe.bundle import Bundle
from fst_pipe.machines.strings import acceptor
from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo
from fst_pipe.stages.spelling.markers import EDGE, OTHER
from fst_pipe.stages.spelling.model import Settings

_LETTERS = re.compile(r"[^\W\d_]+")


class Likeness:
    def __init__(self, bundle: Bundle, settings: Settings) -> None:
        self._bundle = bundle
        self._settings = settings
        self._surprises = Memo(self._surprise, capacity=2_000)

    def __call__(self, word: str) -> float:
        """What a lower-case string costs as a new word, a loan or an abbreviation."""
        settings = self._settings
        surprise = sum(map(self._surprises.__getitem__, _LETTERS.findall(word)))
        as_loan = settings.loan_word + self.loan_rarity(word)
        as_new_word = settings.new_word + settings.new_word_slope * surprise
        return min(as_new_word, as_loan, settings.abbreviation + settings.per_letter * len(word))

    def loan_rarity(self, word: str) -> float:
        """How rare texts find a word that the lexicon lacks; infinite if they hardly have it."""
        return self._loans.transduce(word).get(word, inf)

    @cached_property
    def _loans(self) -> Table:
        return self._bundle.table("spelling/loans")

    @cached_property
    def _model(self) -> pywrapfst.Fst:
        return self._bundle.fst("spelling/likeness")

    @cached_property
    def _alphabet(self) -> frozenset[str]:
        # State 0 has the empty history, and so an arc for every letter.
        return frozenset(chr(arc.ilabel) for arc in self._model.arcs(0))

    def _surprise(self, letters: str) -> float:
        seen = "".join(char if char in self._alphabet else OTHER for char in letters)
        paths = pywrapfst.compose(acceptor(seen + EDGE), self._model)
        return float(pywrapfst.shortestdistance(paths, reverse=True)[paths.start()])
