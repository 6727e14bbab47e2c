"""Describes each character to the kernel, which has no Unicode table of its own."""

from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.reading.typography import plain
from fst_pipe.stages.local_grammars.alphabet import label_of
from fst_pipe.stages.tokens.borders import CLOSING_MARKS, PARTING_MARKS
from fst_pipe.stages.words.alphabet import folded


class _Character(NamedTuple):
    """The properties of one character. kernel/base/characters.h explains the fields."""

    plain: str
    folded: str
    label: str
    space: bool
    letter: bool
    digit: bool
    upper: bool
    lower: bool
    joiner: bool
    parting: bool
    closing: bool


def characters() -> kernel.Characters:
    """A table for the kernel, which fills it as it meets new characters."""
    return kernel.Characters(_described)


def _described(char: str) -> _Character:
    # A backtick is an apostrophe only beside other characters.
    in_word = plain(char + char)[0]
    return _Character(
        plain=in_word,
        folded=folded(in_word),
        label=label_of(char),
        space=char.isspace(),
        letter=char.isalpha() and in_word.isalpha(),
        digit=char.isdigit(),
        upper=char.isupper(),
        lower=char.islower(),
        joiner=in_word in "'-",
        parting=char in PARTING_MARKS,
        closing=char in CLOSING_MARKS,
    )
