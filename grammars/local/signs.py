"""The sign of a number. Each of these reads the left context too, and opens the match."""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import DIGITS, SPACES

from ..strings import compact, one_of
from .characters import digit, none_of, phrases, space
from .contexts import blank, not_after, read_by, word_gap
from .figures import OTHER_SIGN, SIGN
from .number_words import NumberWords

_MINUS = "-−–"


def sign() -> pynini.Fst:
    """Only the sign itself."""
    return delete(one_of(_MINUS)) + _negative() | delete("+")


def signed() -> pynini.Fst:
    """After a figure and a space, a hyphen makes a range: `10 -15`."""
    before = none_of(DIGITS) + space() | one_of('([=:;/~«“"<>*|')
    return delete(before) + insert(markers.OPEN) + sign()


def dashed() -> pynini.Fst:
    """A dash that is long, or apart from its figure. It is a sign only before a temperature."""
    before = none_of(DIGITS + SPACES + "°CF") + blank()
    dash = one_of(_MINUS + "—") + blank().ques
    return delete(before) + insert(markers.OPEN) + delete(dash) + _negative()


def spelt_minus(words: NumberWords, key: str) -> pynini.Fst:
    """One of the words under that key, unless it subtracts or is part of `au moins`."""
    listed = read_by(phrases(words.data["not_before_minus"]))
    before = not_after((digit() ** (1, 3) | listed) + blank())
    word = phrases(words.data[key]) + word_gap()
    return compact(before + insert(markers.OPEN) + word + _negative())


def _negative() -> pynini.Fst:
    return insert(markers.FIELDS[OTHER_SIGN] + "-" + markers.FIELDS[SIGN] + "-")
