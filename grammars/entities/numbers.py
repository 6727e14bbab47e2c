"""Numbers in digits, in words and in Roman numerals."""

from collections.abc import Iterator
from fractions import Fraction

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from .. import markers
from ..alphabet import DIGITS, OTHER_SYMBOL, SPACES, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing, inputs, mapping, one_of, text
from . import costs, counts, fractions, signs
from .amount_ranges import AmountRanges
from .amounts import Amounts
from .characters import (
    below_thousand,
    blank,
    digit,
    figure_end,
    figure_start,
    none_of,
    nonzero,
    phrases,
    space,
    word_edge,
)
from .contexts import closed, code_end, excluding, not_before, opened
from .decimals import decimal
from .figures import (
    figure,
    guessed_figures,
    leading_point,
    merged,
    roman,
    settled_figures,
    sole_value,
)
from .settings import Settings
from .spelt_amounts import SpeltAmounts
from .unread_numbers import unread_numbers

NUMBER = Family("number", "_NUMBER")


def numbers(build: Build) -> Parts:
    amounts = Amounts(build)
    data = amounts.data
    figures = merged(settled_figures(data), guessed_figures(data))
    others = *_roman(amounts), _before_plural(data), *_codes(data), _power(data)
    # Each group has gates of its own: in one deterministic gate, their states would multiply.
    return (
        family_parts(NUMBER, *amounts.patterns(figures))
        | family_parts(NUMBER.part("words"), *SpeltAmounts(amounts).patterns())
        | family_parts(NUMBER.part("unread"), *unread_numbers(amounts))
        | family_parts(NUMBER.part("ranges"), *AmountRanges(amounts).patterns())
        | family_parts(NUMBER.part("fractions"), *_fractions(amounts))
        | family_parts(NUMBER.part("others"), *others)
    )


def _fractions(amounts: Amounts) -> Iterator[pynini.Fst]:
    """`3/4`, `2 1/2` and `.08`."""
    units, one_token = amounts.units, insert(markers.ONE_TOKEN)
    simple, mixed = fractions.in_digits(amounts.words)
    point = leading_point(amounts.data)
    scaled = sole_value(amounts.multiples.of_figure(simple | mixed | point))
    unit = units.of_measures | units.of_things
    with_unit = closed(units.touching(unit) | units.apart(unit))
    alone = costing(insert(markers.UNCUT) + closed(figure_end()), costs.POSSIBLE)
    fraction = sole_value(one_token + simple | mixed)
    start = signs.number_start()
    # A point after a word or another mark is punctuation.
    before_point = opened(delete(one_of(SPACES + "([=<>~"))) | signs.signed()
    yield start + fraction + (alone | with_unit)
    yield before_point + (sole_value(one_token + point) | scaled) + (alone | with_unit)
    yield from _with_subunits(amounts)


def _with_subunits(amounts: Amounts) -> Iterator[pynini.Fst]:
    """`5 ft 2 in`, as a decimal of the larger unit."""
    gap = delete(blank()) | insert(markers.CUT)
    for code, unit in amounts.units.data["subunits"].items():
        shares = {str(n): decimal(Fraction(n, unit["parts"]))[1:] for n in range(unit["parts"])}
        whole = sole_value(below_thousand()) + gap + phrases(unit["names"])
        rest = gap + mapping(shares) + gap + phrases(unit["part_names"])
        yield marked(figure_start(), whole + rest + insert(text(markers.UNIT + code)), word_edge())


def _roman(amounts: Amounts) -> Iterator[pynini.Fst]:
    """A Roman numeral: below 40 and of two letters or more by itself, or any after a label."""
    uncut = insert(markers.UNCUT)
    unlabelled = costing(roman(range(2, 40), shortest=2), costs.GENERIC)
    yield marked(word_edge(), uncut + unlabelled, word_edge())
    numeral = roman(n for n in range(1, 100) if n not in amounts.data["not_roman"])
    yield marked(amounts.label(), uncut + numeral, figure_end())


def _before_plural(data: Settings) -> pynini.Fst:
    """A figure before a word that looks like a plural, and so a count and no year."""
    plural = counts.plural(data)
    count = nonzero() + digit() ** (2, 3)
    body = insert(markers.UNCUT) + costing(count, costs.BEFORE_PLURAL)
    spaced = marked(figure_start(), body, delete(one_of(SPACES) + plural) + word_edge())
    # A missing space: `3|voitures`.
    glued = costing(nonzero() + digit() ** (0, 3), costs.NO_UNIT)
    return spaced | marked(figure_start(), glued, delete(plural) + word_edge())


def _codes(data: Settings) -> Iterator[pynini.Fst]:
    """Scores and versions (`4-3`, `2.6.32`) are numbers without a value."""
    marks = "".join(data["code_marks"])
    hour, minutes = digit() ** (1, 2), one_of(".:") + one_of("012345") + digit()
    times = hour + (minutes + "-" + hour + minutes.ques | "-" + hour + minutes)
    code = delete(excluding(digit().plus + (one_of(marks) + digit().plus).plus, times))
    before = delete(none_of(alphabet().alphanumeric + marks) | none_of(DIGITS) + one_of(marks))
    # Dearer than a number with a foreign decimal mark, which has a value.
    cost = costs.MALFORMED + 2 * costs.GENERIC
    # A range of times is no code, and each end has a match of its own: `9:15-10:45`, `14-18 h`.
    after = not_before(blank() + "h", code_end(marks))
    yield marked(before, insert(markers.UNCUT) + costing(code, cost), after, one_token=True)
    with_decimals = costing(hour + "." + digit() ** 2, cost)
    yield marked(before, with_decimals, delete("-" + hour + minutes) + code_end(marks))
    yield marked(delete(hour + minutes + "-"), with_decimals, code_end(marks))


def _power(data: Settings) -> pynini.Fst:
    """`3 × 10^8`, `2^10` and `1e-5` are numbers without a value."""
    number = delete(inputs(figure(data)))
    exponent = "^" + one_of("-−+").ques + digit().plus | one_of("²³" + OTHER_SYMBOL) ** (1, 3)
    times_ten = delete(space().ques + one_of("×x*·") + space().ques + "10" + exponent)
    power = number + (times_ten | delete(one_of("^eE") + one_of("-−+").ques + digit().plus))
    return marked(figure_start(), insert(markers.UNCUT) + power, figure_end())
