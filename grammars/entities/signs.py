"""The sign of a number. Most of these also read the left context and open the match."""

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import DIGITS, LINE_END, SPACES, alphabet
from ..strings import compact, inputs, one_of
from .characters import blank, digit, figure_start, none_of, phrases, space
from .contexts import not_after, opened, word_gap
from .figures import OTHER_SIGN, SIGN
from .number_words import NumberWords

_MINUS = "-−–"


def sign() -> pynini.Fst:
    """A minus or a plus sign."""
    return delete(one_of(_MINUS)) + _negative() | delete("+")


def signed() -> pynini.Fst:
    """A sign that touches its figure. Not after a figure and a space: `10 -15` is a range."""
    before = none_of(DIGITS) + space() | one_of('([=:;/~«“"<>*|')
    return opened(delete(before)) + sign()


def number_start() -> pynini.Fst:
    """The start of a number, with or without a sign."""
    return opened(figure_start()) | signed()


def before_currency() -> pynini.Fst:
    """The left context of a currency that precedes its number. In `5 € 10`, it follows one."""
    return delete(none_of(alphabet().alphanumeric + SPACES) | none_of(DIGITS) + space() | LINE_END)


def dashed() -> pynini.Fst:
    """A dash that is long, or apart from its figure. It is a sign only before a temperature."""
    before = none_of(DIGITS + SPACES + "°CF") + blank()
    dash = one_of(_MINUS + "—") + blank().ques
    return opened(delete(before)) + delete(dash) + _negative()


def spelt_minus(words: NumberWords, key: str) -> pynini.Fst:
    """A word for the minus sign, from the list `key`. Not in `7 minus 2` or `au moins`."""
    listed = inputs(phrases(words.data["not_before_minus"]))
    before = not_after((digit() ** (1, 3) | listed) + blank())
    word = phrases(words.data[key]) + word_gap()
    return compact(opened(before) + word + _negative())


def _negative() -> pynini.Fst:
    """Writes a minus sign in the value, and in the other value if there is one."""
    return insert(markers.FIELDS[OTHER_SIGN] + "-" + markers.FIELDS[SIGN] + "-")
