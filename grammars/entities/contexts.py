"""Contexts that look further than the edge of a word. They add nothing to the value."""

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import DIGITS, LINE_END, alphabet
from ..strings import inputs, minimal, one_of
from .characters import any_character, blank, figure_end, figure_start, none_of, space


def opened(context: pynini.Fst) -> pynini.Fst:
    """A left context, and the start of the match after it."""
    return context + insert(markers.OPEN)


def closed(context: pynini.Fst) -> pynini.Fst:
    """The end of the match, and a right context after it."""
    return insert(markers.CLOSE) + context


def excluding(fst: pynini.Fst, unwanted: pynini.Fst) -> pynini.Fst:
    """`fst`, restricted to the inputs that `unwanted` does not read."""
    return minimal(pynini.difference(any_character().star, inputs(unwanted))) @ fst


def clause_end() -> pynini.Fst:
    """Punctuation or the end of the passage."""
    marks = one_of(";!?)…") | one_of(".,:") + none_of(alphabet().alphanumeric)
    return delete(minimal(blank().ques + marks | space() + LINE_END))


def not_before(words: pynini.Fst, edge: pynini.Fst | None = None) -> pynini.Fst:
    """The right context of a figure that none of `words` follows.

    It starts with `edge`, and reads just enough text to rule the words out. None of them may start
    with a line end, because a passage is padded with line ends.
    """
    return delete(
        _without(inputs(words + none_of(alphabet().alphanumeric)), inputs(edge or figure_end()))
    )


def not_after(words: pynini.Fst) -> pynini.Fst:
    """The left context of a figure that none of `words` precedes.

    It never matches in an input lattice, where the text before a match may start inside a word.
    """
    unwanted, edge = none_of(alphabet().alphanumeric) + words, figure_start()
    mirrored = _without(inputs(pynini.reverse(unwanted)), inputs(pynini.reverse(edge)))
    return delete(minimal(pynini.reverse(mirrored)))


def word_gap() -> pynini.Fst:
    """The spaces between two words of a match. The second word may start an indented line."""
    return delete(space()) ** (1, 3)


def code_end(marks: str = "-.,:/") -> pynini.Fst:
    """The right context of a code that no mark and digit continue, as they do in `n°2010-626`."""
    return delete(none_of(alphabet().alphanumeric + marks) | one_of(marks) + none_of(DIGITS))


def _without(unwanted: pynini.Fst, edge: pynini.Fst) -> pynini.Fst:
    """The shortest strings that start with `edge` and cannot start with one of `unwanted`."""
    anything = any_character().star
    undecided = unwanted.copy()
    for state in undecided.states():
        undecided.set_final(state)
    allowed = minimal(pynini.difference(edge + anything, minimal(undecided | unwanted + anything)))
    return minimal(pynini.difference(allowed, minimal(allowed + any_character().plus)))
