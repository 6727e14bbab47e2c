"""The alphabet of local grammars over tokens.

Each token is written as its signature, of four labels: gap, shape, status, and the label that the
bundle's `classes` FST gives to its set of word classes. An EDGE token stands at each end of a
passage.
"""

from enum import StrEnum

# The last label of a word that no class lists. Those of the other words follow it in Unicode.
NO_CLASS = "\u0100"
# In the `classes` FST, this parts a word from its label.
CLASS_FOLLOWS = "\t"
# The value of a boundary rule that ends a sentence; any other value holds it together.
BREAK = "break"


class Gap(StrEnum):
    """What comes before the token."""

    GLUED = "+"
    SPACE = " "
    ECHO = "="  # A space after the same word.
    WRAP = "/"  # The end of a full line.
    LINE = "\n"  # The end of a line that had room for the token.


class Shape(StrEnum):
    """The token's case, or the kind of its characters."""

    LOWER = "a"
    CASELESS = "x"  # Lower case, in a passage that has no capital at all.
    CAPITALISED = "A"
    CAPITALS = "C"  # Two letters or more.
    INITIAL = "I"  # One capital.
    DIGITS = "0"  # Starts with a digit.
    SYMBOL = "."
    EDGE = "|"


class Status(StrEnum):
    """What the lexicon, or a local grammar's match, says of the token."""

    KNOWN = "k"  # In the lexicon with this case only.
    COMMON = "c"  # Capitalised, and in the lexicon in lower case only.
    NAME_OR_COMMON = "b"  # Capitalised, and in the lexicon both ways.
    UNKNOWN = "u"
    # Tokens of a match over characters take their family's status.
    ENTITY = "e"
    EMOTICON = "m"
    # A match whose role is "token" gives one of these as its value.
    ABBREVIATION = "v"  # Something always follows: `cf.`.
    MAY_END = "w"  # It ends a sentence, or leads to a name: `U.S.`.
    FINAL = "f"  # A capital after it starts a sentence: `etc.`.
