"""All that a user's grammar imports from fst-pipe. See docs/custom-bundles.md."""

import pynini

from fst_pipe.stages.local_grammars import alphabet

from .strings import one_of, text

__all__ = ["digit", "lower", "one_of", "other_symbol", "text", "upper"]


def digit() -> pynini.Fst:
    return one_of(alphabet.DIGITS)


def lower() -> pynini.Fst:
    """Any letter, of any script, that is not a capital."""
    return one_of(alphabet.LOWER)


def upper() -> pynini.Fst:
    """Any capital, of any script."""
    return one_of(alphabet.UPPER)


def other_symbol() -> pynini.Fst:
    """Any symbol that grammars cannot name, such as `≤`."""
    return one_of(alphabet.OTHER_SYMBOL)
