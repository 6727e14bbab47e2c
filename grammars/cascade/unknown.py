"""The model of unknown words: what it costs to leave a string as it is."""

from collections.abc import Iterator
from typing import Any

from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.stages.words.cascade import Call, Reads, Yields

from . import costs
from .filter import ANY_CAPITALS, ANYTHING, DROPPED_CAPITALS, Policy
from .lexicon import LEXICON, WordClass
from .names import LETTERS, LOANS
from .network import Network
from .settings import Weights
from .shapes import SHAPES, Shape

# A call, and the cost of its arc. Of several for one span, the cheapest counts.
Price = tuple[Call, float]


def unknown(fst: str, word_class: str = "", *, name: bool, **fields: Any) -> Call:
    return Call(
        fst,
        word_class,
        Reads.WHOLE_WINDOW,
        special_word=UNKNOWN_CAPITALISED if name else UNKNOWN_LOWER_CASE,
        yields=Yields.TO_KNOWN_WORD,
        penalty=costs.UNKNOWN_NAME_PENALTY if name else costs.UNKNOWN_WORD_PENALTY,
    )._replace(**fields)


def by_spelling(network: Network, weights: Weights, capital: str = "") -> Iterator[Price]:
    """As a new word, a loan, an abbreviation, or a prefix with a stem. A name has a `capital`."""
    name = bool(capital)
    lead = weights.name_allowance * name
    case: dict[str, Any] = {"name": name, "skips": capital, "doubtful": not name}
    yield unknown(LETTERS, scale=weights.new_word_slope, **case), weights.new_word - lead
    yield (
        unknown(LOANS, scale=weights.loan_slope, unstretches=True, **case),
        weights.loan_word - lead,
    )
    abbreviation = unknown(SHAPES, Shape.LETTERS, scale=weights.per_letter, **case)
    yield abbreviation, weights.abbreviation - lead
    typed = network.filter.start_of(
        Policy(opening=DROPPED_CAPITALS if name else ANYTHING - ANY_CAPITALS)
    )
    yield (
        unknown(LEXICON, WordClass.DERIVED, reads=Reads.THROUGH_CHANNEL, filter=typed, **case),
        -lead,
    )


def pieces(weights: Weights) -> Iterator[Price]:
    """One piece of a chain."""
    piece: dict[str, Any] = {"name": False, "reads": Reads.PIECE}
    yield unknown(LETTERS, scale=weights.new_word_slope, **piece), weights.new_word
    yield unknown(LOANS, scale=weights.loan_slope, **piece), weights.loan_word
    yield unknown(SHAPES, Shape.ANY_CAPITALISED, name=True, reads=Reads.PIECE), costs.UNKNOWN_NAME


def any_name(cost: float = costs.UNKNOWN_NAME) -> Price:
    return unknown(SHAPES, Shape.ANY_CAPITALISED, name=True), cost


def any_word(cost: float = costs.UNKNOWN_NAME) -> Price:
    return unknown(SHAPES, Shape.ANY_SMALL, name=False), cost


def code() -> Price:
    return unknown(SHAPES, Shape.CODE, name=False), costs.UNKNOWN_NAME
