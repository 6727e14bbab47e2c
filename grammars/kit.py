"""The building blocks for a grammar of your own.

Each function returns a new pynini acceptor over Unicode code points. Combine them with pynini's
operators: `digit().plus + one_of(["g", "mg"])` matches `250mg`.
"""

import pynini

from .alphabet import DIGITS, OTHER_SYMBOL, alphabet
from .strings import one_of, text

__all__ = ["digit", "lower", "one_of", "other_symbol", "text", "upper"]


def digit() -> pynini.Fst:
    """Return an acceptor of one digit, `0` to `9`. Use `digit().plus` for a run of digits."""
    return one_of(DIGITS)


def lower() -> pynini.Fst:
    """Return an acceptor of one letter that is not a capital, in any script.

    It matches `a`, `é` and `β`, and letters that have no case, such as `字`. A grammar cannot name
    most letters outside Western Europe's alphabets, so use this to match them.
    """
    return one_of(alphabet().lower)


def upper() -> pynini.Fst:
    """Return an acceptor of one capital letter, in any script: `A`, `É`, `Ω`."""
    return one_of(alphabet().upper)


def other_symbol() -> pynini.Fst:
    """Return an acceptor of one symbol that a grammar cannot name, such as `≤` or `→`.

    All such symbols look the same to a grammar. One that is copied to the output appears in the
    value as it was typed. Match ASCII punctuation and common signs such as `€` with `text`.
    """
    return one_of(OTHER_SYMBOL)
