"""Character classes and contexts for the local grammars. Each call makes a fresh FST."""

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.matching import alphabet
from fst_pipe.matching.alphabet import DIGITS, LOWER, SPACES, UPPER

from ..strings import one_of

LETTERS = LOWER + UPPER
ALPHANUMERIC = LETTERS + DIGITS


def digit() -> pynini.Fst:
    return one_of(DIGITS)


def space() -> pynini.Fst:
    return one_of(SPACES)


def none_of(characters: str) -> pynini.Fst:
    return one_of(char for char in alphabet.ALPHABET if char not in characters)


def word_edge() -> pynini.Fst:
    """The context on either side of a word. It writes nothing."""
    return delete(none_of(ALPHANUMERIC))
