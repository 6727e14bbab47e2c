"""Unsigned numbers in digits, as a language's numbers.toml says they are written."""

from collections.abc import Iterable
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import SPACES
from ..family import field
from ..strings import compact, costing, mapping, minimal, one_of, text
from . import costs
from .characters import below_thousand, digit, none_of, nonzero, space
from .contexts import excluding
from .decimals import without_leading_zeros
from .settings import Settings

# The fields of a number, then those of its other value. TAIL holds cents, or the digits after the
# mark of a figure that has two values.
SIGN, NUMBER, TAIL, UNIT, OTHER, OTHER_SIGN, OTHER_NUMBER, OTHER_TAIL = range(8)

_ROMAN_UNITS = "", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"
_ROMAN_TENS = "", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"
_MOST_GROUPS = 5
# A figure with three points may be an IP address.
_MOST_FOREIGN_POINTS = 2


class Figures(NamedTuple):
    """How figures are read in three contexts, which may give `1,500` different values."""

    measure: pynini.Fst  # Alone, or before a unit that may have thousandths. It fills the fields.
    things: pynini.Fst  # Before what is counted whole. It fills the fields too.
    multiplier: pynini.Fst  # Before a scale word. It writes a bare decimal.


def sole_value(number: pynini.Fst) -> pynini.Fst:
    """Write a number that has no other value, and clear the sign written for that value."""
    return insert(markers.FIELDS[OTHER_SIGN]) + field(NUMBER, number)


def roman(values: Iterable[int], shortest: int = 1, *, lower: bool = False) -> pynini.Fst:
    """Roman numerals below 100, of at least `shortest` letters, to digits."""
    numerals = {_ROMAN_TENS[n // 10] + _ROMAN_UNITS[n % 10]: str(n) for n in values}
    return mapping(
        (numeral.lower() if lower else numeral, value)
        for numeral, value in numerals.items()
        if len(numeral) >= shortest
    )


def figure(data: Settings, glue: str = "") -> pynini.Fst:
    """Maps a figure to its decimal. `glue` is written wherever the border rules may cut it."""
    own, foreign = data["decimal_marks"], data["foreign_decimal_marks"]

    def decimals(marks: str) -> pynini.Fst:
        points = one_of(set(own) - set(marks))
        points |= costing(one_of(set(foreign) - set(marks)), costs.MALFORMED)
        return (delete(points) + insert(".") + digit().plus).ques

    def groups(marks: str, fewest: int, most: int) -> pynini.Fst:
        return below_thousand() + (insert(glue) + delete(one_of(marks)) + digit() ** 3) ** (
            fewest,
            most,
        )

    found = without_leading_zeros() + decimals("")
    for marks in data["group_marks"]:
        found |= groups(marks, 1, _MOST_GROUPS) + decimals(marks)
    # Another language's groups are unambiguous if there are two, or if decimals follow them.
    for mark in data["foreign_group_marks"]:
        most = _MOST_FOREIGN_POINTS if mark == "." else _MOST_GROUPS
        points = set(own if mark in SPACES else ".,") - {mark}
        rest = delete(one_of(points)) + insert(".") + digit().plus
        found |= costing(groups(mark, 2, most) | groups(mark, 1, most) + rest, costs.MALFORMED)
        if mark in SPACES:  # `2 000` is one number, since `000` is none by itself.
            found |= below_thousand() + insert(glue) + delete(mark) + "0" + digit() ** 2
    for mark in data["lakh_marks"]:
        pairs = (delete(mark) + digit() ** 2) ** (1, 3)
        found |= nonzero() + digit().ques + pairs + delete(mark) + digit() ** 3 + decimals(mark)
    return compact(found)


def leading_point(data: Settings) -> pynini.Fst:
    """A figure that starts with its decimal mark: `.08`."""
    point = one_of({*data["decimal_marks"], *data["foreign_decimal_marks"]} & set(".,"))
    return insert("0") + delete(point) + insert(markers.GLUE + ".") + digit().plus


def unsettled(marks: Iterable[str]) -> pynini.Fst:
    """The figures in which one of `marks` may part either thousands or thousandths."""
    return below_thousand() + one_of(marks) + digit() ** 3


def settled_figures(data: Settings) -> Figures:
    """The figures that every region reads alike."""
    regional = unsettled(data["regional_marks"])
    digits = sole_value(_as_tokens(excluding(figure(data), regional), data))
    return Figures(digits, digits, excluding(figure(data, markers.GLUE), regional))


def regional_figures(data: Settings, decimal_marks: Iterable[str]) -> Figures:
    """The figures that regions differ on, as one with these decimal marks reads them."""
    regional = set(data["regional_marks"])
    points = {mark: "." if mark in decimal_marks else "" for mark in regional}
    number = below_thousand() + mapping(points) + digit() ** 3
    digits = sole_value(insert(markers.ONE_TOKEN) + number)
    return Figures(digits, digits, number)


def guessed_figures(data: Settings) -> Figures:
    """The figures that regions differ on, as they are read when no region is known."""
    usual = regional_figures(data, data["decimal_marks"])
    if data["regions_often_differ"]:
        marks, own = data["regional_marks"], data["decimal_marks"]
        thousands = _both_ways(marks, "", ".", digit() ** 3)
        # Three decimals seldom end in two zeros, so `3,500` is read as thousands.
        uneven = minimal(pynini.difference(digit() ** 3, digit() + "00"))
        thousandths = _both_ways(marks, ".", "", uneven)
        decimal_looking = below_thousand() + one_of(own) + uneven
        measure = excluding(thousands, decimal_looking) | decimal_looking @ thousandths
        usual = Figures(measure, thousands, regional_figures(data, []).multiplier)
    return Figures(*(costing(compact(reading), costs.GUESSED) for reading in usual))


def merged(*figures: Figures) -> Figures:
    """The union of several readings, context by context."""
    return Figures(*(compact(pynini.union(*readings)) for readings in zip(*figures, strict=True)))


def _both_ways(marks: list[str], point: str, other_point: str, tails: pynini.Fst) -> pynini.Fst:
    """Reads `1,500`, and writes `point` for its mark in the value, `other_point` in the other."""
    head = _twice(below_thousand(), markers.FIELDS[NUMBER], markers.FIELDS[OTHER_NUMBER])
    tail = _twice(tails, markers.FIELDS[TAIL] + point, markers.FIELDS[OTHER_TAIL] + other_point)
    opening = field(OTHER, insert(markers.OTHER_VALUE + markers.ONE_TOKEN))
    return opening + head + delete(one_of(marks)) + tail


def _twice(digits: pynini.Fst, before_first: str, before_second: str) -> pynini.Fst:
    """Writes the digits twice. The states must remember them, so `digits` must be a short list."""
    strings = digits.copy().optimize().paths().istrings()
    return insert(before_first) + compact(
        pynini.union(*(text(string) + insert(before_second + string) for string in strings))
    )


def _as_tokens(digits: pynini.Fst, data: Settings) -> pynini.Fst:
    """A figure is one token, unless the language cuts it at the spaces between its groups."""
    one_token = insert(markers.ONE_TOKEN)
    if not data["cut_between_groups"]:
        return one_token + digits
    unspaced = none_of(SPACES).star
    spaced = (unspaced + space()).plus + unspaced
    return compact(one_token + unspaced @ digits | spaced @ digits)
