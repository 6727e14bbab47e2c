"""Arithmetic on the values that the grammars write: decimals such as `1200.5`."""

from fractions import Fraction

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..strings import compact, text
from .characters import digit, nonzero

_PLACES = 6  # The decimals kept of a fraction that has no end, such as a third.


def zeros(count: int) -> pynini.Fst:
    return insert("0" * count)


def without_leading_zeros() -> pynini.Fst:
    return delete("0").star + (nonzero() + digit().star | "0")


def padded(width: int) -> pynini.Fst:
    """Pads a positive integer of up to `width` digits with zeros, to exactly that many."""
    return pynini.union(*(zeros(width - 1 - n) + nonzero() + digit() ** n for n in range(width)))


def decimal(value: Fraction) -> str:
    """The value as the grammars write it, with no trailing zeros: `0.75`."""
    return f"{float(value):.{_PLACES}f}".rstrip("0").rstrip(".")


def times_ten_to(power: int) -> pynini.Fst:
    """Multiplies a decimal by moving its point to the right. `GLUE` markers pass through."""
    short = pynini.union(*(digit() ** n + zeros(power - n) for n in range(1, power)))
    long = digit() ** power + (insert(".") + digit().plus).ques
    decimals = zeros(power) | delete(".") + (short | long)
    glue = text(markers.GLUE)
    below_one = decimals @ (without_leading_zeros() + (text(".") + digit().plus).ques)
    whole = nonzero() + (digit() | glue).star
    return compact(whole + decimals | delete("0") + glue.ques + below_one)


def sequential(table: pynini.Fst) -> pynini.Fst:
    """The same finite table, made to write each digit as soon as the input settles it."""
    deterministic = pynini.determinize(pynini.rmepsilon(table), det_type="disambiguate")
    return compact(deterministic)
