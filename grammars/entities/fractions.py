"""Fractions in digits and in words. A transducer cannot divide, so their values are listed."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd
from typing import NamedTuple
from unicodedata import numeric

import pynini
from pynini.lib.pynutil import delete, insert

from ..strings import compact, inputs, mapping, one_of
from .characters import below_thousand, blank, digit, phrases
from .decimals import decimal, sequential
from .number_words import Forms, NumberWords

_VULGAR = {sign: Fraction(numeric(sign)).limit_denominator() for sign in "¼½¾⅓⅔⅕⅙⅚⅛⅜⅝⅞"}
_SLASHED_DENOMINATORS = *range(2, 11), 12, 16, 32, 64, 100
_USUAL_DENOMINATORS = *range(2, 11), 100, 1000
_RARE_DENOMINATORS = range(11, 33)
_RATIO_DENOMINATORS = range(2, 1001)
_LARGEST_SLASHED_NUMERATOR = 15

_Pairs = Iterable[tuple[int, int]]


def in_digits(words: NumberWords) -> tuple[pynini.Fst, pynini.Fst]:
    """The fractions that stand alone, `3/4`, and the mixed numbers, `2 1/2`."""
    numerators = range(1, _LARGEST_SLASHED_NUMERATOR + 1)
    typed = {f"{n}/{d}": Fraction(n, d) for d in _SLASHED_DENOMINATORS for n in numerators if n < d}
    # These write the point and the decimals, without the zero before them.
    slashed, vulgar = (
        mapping((written, decimal(value)[1:]) for written, value in table.items())
        for table in (typed, _VULGAR)
    )
    gap = delete(blank()) + (phrases(words.data["fraction_links"]) + delete(blank())).ques
    mixed = below_thousand() + (gap + (slashed | vulgar) | vulgar)
    return compact(insert("0") + (slashed | vulgar)), compact(mixed)


class Mixed(NamedTuple):
    """Readings that end in a fraction added to an integer, by how sure they are."""

    sure: pynini.Fst
    doubtful: pynini.Fst  # The last word may be an ordinal: `two and a third`.


class FractionWords:
    """Maps fractions in words to decimals. `NumberWords.as_typed` makes them read a text."""

    def __init__(self, words: NumberWords) -> None:
        self._words = words
        self._singular = words.expand("denominators", {})
        self._plural = words.expand("plural_denominators", {})
        self._link = delete(" " + one_of(words.data["fraction_links"]) + " ")

    def plural(self) -> pynini.Fst:
        """`three fifths`."""
        usual = {(n, d) for d in _USUAL_DENOMINATORS for n in range(2, 100)}
        rare = {(n, d) for d in _RARE_DENOMINATORS for n in range(2, 10)}
        nouns = self._words.data["denominators_like_nouns"]
        pairs = ((n, d) for n, d in usual | rare if d not in nouns or _is_simple(n, d))
        return self._table(pairs, self._plural)

    def single(self, denominators: Iterable[int] = (*range(2, 101), 1000)) -> pynini.Fst:
        """`a fifth`, which is also how an ordinal is written."""
        return self._table(((1, d) for d in denominators), self._singular)

    def lacking_plural(self) -> pynini.Fst:
        """`three fifth`, whose denominator should be a plural."""
        pairs = ((n, d) for d in range(3, 11) for n in range(2, d))
        return self._table(pairs, self._singular)

    def simple(self) -> pynini.Fst:
        """The fractions that people add to an integer or take of a million."""
        pairs = [(n, d) for d in range(3, 11) for n in range(2, d) if _is_simple(n, d)]
        return compact(self.single(range(2, 11)) | self._table(pairs, self._plural))

    def named(self) -> pynini.Fst:
        """The fractions that have no numerator: `half a`."""
        return mapping(
            (name, decimal(Fraction(value)))
            for value, names in self._words.data["fraction_names"].items()
            for name in names
        )

    def added(self) -> Mixed:
        """A fraction that follows an integer, to its point and decimals: `and a half` to `.5`."""
        decimals = delete("0") + "." + digit().plus
        # A half and a quarter have names that are no ordinals.
        doubtful = self.single(d for d in range(3, 101) if d != 4)
        sure = pynini.difference(inputs(self.simple()), inputs(doubtful)) @ self.simple()
        half = delete(" " + one_of(self._words.data["and_a_half"])) + insert(".5")
        return Mixed(compact(half | self._link + sure @ decimals), self._link + doubtful @ decimals)

    def ratios(self) -> pynini.Fst:
        """`1 over 20`, `three out of four`."""
        words = self._words
        wholes = words.up_to(4) | digit().plus
        inverse = mapping((str(d), decimal(Fraction(1, d))) for d in _RATIO_DENOMINATORS)
        one = delete(one_of(["1", *words.forms[""][1]]))
        over = delete(" " + one_of(words.data["over"]) + " ")
        small = (
            words.small({n: ""}) + over + words.small({d: decimal(Fraction(n, d))})
            for d in range(3, 11)
            for n in range(2, d)
        )
        return one + over + sequential(wholes @ inverse) | compact(pynini.union(*small))

    def _table(self, pairs: _Pairs, denominators: Forms) -> pynini.Fst:
        numerators = self._words.forms[""] | {1: self._words.data["numerator_one"]}
        return sequential(
            mapping(
                (f"{numerator} {denominator}", decimal(Fraction(n, d)))
                for n, d in sorted(pairs)
                for numerator in numerators.get(n, [])
                for denominator in denominators.get(d, [])
            )
        )


def _is_simple(numerator: int, denominator: int) -> bool:
    """Whether the fraction is below 1 and in its lowest terms."""
    return numerator < denominator and gcd(numerator, denominator) == 1
