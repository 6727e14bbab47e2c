"""The second half of the spoken cascade: each number's digits and form, to its words."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from os.path import commonprefix
from typing import Any, NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert
from pywrapfst import Arc

from ..entities.number_words import GROUP
from ..strings import compact, costing, minimal, one_of, text
from . import costs
from .labels import JOINT, NUMERALS, Conditions, numerals
from .names import USUAL, Names, Variant, multiplier_widths

# A number's name in one variant, or None if it has none.
_Namer = Callable[[int, Variant], str | None]


class Scale(NamedTuple):
    """How a scale word is said. `{}` stands for its multiplier."""

    power: int
    one: Sequence[str]  # With the multiplier 1. The first is the usual one.
    many: str
    form: str = "alone"  # That of the multiplier.
    agrees: Sequence[str] = ()  # The forms that the multiplier takes over from the whole number.
    by_ending: Mapping[str, str] = {}  # In place of `many`, by the multiplier's last digits.
    then: str = " "  # What comes before a smaller number.
    then_short: str | None = None  # In its place, before one group, of hundreds or below 100.


class SaidNumbers:
    """Compiles the transducer. It reads a number below 1,000 from a table, and adds the scales."""

    def __init__(self, names: Names, data: Mapping[str, Any], conditions: Conditions) -> None:
        self._names = names
        self._conditions = conditions
        self._scales = [Scale(**each) for each in data["scales"]]
        self._widths = multiplier_widths([scale.power for scale in self._scales])
        self._apart: bool = data.get("apart", False)
        self._below = cache(self._below_scale)

    def transducer(self, forms: Mapping[str, str], plain: str) -> pynini.Fst:
        """It copies the `plain` characters. `forms` has the label of each form."""
        numbers = (self._number(form) + delete(text(label)) for form, label in forms.items())
        words = compact((one_of(plain + JOINT) | compact(pynini.union(*numbers))).star)
        kept = one_of(set(plain + self._conditions.labels) - {"-"})
        spellings = (kept | "-" | delete(JOINT)).star
        if self._apart:
            apart = (kept | pynini.cross(one_of("-" + JOINT), " ")).star
            spellings |= costing(apart, costs.APART)
        return compact(words @ compact(spellings))

    def _number(self, form: str) -> pynini.Fst:
        if form in self._names.ordinal_forms:
            return self._ordinal(form)
        zero = pynini.cross(NUMERALS[0], _spelt(self._names.cardinal(0, form)))
        return zero | self._below(len(self._scales), form, is_first=True)

    def _below_scale(
        self, index: int, form: str, *, is_first: bool, is_last: bool = True
    ) -> pynini.Fst:
        """The positive numbers below a scale. Unless they come first, they have all their zeros."""
        if not index:
            name = partial(_cardinal, self._names, form)
            return self._table(name, is_first=is_first, is_linked=is_last and not is_first)
        scale = self._scales[index - 1]
        lower = partial(self._below, index - 1, form, is_last=is_last)
        rest = _zeros(scale.power) | _after_scale(scale, lower(is_first=False))
        large = self._head(index - 1, form, is_first=is_first) + rest
        if is_first:
            return compact(large | lower(is_first=True))
        return compact(large | _zeros(self._widths[index - 1]) + lower(is_first=False))

    def _head(self, index: int, form: str, *, is_first: bool) -> pynini.Fst:
        """A scale word with its multiplier."""
        scale, width = self._scales[index], self._widths[index]
        inner = next((n for n, each in enumerate(self._scales) if each.power == width), 0)
        multiplier = self._below(
            inner, form if form in scale.agrees else scale.form, is_first=is_first, is_last=False
        )
        one = text(numerals("1" if is_first else "1".zfill(width)))
        names = scale.one if is_first else scale.one[:1]
        found = delete(one) + pynini.union(
            *(
                costing(insert(_spelt(n)), rank * costs.GRADES["also"])
                for rank, n in enumerate(names)
            )
        )
        any_digits, taken = one_of(NUMERALS).star, one
        phrases = {"": scale.many, **scale.by_ending}
        for ending in sorted(phrases, key=len, reverse=True):
            own = pynini.difference(any_digits + numerals(ending), taken.optimize())
            before, after = map(_spelt, phrases[ending].split("{}"))
            found |= insert(before) + compact(own) @ multiplier + insert(after)
            taken |= own
        return compact(found)

    def _ordinal(self, form: str) -> pynini.Fst:
        """The ordinals below a million."""
        ordinal = partial(self._names.ordinal, form=form)
        small = self._table(lambda n, variant: ordinal(n, variant=variant), is_first=True)
        whole = self._table(lambda n, variant: ordinal(1000 * n, variant=variant), is_first=True)
        if not self._scales:
            return small
        last = self._table(
            lambda n, variant: ordinal(n, variant=variant, is_bound=True), is_linked=True
        )
        thousands = self._head(0, "alone", is_first=True) + insert(_spelt(self._scales[0].then))
        if self._names.are_ordinal_throughout:
            thousands = whole + insert(" ")
        return small | whole + _zeros(GROUP) | thousands + last

    def _table(
        self, name: _Namer, *, is_first: bool = False, is_linked: bool = False
    ) -> pynini.Fst:
        """The numbers from 1 to 999, in every variant. If `is_linked`, they follow a scale word."""

        def names_in(variant: Variant) -> dict[str, str]:
            link = f"{variant.link} " if variant.link and is_linked else ""
            return {
                numerals(str(n) if is_first else f"{n:03}"): link * (n < 100) + own
                for n in range(1, 1000)
                if (own := name(n, variant))
            }

        usual = names_in(USUAL)
        marked, others = dict(usual), []
        for variant in self._names.variants:
            own = {n: each for n, each in names_in(variant).items() if each != usual[n]}
            if not variant.fact:
                others.append(_onward(own) + costing("", costs.GRADES[variant.grade]))
                continue
            label = partial(self._conditions.label, variant.fact, cost=costs.GRADES[variant.grade])
            others.append(_onward(own) + insert(label(wanted=True)))
            marked |= {n: marked[n] + label(wanted=False) for n in own}
        return compact(pynini.union(_onward(marked), *others))


def _after_scale(scale: Scale, smaller: pynini.Fst) -> pynini.Fst:
    """A smaller number, with what links it to the scale word."""
    usual = insert(_spelt(scale.then))
    if scale.then_short is None:
        return usual + smaller
    zero, digit = text(NUMERALS[0]), one_of(NUMERALS)
    short = minimal(zero.star + (digit**2 | digit + zero**2) + (zero**GROUP).star)
    linked = insert(_spelt(scale.then_short)) + short @ smaller
    return linked | usual + (digit.star - short) @ smaller


def _cardinal(names: Names, form: str, number: int, variant: Variant) -> str:
    return names.cardinal(number, form, variant)


def _spelt(name: str) -> pynini.Fst:
    return text(name.replace("+", JOINT))


def _zeros(count: int) -> pynini.Fst:
    return delete(NUMERALS[0] * count)


def _onward(table: Mapping[str, str]) -> pynini.Fst:
    """A table as a tree that writes all that it can after each digit, so that branches merge."""
    fst = pynini.Fst()

    def chain(state: int, read: str, written: str) -> int:
        for label in [(ord(char), 0) for char in read] + [(0, ord(char)) for char in written]:
            fst.add_arc(state, Arc(*label, 0, state := fst.add_state()))
        return state

    def branch(state: int, rest: Mapping[str, str]) -> None:
        by_digit = defaultdict[str, dict[str, str]](dict)
        for digits, name in rest.items():
            by_digit[digits[:1]][digits[1:]] = name
        for digit, own in by_digit.items():
            shared = commonprefix(list(own.values()))  # noqa: RUF071
            target = chain(state, digit, shared.replace("+", JOINT))
            if digit:
                branch(target, {digits: name[len(shared) :] for digits, name in own.items()})
            else:
                fst.set_final(target)

    fst.set_start(fst.add_state())
    branch(fst.start(), table)
    return compact(fst)
