"""The building blocks for a grammar of your own.

Each function returns a new pynini acceptor over Unicode code points. Combine them with pynini's
operators: `digit().plus + one_of(["g", "mg"])` matches `250mg`.

A grammar that uses any function from `form` on reads the lattice's words, and not the raw text.
"""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

import pynini

from .alphabet import DIGITS, OTHER_SYMBOL, alphabet
from .custom.cache import kept_fst
from .over_words import labels, pieces
from .strings import one_of as _one_of
from .strings import text

__all__ = [
    "any_word",
    "digit",
    "entity",
    "field",
    "form",
    "in_context",
    "lemma",
    "listed",
    "lower",
    "one_of",
    "other_symbol",
    "tag",
    "text",
    "upper",
]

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


def form(*phrases: str) -> pynini.Fst:
    """Return a transducer of any of these words or phrases, in any case. It writes them as given.

    It also matches where the lattice corrects a misspelling to one of them.
    """
    found = (pynini.cross(text(each.lower()), text(each)) for each in phrases)
    return pynini.cross("", labels.OVER_WORDS) + pynini.union(*found)


def lemma(*lemmas: str) -> pynini.Fst:
    """Return a transducer of any form of these lemmas: `lemma("take")` matches `took`."""
    return pieces.current_pieces().lemma(lemmas)


def tag(name: str, *features: str) -> pynini.Fst:
    """Return a transducer of any word with this tag and features: `tag("NOUN", "Number=Plur")`."""
    return pieces.current_pieces().tag([name], [], features)


def listed(path: str | PathLike[str]) -> pynini.Fst:
    """Return a transducer of any entry of a file, in any case. It writes the entry.

    The file has a word or a phrase on each line. A second column says what to write instead.
    """
    return pieces.current_pieces().listed(Path(path))


def entity(special_word: str) -> pynini.Fst:
    """Return a transducer of a match of another grammar, such as `_NUMBER`. It writes its value."""
    return pieces.current_pieces().entity(special_word)


def any_word() -> pynini.Fst:
    """Return a transducer of any one word or sign, which it writes."""
    return pieces.any_word()


def field(name: str, fst: pynini.FstLike) -> pynini.Fst:
    """Return `fst`, with what it writes also given to the field of that name."""
    return pieces.current_pieces().captured(name, pynini.concat("", fst))


def in_context(
    match: pynini.FstLike,
    *,
    after: pynini.FstLike = "",
    before: pynini.FstLike = "",
    not_after: pynini.Fst | None = None,
    not_before: pynini.Fst | None = None,
) -> pynini.Fst:
    """Return a whole grammar, in which `match` counts only where it has these neighbours.

    Give `after` and `before` the space that parts them from the match: `after=lemma("take") + " "`.
    """
    own = pieces.current_pieces()
    found = pynini.concat(after, pieces.matching(pynini.concat("", match))) + before
    if not_after is not None:
        found = own.not_after(not_after) + found
    return found if not_before is None else found + own.not_before(not_before)
