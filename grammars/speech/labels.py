"""The labels that pass between the rules and the numbers, and those that the kernel reads."""

import sys
import unicodedata
from collections.abc import Iterable

import pynini
import regex

from fst_pipe.errors import FstPipeError

from ..alphabet import DIGITS
from ..ranges import range_table

# The digits of a number that is to be said. A text's own digits are never taken for these.
NUMERALS = "".join(chr(0xE030 + digit) for digit in range(10))
# Where two words are written as one: `drei|hundert`. The data has a `+` there.
JOINT = "\ue03a"
_FIRST_FORM = 0xE040
# The match lies between the first two. With KEEP, it stays as it is. Conditions follow.
OPEN, CLOSE, KEEP = "\ue100", "\ue101", "\ue102"
_MOST_CONDITIONS = 64

SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"


def numerals(digits: str) -> str:
    return digits.translate(str.maketrans(DIGITS, NUMERALS))


def form_labels(forms: Iterable[str]) -> dict[str, str]:
    """The label that ends a number in each of its forms."""
    return {form: chr(_FIRST_FORM + index) for index, form in enumerate(forms)}


class Conditions:
    """Gives each condition a label. A reading that has it pays its cost unless the fact is so."""

    def __init__(self) -> None:
        self.listed: list[tuple[str, bool, float]] = []

    def label(self, fact: str, *, wanted: bool, cost: float) -> str:
        if (condition := (fact, wanted, cost)) not in self.listed:
            if len(self.listed) == _MOST_CONDITIONS:
                raise FstPipeError(f"speech.toml has over {_MOST_CONDITIONS} conditions.")
            self.listed.append(condition)
        return chr(ord(KEEP) + 1 + self.listed.index(condition))

    @property
    def labels(self) -> str:
        return "".join(chr(ord(KEEP) + 1 + index) for index in range(len(self.listed)))


def read_as(signs: str) -> dict[str, str]:
    """The label of each character that speech tells apart, besides those of the alphabet.

    The digits of every script are read as ASCII's. One that is no part of a number, such as `①`,
    is read as a subscript, which is said alone.
    """
    labels = {sign: sign for sign in signs + SUPERSCRIPTS + SUBSCRIPTS + FRACTIONS}
    for char in filter(str.isdigit, map(chr, range(0x80, sys.maxunicode))):
        labels.setdefault(
            char, (DIGITS if char.isdecimal() else SUBSCRIPTS)[unicodedata.digit(char)]
        )
    return labels


def label_table(labels: dict[str, str]) -> pynini.Fst:
    """That table for the kernel. Any other character has 0."""
    own = sorted(set(labels.values()))
    sets = [
        f"[{''.join(regex.escape(char) for char in labels if labels[char] == label)}]"
        for label in own
    ]
    return range_table(sets, lambda inside: ord(own[min(inside)]) if inside else 0)
