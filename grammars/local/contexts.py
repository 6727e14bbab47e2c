"""Contexts that look further than the edge of a word. Like that edge, they write nothing."""

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.stages.local_grammars.alphabet import DIGITS, LINE_END, NO_BREAK_SPACE, SPACES

from ..strings import minimal, one_of
from .characters import ALPHANUMERIC, figure_end, figure_start, none_of, space

_BLANKS = " " + NO_BREAK_SPACE


def blank() -> pynini.Fst:
    """A space within a line."""
    return one_of(_BLANKS)


def read_by(fst: pynini.Fst) -> pynini.Fst:
    """The deterministic acceptor, without costs, of all that `fst` reads."""
    return minimal(pynini.arcmap(pynini.project(fst, "input"), map_type="rmweight"))


def but(fst: pynini.Fst, unwanted: pynini.Fst) -> pynini.Fst:
    """`fst`, less the strings that `unwanted` reads."""
    return minimal(pynini.difference(none_of("").star, read_by(unwanted))) @ fst


def clause_end() -> pynini.Fst:
    """Punctuation or the end of the passage."""
    marks = one_of(";!?)…") | one_of(".,:") + none_of(ALPHANUMERIC)
    return delete(minimal(blank().ques + marks | space() + LINE_END))


def not_before(words: pynini.Fst, edge: pynini.Fst | None = None) -> pynini.Fst:
    """The right edge of a figure, with just enough text to show that `words` do not follow.

    They must not start with a line end, of which a passage's margin is made.
    """
    return delete(_without(read_by(words + none_of(ALPHANUMERIC)), read_by(edge or figure_end())))


def not_after(words: pynini.Fst) -> pynini.Fst:
    """The same on the left. A recogniser's lattice never has it, for it may start inside a word."""
    unwanted, edge = none_of(ALPHANUMERIC) + words, figure_start()
    mirrored = _without(read_by(pynini.reverse(unwanted)), read_by(pynini.reverse(edge)))
    return delete(minimal(pynini.reverse(mirrored)))


def word_gap() -> pynini.Fst:
    """Between two words of a match, the second of which may start an indented line."""
    return delete(one_of(SPACES)) ** (1, 3)


def code_end(marks: str = "-.,:/") -> pynini.Fst:
    """Where no further part of a code follows, as one does in `n°2010-626`."""
    return delete(none_of(ALPHANUMERIC + marks) | one_of(marks) + none_of(DIGITS))


def _without(unwanted: pynini.Fst, edge: pynini.Fst) -> pynini.Fst:
    """The shortest strings that start with `edge` and cannot start with one of `unwanted`."""
    anything = none_of("").star
    undecided = unwanted.copy()
    for state in undecided.states():
        undecided.set_final(state)
    allowed = minimal(pynini.difference(edge + anything, minimal(undecided | unwanted + anything)))
    return minimal(pynini.difference(allowed, minimal(allowed + none_of("").plus)))
