"""The model of unknown words: what it costs to leave a string as it is."""

from collections.abc import Iterator
from typing import Any

from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE

from . import costs
from .cascade import BlockedBy, Call, Reads
from .filter import ANY_CAPITALS, ANYTHING, DROPPED_CAPITALS, Policy
from .lexicon import LEXICON, WordClass
from .network import Network
from .settings import Weights
from .shapes import SHAPES, Shape

# The FSTs that word_models.py compiles.
LETTERS = "cascade/letters"
LOANS = "cascade/loans"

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


def by_spelling(network: Network, weights: Weights, capital: str = "") -> Iterator[UnknownReading]:
    """A token read as a new word, a loan, an abbreviation, or a prefix with a stem.

    To read names, give the `capital` label that they start with.
    """
    is_name = bool(capital)
    lead = weights.name_allowance * is_name
    case: dict[str, Any] = {"is_name": is_name, "skips": capital, "doubtful": not is_name}
    yield unknown_call(LETTERS, scale=weights.new_word_slope, **case), weights.new_word - lead
    loan = unknown_call(LOANS, scale=weights.loan_slope, collapses_repeats=True, **case)
    yield loan, weights.loan_word - lead
    abbreviation = unknown_call(SHAPES, Shape.LETTERS, scale=weights.per_letter, **case)
    yield abbreviation, weights.abbreviation - lead
    opening = DROPPED_CAPITALS if is_name else ANYTHING - ANY_CAPITALS
    typed = network.filter.start_of(Policy(opening=opening))
    derived = unknown_call(
        LEXICON, WordClass.DERIVED, reads=Reads.THROUGH_CHANNEL, filter=typed, **case
    )
    yield derived, -lead


def pieces(weights: Weights) -> Iterator[UnknownReading]:
    """One piece of a chain, read as a new word, a loan or a name."""
    piece: dict[str, Any] = {"is_name": False, "reads": Reads.PIECE}
    yield unknown_call(LETTERS, scale=weights.new_word_slope, **piece), weights.new_word
    yield unknown_call(LOANS, scale=weights.loan_slope, **piece), weights.loan_word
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
