"""Traits: what a token's characters show, such as a first capital or a last digit.

One acceptor reads a token and gives a label, which stands for all the traits that the token has.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pynini

from ..signatures import Shape
from ..strings import minimal, one_of, text

# The acceptor reads a mark that some trait names as itself, and any other character as its kind.
KINDS = {
    "upper": "\ue060",
    "lower": "\ue061",
    "caseless": "\ue062",
    "digit": "\ue063",
    "sign": "\ue064",
}
# While the acceptor is built, a label from here on follows each token that has some trait.
_FIRST_TRAIT = 0xE100


class Traits(NamedTuple):
    """The acceptor, whose final weights index `sets`, and each set of traits that a token may have.

    A token's shape is one of its traits.
    """

    acceptor: pynini.Fst
    sets: list[frozenset[str]]

    @property
    def shapes(self) -> str:
        """The shape that goes with each set."""
        return "".join(next(s for s in Shape if s.name in traits) for traits in self.sets)


def traits_of(marks: Mapping[str, Any], listed: Mapping[str, str]) -> Traits:
    """Compile the traits. Each of `listed` adds two: `only NAME`, and `has NAME`, of its marks."""
    named = "".join(
        value for value in (*marks.values(), *listed.values()) if isinstance(value, str)
    )
    spellings = _Spellings({char for char in named if not char.isalnum()}, marks)
    languages = spellings.shapes() | spellings.edges() | spellings.marks()
    for name, own in listed.items():
        languages[f"only {name}"] = one_of(own).plus
        languages[f"has {name}"] = spellings.having(one_of(own))
    names = list(languages)
    traited = (languages[name] + text(chr(code)) for code, name in enumerate(names, _FIRST_TRAIT))
    acceptor = minimal(pynini.union(*map(minimal, traited)))
    sets: dict[frozenset[str], int] = {}
    for state in acceptor.states():
        arcs = [arc.copy() for arc in acceptor.arcs(state)]
        own_traits = frozenset(names[a.ilabel - _FIRST_TRAIT] for a in arcs if _is_trait(a.ilabel))
        acceptor.delete_arcs(state)
        for arc in arcs:
            if not _is_trait(arc.ilabel):
                acceptor.add_arc(state, arc)
        if own_traits:
            acceptor.set_final(state, sets.setdefault(own_traits, len(sets)))
    return Traits(acceptor.connect(), list(sets))


def _is_trait(label: int) -> bool:
    return _FIRST_TRAIT <= label < _FIRST_TRAIT + 0x100


class _Spellings:
    """The acceptors of the tokens that have each trait."""

    def __init__(self, named: set[str], marks: Mapping[str, Any]) -> None:
        self._marks = marks
        self._upper, self._lower, self._digit = (
            text(KINDS[k]) for k in ("upper", "lower", "digit")
        )
        self._letter = one_of([KINDS["upper"], KINDS["lower"], KINDS["caseless"]])
        self._other = one_of([*sorted(named), KINDS["sign"], KINDS["digit"]])
        self._one = minimal(self._letter | self._other)
        self._any = minimal(self._one.star)

    def having(self, part: pynini.Fst) -> pynini.Fst:
        return minimal(self._any + part + self._any)

    def shapes(self) -> dict[str, pynini.Fst]:
        """Each token has the first shape that fits it."""
        upper, lower, other, anything = self._upper, self._lower, self._other, self._any
        in_capitals = self.having(upper) - self.having(lower)
        one_capital = other.star + upper + other.star
        ordered = [
            (Shape.DIGITS, self._digit + anything),
            (Shape.SYMBOL, other.plus),
            # An elided word is no initial.
            (Shape.CAPITALISED, one_capital + text(self._marks["apostrophe"])),
            (Shape.INITIAL, one_capital),
            (Shape.CAPITALS, in_capitals),
            (Shape.CAPITALISED, other.star + upper + anything),
            (Shape.LOWER, self._one + anything),
        ]
        shapes: dict[str, pynini.Fst] = {}
        taken = pynini.Fst()
        for shape, tokens in ordered:
            own = minimal(tokens) - taken if shapes else tokens
            shapes[shape.name] = own | shapes.get(shape.name, pynini.Fst())
            taken = minimal(taken | tokens)
        return shapes

    def edges(self) -> dict[str, pynini.Fst]:
        """How a token starts and ends, and how long it is."""
        letter, anything = self._letter, self._any
        joiner = one_of(self._marks["joiners"])
        return {
            "single": self._one,
            "starts with letter": letter + anything,
            "starts with capital": self._upper + anything,
            "starts with digit": self._digit + anything,
            "starts with joiner": joiner + anything,
            "clitic": joiner + letter + anything,
            "ends with letter": anything + letter,
            "ends with hyphen": anything + "-",
            "ends with digit": anything + self._digit,
            "has lower case": self.having(self._lower),
        }

    def marks(self) -> dict[str, pynini.Fst]:
        """The traits that marks.toml gives."""
        marks, anything = self._marks, self._any
        apostrophe = text(marks["apostrophe"])
        single_quote = apostrophe | one_of(marks["opening_single_quotes"])
        alone = "apostrophe", "straight_quote", "before_opening_quote", "after_closing_quote"
        return {name.replace("_", " "): one_of(marks[name]) for name in alone} | {
            "has apostrophe": self.having(apostrophe),
            "starts with single quote": single_quote + anything,
            "before words": anything + one_of(marks["before_words"]),
            "dotted capital": self._upper + text(marks["full_stop"]),
        }
