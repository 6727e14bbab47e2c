"""Numbers in digits, in words and in Roman numerals."""

from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import DIGITS, LOWER, SPACES
from fst_pipe.stages.local_grammars.families import Family

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import compact, costing, mapping, one_of
from . import costs
from .characters import (
    ALPHANUMERIC,
    digit,
    figure_end,
    figure_start,
    none_of,
    phrases,
    space,
    word_edge,
)
from .number_words import NumberWords, without_leading_zeros
from .settings import Settings

_ROMAN_UNITS = "", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"
_ROMAN_TENS = "", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"
_VULGAR_FRACTIONS = {"¼": (1, 4), "½": (1, 2), "¾": (3, 4), "⅓": (1, 3), "⅔": (2, 3)}
_DENOMINATORS = *range(2, 11), 12, 16, 100
# Shorter words that end like a plural are mostly grammatical.
_SHORTEST_PLURAL_STEM = 4


def numbers(build: Build) -> Parts:
    data = Settings(build, "numbers.toml")
    uncut = insert(markers.UNCUT)
    digits = _as_tokens(data)
    not_digit = delete(none_of(DIGITS))
    # Any digits are offered, for a cut that another match makes may free them: `14|h|30`.
    bare = marked(not_digit, uncut + costing(digits, costs.GENERIC), not_digit)
    spelt = NumberWords(build).any_cardinal() | costing(roman(range(2, 40), 2), costs.GENERIC)
    return family_parts(
        Family("number", "_NUMBER"),
        bare,
        marked(word_edge(), uncut + spelt, word_edge()),
        _signed_or_counting(data, digits),
        _labelled(data, digits),
        _before_plural(data),
        _fractions(),
        _codes(data),
    )


def roman(values: Iterable[int], shortest: int = 1, *, lower: bool = False) -> pynini.Fst:
    """Roman numerals below 100, of at least `shortest` letters, to digits."""
    numerals = {_ROMAN_TENS[n // 10] + _ROMAN_UNITS[n % 10]: str(n) for n in values}
    return mapping(
        (numeral.lower() if lower else numeral, value)
        for numeral, value in numerals.items()
        if len(numeral) >= shortest
    )


def figure(data: Settings, between_groups: str = "") -> pynini.Fst:
    """An unsigned number in digits, written as numbers.toml says, to a decimal."""
    integer = without_leading_zeros()
    for marks in data["group_marks"]:
        group = insert(between_groups) + delete(one_of(marks)) + digit() ** 3
        integer |= one_of("123456789") + digit() ** (0, 2) + group ** (1, 5)
    foreign = costing(one_of(data["foreign_decimal_marks"]), costs.MALFORMED)
    point = delete(one_of(data["decimal_marks"]) | foreign) + insert(".")
    return compact(integer + (point + digit().plus).ques)


def _as_tokens(data: Settings) -> pynini.Fst:
    """A figure is one token, unless the language cuts it at the spaces between its groups."""
    digits, one_token = figure(data), insert(markers.ONE_TOKEN)
    if not data["cut_between_groups"]:
        return one_token + digits
    unspaced = none_of(SPACES).star
    spaced = (unspaced + space()).plus + unspaced
    return compact(one_token + unspaced @ digits | spaced @ digits)


def _signed_or_counting(data: Settings, digits: pynini.Fst) -> pynini.Fst:
    """A sign before a figure, or a unit after it, shows where the token ends: `-5`, `25|cl`."""
    # After a figure and a space, a hyphen makes a range: `10 -15`.
    before_sign = delete(none_of(DIGITS) + space() | one_of('([=:;/~«“"'))
    signed = mapping({"-": "-", "−": "-", "+": ""}) + digits
    before_figure = delete(none_of(ALPHANUMERIC + ".,-_") | none_of(ALPHANUMERIC) + one_of(".,-_"))
    unit = delete(one_of(data["symbols"])) | phrases(data["counted"])
    out_of = delete("/" + digit()) + figure_end()  # `7d/7`
    counting = delete(space().ques) + unit + (figure_end() | out_of)
    return pynini.union(
        marked(before_sign, costing(signed, costs.GENERIC), figure_end()),
        marked(before_sign, signed, counting),
        marked(before_figure, digits, counting),
    )


def _labelled(data: Settings, digits: pynini.Fst) -> pynini.Fst:
    """`page 1998` is no year, and `tome V` no initial."""
    label = word_edge() + phrases(data["labels"]) + delete(space())
    sign = delete(one_of(data["prefixes"]) + space().ques)
    numeral = roman(n for n in range(1, 100) if n not in data["not_roman"])
    number = insert(markers.UNCUT) + (digits | numeral)
    return marked(label, number, figure_end()) | marked(sign, digits, _code_end())


def _code_end(marks: str = "-.,:/") -> pynini.Fst:
    """Where no further part of a code follows, as one does in `n°2010-626`."""
    return delete(none_of(ALPHANUMERIC + marks) | one_of(marks) + none_of(DIGITS))


def _before_plural(data: Settings) -> pynini.Fst:
    stem = one_of(LOWER) ** _SHORTEST_PLURAL_STEM + one_of(LOWER).star
    plural = pynini.difference(stem + one_of(data["plural_endings"]), one_of(data["not_plurals"]))
    count = one_of("123456789") + digit() ** (2, 3)
    body = insert(markers.UNCUT) + costing(count, costs.BEFORE_PLURAL)
    spaced = marked(figure_start(), body, delete(one_of(SPACES) + plural) + word_edge())
    # A missing space: `3|voitures`.
    glued = one_of("123456789") + digit() ** (0, 3)
    return spaced | marked(figure_start(), glued, delete(plural) + word_edge())


def _fractions() -> pynini.Fst:
    def decimal_part(numerator: int, denominator: int) -> str:
        return f"{numerator / denominator:.6f}".strip("0")

    slashed = mapping(
        (f"{n}/{d}", decimal_part(n, d)) for d in _DENOMINATORS for n in range(1, min(d, 16))
    )
    vulgar = mapping({sign: decimal_part(*ratio) for sign, ratio in _VULGAR_FRACTIONS.items()})
    whole = one_of("123456789") + digit().ques
    fraction = pynini.union(
        insert(markers.ONE_TOKEN + "0") + (slashed | vulgar),
        whole + delete(" ") + (slashed | vulgar),
        whole + vulgar,
    )
    body = insert(markers.UNCUT) + costing(fraction, costs.POSSIBLE)
    return marked(figure_start(), body, figure_end())


def _codes(data: Settings) -> pynini.Fst:
    """Scores, versions and references (`4-3`, `2.6.32`) are numbers without a value."""
    marks = "".join(data["code_marks"])
    code = delete(digit().plus + (one_of(marks) + digit().plus).plus)
    before = delete(none_of(ALPHANUMERIC + marks) | none_of(DIGITS) + one_of(marks))
    # Dearer than a number with a foreign decimal mark, which has a value.
    body = insert(markers.UNCUT) + costing(code, costs.MALFORMED + 2 * costs.GENERIC)
    return marked(before, body, _code_end(marks), one_token=True)
