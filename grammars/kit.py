"""The building blocks for a grammar of your own.

Each function returns a new pynini acceptor over Unicode code points. Combine them with pynini's
operators: `digit().plus + one_of(["g", "mg"])` matches `250mg`.
"""

from collections.abc import Iterable

import pynini

from .alphabet import DIGITS, OTHER_SYMBOL, alphabet
from .custom.cache import kept_fst
from .strings import one_of as _one_of
from .strings import text

__all__ = ["digit", "lower", "one_of", "other_symbol", "text", "upper"]

# A list this long is kept, so that an edit to its grammar does not compile it again.
_LONG_LIST = 5000


def one_of(strings: Iterable[str]) -> pynini.Fst:
    """Return an acceptor of any one of the strings.

    `one_of(["mg", "ml"])` matches either unit. Given a single string, it matches any one of its
    characters: `one_of("+-")` matches a sign. Brackets and backslashes are plain characters.
    """
    listed = list(strings)
    if len(listed) < _LONG_LIST:
        return _one_of(listed)
    return kept_fst(["one_of", listed], lambda: _one_of(listed))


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
