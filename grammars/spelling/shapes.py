"""Small acceptors of what a token looks like, and of the joints that are no words."""

from enum import StrEnum

import pynini

from ..strings import costing, minimal, one_of, text
from .labels import (
    CAPITAL,
    CAPITALS,
    DIGIT,
    LETTER,
    SIGN,
    SMALL_LETTERS,
    SPACE,
)

SHAPES = "cascade/shapes"
# A letter that is typed this often in a row is stretched. A longer run counts as this many.
STRETCHED = 4


class Shape(StrEnum):
    """A label that the FST of shapes reads first, and that chooses one of its acceptors.

    Tokens of the first five shapes, and of the last, are worth correcting.
    """

    WORD = "\ue050"
    CAPITALISED = "\ue051"
    IN_CAPITALS = "\ue052"
    STRETCHED_CAPITALS = "\ue053"
    CHAIN = "\ue054"  # With a hyphen inside.
    ANY_SMALL = "\ue055"
    ANY_CAPITALISED = "\ue056"
    CODE = "\ue057"  # With a digit, or a capital inside.
    LETTERS = "\ue058"  # Each costs 1.
    SPACE = "\ue059"
    HYPHEN = "\ue05a"
    INNER_CAPITAL = "\ue05b"  # `McQuarrel`


def shapes(letters: str) -> pynini.Fst:
    """The acceptors of all the shapes in one FST, which writes nothing.

    The kernel reads a character that has no arc of its own as LETTER, DIGIT or SIGN.
    """
    letter = one_of(letters + LETTER)
    capitals = one_of(CAPITAL + CAPITALS)
    joiner = one_of("-'")
    small = letter | joiner | one_of(DIGIT + SIGN)
    anything = (small | capitals | text(SMALL_LETTERS)).star
    # Letters, joined by marks or by one misread digit. Codes and symbols are no misspellings.
    run = letter + ((capitals | text(SMALL_LETTERS)).ques + letter).star
    ending = text("'") | text(DIGIT) + letter + letter.plus
    word = minimal(run + (joiner + capitals.ques + run).star + ending.ques) - letter
    stretched = one_of(char * STRETCHED for char in letters)
    inner_capital = minimal(anything + letter + capitals + anything)
    acceptors = {
        Shape.WORD: word | "-" + word,
        Shape.CAPITALISED: text(CAPITAL) + (word - inner_capital),
        Shape.INNER_CAPITAL: text(CAPITAL) + word,
        Shape.IN_CAPITALS: text(CAPITALS) + word,
        Shape.STRETCHED_CAPITALS: text(CAPITALS) + letter.star + stretched + letter.star,
        Shape.CHAIN: word @ (anything + "-" + anything),
        Shape.ANY_SMALL: small + anything,
        Shape.ANY_CAPITALISED: capitals + anything,
        Shape.CODE: letter + anything + (text(DIGIT) | capitals) + anything,
        Shape.LETTERS: costing(letter | joiner, 1).plus,
        Shape.SPACE: text(SPACE),
        Shape.HYPHEN: text("-"),
    }
    labelled = pynini.union(*(text(name.value) + fst for name, fst in acceptors.items()))
    return pynini.arcmap(minimal(labelled), map_type="output_epsilon")
