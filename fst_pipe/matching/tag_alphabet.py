"""The alphabet of local grammars over tokens.

Each token is written as its tag: gap, shape, status, the labels of the word classes that it
belongs to (as the bundle's `classes` FST gives them), and END. An EDGE token stands at each end
of a passage.
"""

from enum import StrEnum

END = ";"
# The value of a boundary rule that ends a sentence; any other value holds it together.
BREAK = "break"


class Gap(StrEnum):
    """What comes before the token."""

    GLUED = "+"
    SPACE = " "  # A line break that only wraps the text is a space.
    LINE = "\n"
    ECHO = "="  # A space after the same word.


class Shape(StrEnum):
    LOWER = "a"
    CAPITALISED = "A"
    CAPITALS = "C"  # Two letters or more.
    INITIAL = "I"  # One capital.
    DIGITS = "0"  # Starts with a digit.
    SYMBOL = "."
    EDGE = "|"


class Status(StrEnum):
    KNOWN = "k"  # In the lexicon with this case only.
    COMMON = "c"  # Capitalised, and in the lexicon in lower case only.
    NAME_OR_COMMON = "b"  # Capitalised, and in the lexicon both ways.
    UNKNOWN = "u"
    # Tokens of a match over characters take their family's status.
    ENTITY = "e"
    EMOTICON = "m"
    ABBREVIATION = "v"
