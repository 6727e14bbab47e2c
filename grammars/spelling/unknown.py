"""The model of unknown words: what it costs to leave a string as it is."""

from collections.abc import Iterator
from typing import Any

from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE

from . import costs
from .cascade import BlockedBy, Call, Reads
from .letter_model import LETTERS
from .shapes import SHAPES, Shape

# A call, and the cost of its arc. Of several readings of one span, the cheapest counts.
UnknownReading = tuple[Call, float]


def unknown_call(fst: str, word_class: str = "", *, is_name: bool, **fields: Any) -> Call:
    """A call that reads a token as `_Uw` if it `is_name`, and otherwise as `_uw`."""
    return Call(
        fst,
        word_class,
        Reads.WHOLE_WINDOW,
        special_word=UNKNOWN_CAPITALISED if is_name else UNKNOWN_LOWER_CASE,
        blocked_by=BlockedBy.KNOWN_WORD,
        penalty=costs.UNKNOWN_NAME_PENALTY if is_name else costs.UNKNOWN_WORD_PENALTY,
    )._replace(**fields)


def by_spelling(capital: str = "") -> Iterator[UnknownReading]:
    """A token read as a new word or an abbreviation. For names, give their `capital` label."""
    is_name = bool(capital)
    lead = costs.NAME_ALLOWANCE * is_name
    case: dict[str, Any] = {"is_name": is_name, "skips": capital, "doubtful": not is_name}
    yield unknown_call(LETTERS, scale=costs.NEW_WORD_SHARE, **case), costs.NEW_WORD - lead
    abbreviation = unknown_call(SHAPES, Shape.LETTERS, scale=costs.PER_LETTER, **case)
    yield abbreviation, costs.ABBREVIATION - lead


def pieces() -> Iterator[UnknownReading]:
    """One piece of a chain, read as a new word or a name."""
    word = unknown_call(LETTERS, scale=costs.NEW_WORD_SHARE, is_name=False, reads=Reads.PIECE)
    yield word, costs.NEW_WORD
    name = unknown_call(SHAPES, Shape.ANY_CAPITALISED, is_name=True, reads=Reads.PIECE)
    yield name, costs.UNKNOWN_NAME


def any_name(cost: float = costs.UNKNOWN_NAME) -> UnknownReading:
    """Any token that starts with a capital, at a flat cost."""
    return unknown_call(SHAPES, Shape.ANY_CAPITALISED, is_name=True), cost


def any_word(cost: float = costs.UNKNOWN_NAME) -> UnknownReading:
    """Any token that does not start with a capital, at a flat cost."""
    return unknown_call(SHAPES, Shape.ANY_SMALL, is_name=False), cost


def code() -> UnknownReading:
    """A token that starts with a small letter, and has a digit or a capital."""
    return unknown_call(SHAPES, Shape.CODE, is_name=False), costs.UNKNOWN_NAME
