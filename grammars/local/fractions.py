"""Fractions in digits and in words. No transducer divides, so their values are tables."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd

import pynini
from pynini.lib.pynutil import delete, insert

from ..strings import compact, mapping, one_of
from .characters import digit, phrases
from .contexts import blank, read_by
from .decimals import decimal, nonzero, sequential
from .number_words import Forms, NumberWords

_VULGAR = {"¼": (1, 4), "½": (1, 2), "¾": (3, 4), "⅓": (1, 3), "⅔": (2, 3)}
_SLASHED_DENOMINATORS = *range(2, 11), 12, 16, 32, 64, 100
_USUAL_DENOMINATORS = *range(2, 11), 100, 1000
_WHOLES = range(2, 1001)

_Pairs = Iterable[tuple[int, int]]


def in_digits(words: NumberWords) -> tuple[pynini.Fst, pynini.Fst]:
    """Those that are one token, `3/4`, and those after an integer, `2 1/2`."""
    pairs = {f"{n}/{d}": (n, d) for d in _SLASHED_DENOMINATORS for n in range(1, min(d, 16))}
    slashed, vulgar = (
        mapping((written, decimal(Fraction(*pair))[1:]) for written, pair in table.items())
        for table in (pairs, _VULGAR)
    )
    whole = nonzero() + digit() ** (0, 2)
    gap = delete(blank()) + (phrases(words.data["fraction_links"]) + delete(blank())).ques
    mixed = whole + (gap + (slashed | vulgar) | vulgar)
    return compact(insert("0") + (slashed | vulgar)), compact(mixed)


class FractionWords:
    """Fractions to decimals. Like `NumberWords`, they read words that are not yet as typed."""

    def __init__(self, words: NumberWords) -> None:
        self._words = words
        self._singular = words.expand("denominators", {})
        self._plural = words.expand("plural_denominators", {})
        self._link = delete(" " + one_of(words.data["fraction_links"]) + " ")

    def plural(self) -> pynini.Fst:
        """`three fifths`."""
        usual = {(n, d) for d in _USUAL_DENOMINATORS for n in range(2, 100)}
        rare = {(n, d) for d in range(11, 33) for n in range(2, 10)}
        nouns = self._words.data["denominators_like_nouns"]
        pairs = ((n, d) for n, d in usual | rare if d not in nouns or _is_simple(n, d))
        return self._table(pairs, self._plural)

    def single(self, denominators: Iterable[int] = (*range(2, 101), 1000)) -> pynini.Fst:
        """`a fifth`, which is also how an ordinal is written."""
        return self._table(((1, d) for d in denominators), self._singular)

    def lacking_plural(self) -> pynini.Fst:
        """`three fifth`."""
        pairs = ((n, d) for d in range(3, 11) for n in range(2, d))
        return self._table(pairs, self._singular)

    def simple(self) -> pynini.Fst:
        """The fractions that people add to an integer or take of a million."""
        pairs = [(n, d) for d in range(3, 11) for n in range(2, d) if _is_simple(n, d)]
        return compact(self.single(range(2, 11)) | self._table(pairs, self._plural))

    def named(self) -> pynini.Fst:
        """Those that have no numerator: `half a`."""
        return mapping(
            (name, decimal(Fraction(value)))
            for value, names in self._words.data["fraction_names"].items()
            for name in names
        )

    def added(self) -> tuple[pynini.Fst, pynini.Fst]:
        """The decimals that follow an integer: the sure ones, and those that may be ordinals."""
        decimals = delete("0") + "." + digit().plus
        doubtful = self.single(d for d in range(3, 101) if d != 4)
        sure = pynini.difference(read_by(self.simple()), read_by(doubtful)) @ self.simple()
        half = delete(" " + one_of(self._words.data["and_a_half"])) + insert(".5")
        return compact(half | self._link + sure @ decimals), self._link + doubtful @ decimals

    def ratios(self) -> pynini.Fst:
        """`1 over 20`."""
        words = self._words
        wholes = words.up_to(4) | digit().plus
        inverse = mapping((str(d), decimal(Fraction(1, d))) for d in _WHOLES)
        one = delete(one_of(["1", *words.forms[""][1]]))
        over = delete(" " + one_of(words.data["over"]) + " ")
        return one + over + sequential(wholes @ inverse)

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
    return numerator < denominator and gcd(numerator, denominator) == 1
