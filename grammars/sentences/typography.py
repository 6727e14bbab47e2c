"""Decisions on the marks of a sentence: which way a quote faces, and where an initial ends."""

from collections.abc import Iterator

import pynini

from ..strings import minimal, text
from .decisions import FIRST_RULE, Circumstance, Rule, Tokens

_GLUED = Circumstance.GLUED
# While the rules on quotes are built, one of these follows each straight quote.
_OPENS, _CLOSES, _TURNS = (chr(FIRST_RULE - number) for number in (1, 2, 3))


def quotes(token: Tokens) -> Iterator[Rule]:
    """A straight quote with a space on each side is read as glued to the text that it quotes.

    The outcome is the token to glue, counted from the quote. Quotes open and close in turn, unless
    the punctuation beside one says which it does.
    """
    quote = token("straight quote", not_being=_GLUED)
    spaced = token(not_being=_GLUED) + token.any
    before_closer = token("after closing quote", not_being=_GLUED) + token.any
    yield Rule(1, token.any + token("before opening quote") + quote, spaced)
    yield Rule(0, token.any + quote, before_closer)
    yield Rule(0, _after_open_quote(token, quote), spaced)
    yield Rule(1, token.any + quote, spaced)


def _after_open_quote(token: Tokens, last: pynini.Fst) -> pynini.Fst:
    """Tokens that leave a quotation open, and then the quote `last`."""
    quote, other = token("straight quote"), token(but=["straight quote"])
    mark = pynini.union(_OPENS, _CLOSES, _TURNS)
    anything = minimal((other | quote + mark).star + last)
    before = minimal((token() | mark).star)
    free = token("straight quote", not_being=_GLUED)
    word = token("starts with letter", being=_GLUED) | token("starts with digit", being=_GLUED)
    # Each mark goes where it fits, and no earlier one does. An effect is (before, quote, next).
    effects = [
        (_OPENS, before + quote, word),
        (_CLOSES, before + quote, token(being=_GLUED)),
        (_CLOSES, before + token("straight quote", being=_GLUED), token()),
        (_OPENS, before + token("before opening quote") + free, token()),
        (_CLOSES, before + free, token("after closing quote")),
        (_TURNS, before + free, token()),
    ]
    allowed = pynini.Fst()
    decided = pynini.Fst()
    here = text(chr(FIRST_RULE))
    for effect, left, right in effects:
        allowed |= token.without(left + here + text(effect) + right + before, decided)
        decided |= left + here + mark + right + before
    misplaced = _unmarked(token.without(before + here + mark + before, allowed), chr(FIRST_RULE))
    turn = other.star + quote + _TURNS
    closed = (before + _CLOSES).ques
    left_open = (before + _OPENS | closed + turn) + (turn + turn).star + other.star + last
    return _unmarked(
        token.without(anything @ minimal(left_open), misplaced), _OPENS + _CLOSES + _TURNS
    )


def _unmarked(acceptor: pynini.Fst, marks: str) -> pynini.Fst:
    pairs = [(ord(mark), 0) for mark in marks]
    return minimal(acceptor.copy().relabel_pairs(pairs, pairs))


def cuts(token: Tokens) -> Iterator[Rule]:
    """A capital and a full stop that end a sentence are two tokens, and not an initial.

    The outcome is how many of the token's last characters are cut off.
    """
    yield Rule(1, token.any + token("dotted capital"), pynini.accep(""))
