"""Character classes and contexts for the local grammars. Each call makes a fresh FST."""

import unicodedata
from collections.abc import Iterable
from functools import cache

import pynini
import pywrapfst
from pynini.lib.pynutil import delete

from ..alphabet import DIGITS, NO_BREAK_SPACE, SPACES, Alphabet, alphabet
from ..strings import labels_of, one_of

_INSIDE_FIGURES = ".,:/"


def digit() -> pynini.Fst:
    return one_of(DIGITS)


def nonzero() -> pynini.Fst:
    return one_of("123456789")


def below_thousand() -> pynini.Fst:
    """1 to 999, without leading zeros."""
    return nonzero() + digit() ** (0, 2)


def blank() -> pynini.Fst:
    """A space within a line."""
    return one_of(" " + NO_BREAK_SPACE)


def space() -> pynini.Fst:
    """A space or a line end."""
    return one_of(SPACES)


def none_of(characters: str) -> pynini.Fst:
    """Any one character of the alphabet, except these."""
    return one_of(char for char in alphabet().labels if char not in characters)


def any_character() -> pynini.Fst:
    return one_of(alphabet().labels)


def word_edge() -> pynini.Fst:
    """The context on either side of a word. It writes nothing."""
    return delete(none_of(alphabet().alphanumeric))


def figure_start() -> pynini.Fst:
    """The left context of a figure: a word edge that is not inside `3,14` or `10:30`."""
    mark = none_of(DIGITS) + one_of(_INSIDE_FIGURES)
    return delete(none_of(alphabet().alphanumeric + _INSIDE_FIGURES) | mark)


def figure_end() -> pynini.Fst:
    """The right context of a figure or its unit.

    An apostrophe before a letter is no edge: the `s` of `3 s'en vont` is not a unit.
    """
    mark = one_of(_INSIDE_FIGURES) + none_of(DIGITS) | "'" + none_of(alphabet().alphanumeric)
    return delete(none_of(alphabet().alphanumeric + _INSIDE_FIGURES + "'") | mark)


def caseless(fst: pynini.Fst) -> pynini.Fst:
    """Let each small letter be read as a capital too, accented or not, and a space as any space."""
    return _read_through(_folding(alphabet()), fst)


def phrases(strings: Iterable[str]) -> pynini.Fst:
    """Any of the strings, caseless. It writes nothing."""
    return caseless(delete(one_of(strings)))


def accents_optional(fst: pynini.Fst) -> pynini.Fst:
    """Let each small letter be read without its accent too."""
    pairs = [(char, char) for char in alphabet().labels]
    pairs += [(unicodedata.normalize("NFD", small)[0], small) for small in alphabet().lower]
    return _read_through(_relabelling(pairs), fst)


def _read_through(relabelling: pynini.Fst, fst: pynini.Fst) -> pynini.Fst:
    # The composition would silently drop a path with any other character.
    alphabet().check(labels_of(fst))
    return pynini.compose(relabelling, fst)


@cache
def _folding(own: Alphabet) -> pynini.Fst:
    """Maps capitals to small letters and any space to a plain one. Callers must not change it."""
    pairs = [(char, char) for char in own.labels] + [(char, " ") for char in SPACES]
    for small in own.lower:
        if (capital := small.upper()) != small and len(capital) == 1:
            pairs += [(capital, small), (unicodedata.normalize("NFD", capital)[0], small)]
    return _relabelling(pairs)


def _relabelling(pairs: Iterable[tuple[str, str]]) -> pynini.Fst:
    """Maps characters one by one. It has one state, so composing with it only adds arcs."""
    fst = pynini.accep("")
    for typed, read in sorted(set(pairs), key=lambda pair: pair[::-1]):
        fst.add_arc(0, pywrapfst.Arc(ord(typed), ord(read), 0, 0))
    return fst
