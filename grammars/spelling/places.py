"""Decisions on how a token is read: in which entry of the cascade, and with which neighbours."""

from collections.abc import Iterator
from typing import Any

import pynini

from ..sentences.decisions import Circumstance, Rule, Tokens
from ..strings import minimal
from ..words.costs import STRAY_JOINER

_GLUED, _DOUBTFUL = Circumstance.GLUED, Circumstance.DOUBTFUL
_LETTER, _DIGIT = "starts with letter", "starts with digit"
# Fewer are more often acronyms than words.
_LEAST_WORDS_IN_CAPITALS = 3


def _place(entry: str, *, corrects: bool = True, keeps_last_letter: bool = False) -> dict[str, Any]:
    return {"entry": entry, "corrects": corrects, "keeps_last_letter": keeps_last_letter}


def places(token: Tokens) -> Iterator[Rule]:
    """The entry in which each token is looked up. The last rule gives the usual one."""
    anything = token.any
    as_typed = _place("inside", corrects=False)
    yield Rule(as_typed, anything + token(being=Circumstance.IN_ENTITY), anything)
    # A single character right after a digit is a unit.
    unit = token("ends with digit") + token("single", being=_GLUED)
    yield Rule(as_typed, anything + unit, anything)
    yield from (Rule(as_typed, *sides) for sides in _beside_suspended_hyphen(token))
    # Quotation marks and dashes may come before a sentence's first word.
    first = token(but=[_LETTER, _DIGIT]).star + token("starts with capital")
    yield Rule(_place("host"), first, token("clitic") + anything)
    yield from _among_capitals(token)
    # A correction must not restore the ending that an apostrophe stands for: `singin'`.
    unquoted, clipping = _outside_single_quotes(token), _clipping_apostrophe(token)
    yield Rule(_place("first", keeps_last_letter=True), minimal(first) @ unquoted, clipping)
    yield Rule(_place("first"), first, anything)
    yield Rule(_place("inside", keeps_last_letter=True), unquoted, clipping)
    yield Rule(_place("inside"), anything, anything)


def _beside_suspended_hyphen(token: Tokens) -> Iterator[tuple[pynini.Fst, pynini.Fst]]:
    """`endo-` and `-ware` are pieces. A window may still join one to its other half."""
    anything, hyphen = token.any, "ends with hyphen"
    no_word = _no_glued_word(token)
    yield anything + token(_LETTER, hyphen), no_word + anything
    yield anything + token(_LETTER), token(hyphen, "single", being=_GLUED) + no_word + anything
    word = anything + token("ends with letter")
    yield word + token("clitic", not_being=_GLUED), anything
    yield word + token(hyphen, "single", not_being=_GLUED) + token(being=_GLUED), anything


def _among_capitals(token: Tokens) -> Iterator[Rule]:
    """Any token of a sentence that has no small letter, and enough words in capitals."""
    others = token(but=["has lower case"]).star
    word = token("starts with capital", but=["has lower case", "single"]) + others
    for before in range(_LEAST_WORDS_IN_CAPITALS + 1):
        after = _LEAST_WORDS_IN_CAPITALS - before
        left, right = (others + pynini.closure(word, count) for count in (before, after))
        yield Rule(_place("capitals"), left, right)


def _outside_single_quotes(token: Tokens) -> pynini.Fst:
    """Tokens among which none opens a quotation that an apostrophe could close."""
    quote, after_word = "starts with single quote", ["ends with letter", "ends with digit"]
    opening = (token.any + token(but=after_word)).ques + token(quote)
    opening |= token.any + token(quote, not_being=_GLUED)
    return minimal(token.without(token.any, opening + token.any))


def _clipping_apostrophe(token: Tokens) -> pynini.Fst:
    return token("apostrophe", being=_GLUED) + (_no_glued_word(token) + token.any).ques


def _no_glued_word(token: Tokens) -> pynini.Fst:
    return token(not_being=_GLUED) | token(but=[_LETTER, _DIGIT])


def windows(token: Tokens, noise: str, joins_known_words: bool) -> Iterator[Rule]:
    """The tokens to read together, where a space, a line end or a mark may have broken a word.

    An outcome has the number of tokens, what their marks would cost as tokens of their own, and
    the entry to search if `window_entries` is not to choose it.
    """
    free = token(not_being=Circumstance.IN_ENTITY | Circumstance.KEPT)
    word = token(_LETTER)
    doubtful_word = token(_LETTER, being=_DOUBTFUL)

    def rule(first: pynini.Fst, later: pynini.Fst, size: int, entry: str = "") -> Rule:
        outcome = {"size": size, "marks_cost": STRAY_JOINER * (size > 2), "entry": entry}
        others = minimal(later) @ minimal(free ** (size - 1))
        return Rule(outcome, token.any + minimal(first) @ minimal(free), others + token.any)

    def if_either_is_doubtful(later: pynini.Fst, size: int) -> Iterator[Rule]:
        yield rule(doubtful_word, later, size)
        yield rule(word, minimal(later) @ minimal(token.any + token(being=_DOUBTFUL)), size)

    stray = token(f"only stray {noise}")
    for size, marks in (3, stray), (4, stray + stray):
        if minimal(marks).num_states():
            yield from if_either_is_doubtful(marks + word, size)
            breaking = token.any + token(f"has break {noise}") + token()
            glued = token(being=_GLUED) + token.any + token(being=_GLUED)
            yield rule(word, minimal(marks + word) @ minimal(breaking | glued), size)
    # `exam- ple` is tried even if both halves are known words.
    spaced_word = token(_LETTER, not_being=_GLUED)
    broken = token("starts with joiner", "single", being=_GLUED) + spaced_word
    attached = token("starts with joiner", but=["single"], being=_GLUED)  # `-il`
    yield rule(word, broken + attached, 4)
    yield rule(word, broken, 3)
    yield from if_either_is_doubtful(
        token("starts with joiner", "single", not_being=_GLUED) + word, 3
    )
    yield from if_either_is_doubtful(attached | spaced_word, 2)
    if joins_known_words:
        yield rule(token(being=Circumstance.JOINS_NEXT), token(), 2, "pair/known")


def window_entries(token: Tokens) -> Iterator[Rule]:
    """The entry for a window, by its first token.

    A lone letter may be a unit or a label, and not an elided word that lost its apostrophe: after
    a token that is no word, or in a sentence that has an apostrophe.
    """
    anything, letter, apostrophe = token.any, token("single"), token("has apostrophe")
    no_word = token(but=["ends with letter", "before words"])
    yield Rule("pair/symbol", anything + (no_word | apostrophe + anything) + letter, anything)
    yield Rule("pair/symbol", anything + letter, anything + apostrophe + anything)
    yield Rule("pair/first", token(), anything)
    yield Rule("pair/inside", anything, anything)
