"""Integers and decimals spelt out, from a language's number_words.toml."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from ..alphabet import DIGITS, alphabet
from ..build import Build
from ..strings import compact, costing, mapping, minimal, one_of
from . import costs
from .characters import accents_optional, caseless, digit, nonzero
from .contexts import excluding
from .decimals import padded, without_leading_zeros, zeros
from .settings import Settings

# `{2-9}` stands for each of those cardinals and adds its value; `{2-9th}`, for the ordinals.
_ADDEND = re.compile(r"\{(\d+)(?:-(\d+))?(th|bound)?\}")
GROUP = 3  # The digits of a number below the first scale word.
_MOST_SPOKEN_DIGITS = 8

# The names of each number.
Forms = dict[int, list[str]]


class Scale(NamedTuple):
    """A scale word, such as `million`."""

    power: int  # Of ten.
    width: int  # The most digits that its multiplier has.
    alone: list[str]  # Its forms without a multiplier: `a million`.
    times: list[str]  # Its forms after a multiplier.


class NumberWords:
    """Transducers from words to digits.

    They read lower-case words parted by one space; `as_typed` makes them read a text.
    """

    def __init__(self, build: Build) -> None:
        self.data = Settings(build, "number_words.toml")
        # By the suffix that patterns give them: cardinals, bound ordinals and ordinals.
        self.forms: dict[str, Forms] = {}
        for suffix, table in ("", "cardinals"), ("bound", "bound_ordinals"), ("th", "ordinals"):
            self.forms[suffix] = {}
            self.expand(table, self.forms[suffix])
        self._up_to: dict[int, pynini.Fst] = {}
        listed = self.data["scales"]
        powers = [scale.get("power", GROUP * rank) for rank, scale in enumerate(listed, 1)]
        self.scales = [
            Scale(power, following - power, scale["alone"], scale["times"])
            for scale, power, following in zip(
                listed, powers, [*powers[1:], powers[-1] + GROUP], strict=True
            )
        ]

    def expand(self, table: str, forms: Forms) -> Forms:
        """Add to `forms` those that the patterns of a table stand for."""
        for base, patterns in self.data[table].items():
            if not patterns:
                forms.setdefault(int(base), [])
        listed = [(int(base), each) for base, own in self.data[table].items() for each in own]
        if table in self.data.get("from_cldr", ()):
            # A number's first name is the one that is said, and that must be CLDR's.
            listed.sort(key=lambda pair: "{" in pair[1])
        for base, pattern in listed:
            if {"{", "}"} & set(_ADDEND.sub("", pattern, count=1)):
                raise self.data.error(f"{pattern!r} may hold only one range, as in {{1-9}}")
            if not (addend := _ADDEND.search(pattern)):
                forms.setdefault(base, []).append(pattern)
                continue
            known = self.forms[addend[3] or ""]
            for number in range(int(addend[1]), int(addend[2] or addend[1]) + 1):
                spelt = [pattern.replace(addend[0], name) for name in known.get(number, [])]
                forms.setdefault(base + number, []).extend(spelt)
        return forms

    def as_typed(self, fst: pynini.Fst) -> pynini.Fst:
        """Make `fst` read its words in any case, with or without accents, and with any joint."""
        joint = pynini.cross(one_of(self.data["joints"]), " ")
        spacing = one_of(alphabet().lower + DIGITS + "',") | joint
        if " " in self.data["joints"]:
            spacing |= delete(" ") ** (1, 2) + " "
        # The default filter would copy each state that only writes, once for each kind of space.
        words = pynini.compose(compact(spacing.star), compact(fst), compose_filter="alt_sequence")
        return compact(caseless(accents_optional(compact(words))))

    def cardinals(self, values: Mapping[int, str]) -> pynini.Fst:
        """The names of some numbers below 100, as typed, each to the text given for it."""
        return self.as_typed(self.small(values))

    def ordinals(self, values: Mapping[int, str]) -> pynini.Fst:
        """The names of some ordinals, as typed, each to the text given for it."""
        endings = one_of([*self.data["ordinal_endings"], *self.data["plural_ordinal_endings"]])
        return self.as_typed(named(self.forms["th"], values) + delete(endings))

    def cardinals_among(self, figures: pynini.Fst) -> pynini.Fst:
        """The names of the integers that `figures` accepts, as typed."""
        return self.as_typed(self.integer @ figures)

    def standing_alone(self, numbers: pynini.Fst) -> pynini.Fst:
        """The `numbers` that count with no neighbour. Those that may be other words cost more."""
        ambiguous = one_of(self.data["ambiguous"])
        plain = excluding(numbers, ambiguous | one_of(self.data["never_alone"]))
        return costing(plain, costs.GENERIC) | costing(ambiguous @ numbers, costs.DOUBTFUL)

    def small(self, values: Mapping[int, str]) -> pynini.Fst:
        """The names of some numbers below 100, each to the text given for it."""
        return named(self.forms[""], values)

    def up_to(self, digits: int) -> pynini.Fst:
        """The positive integers of at most so many digits."""
        if digits not in self._up_to:
            self._up_to[digits] = compact(self.integer @ (nonzero() + digit() ** (0, digits - 1)))
        return self._up_to[digits]

    def link(self) -> pynini.Fst:
        """The space after a hundred, with any linking word: ` and `."""
        return delete(" " + (one_of(self.data["links"]) + " ").ques)

    def after_scale(self, smaller: pynini.Fst) -> pynini.Fst:
        """What follows a scale word. After a comma it is 100 or more: not `a million, two days`."""
        links = one_of([*self.data["links"], *self.data["scale_links"]])
        found = delete(" " + (links + " ").ques) + smaller
        if self.data["comma_after_scale"]:
            large = minimal(digit().star + nonzero() + digit() ** 2 + digit().star)
            found |= delete(", ") + smaller @ large
        return found

    def hundreds(self, counts: Iterable[int]) -> pynini.Fst:
        """Maps the names of so many hundreds to their count: `three hundred` to `3`."""
        values = {count: str(count) for count in counts}
        own_names = {int(number) // 100: names for number, names in self.data["hundreds"].items()}
        multiples = self.small({n: text for n, text in values.items() if n > 1})
        return named(own_names, values) | multiples + delete(" " + one_of(self.data["hundred"]))

    def head(self, scale: Scale, multiplier: pynini.Fst) -> pynini.Fst:
        """A scale word and its multiplier, which writes all the digits of the scale's width."""
        alone = mapping((word, "1".zfill(scale.width)) for word in scale.alone)
        return multiplier + delete(" " + one_of(scale.times)) | alone

    @cached_property
    def below(self) -> dict[int, pynini.Fst]:
        """For each scale's power of ten, the positive integers below it, with leading zeros."""
        return self._below(with_digits=False)

    @cached_property
    def integer(self) -> pynini.Fst:
        """Maps any integer in words to its digits."""
        return self._integer(self.below)

    @cached_property
    def integer_with_digits(self) -> pynini.Fst:
        """Like `integer`, but digits may precede its scale words: `2 millions 300 mille`."""
        return self._integer(self._below(with_digits=True))

    def decimals(self, points: Iterable[str]) -> pynini.Fst:
        """What follows an integer: a point, then digits one by one or as one number."""
        zero = self.small({0: "0"}) + delete(" ")
        single = self.small({n: str(n) for n in range(10)})
        spelt = single + (delete(" ") + single) ** (0, _MOST_SPOKEN_DIGITS - 1)
        point = delete(" " + one_of(points) + " ") + insert(".")
        return compact(point + (spelt | zero ** (0, 2) + self.up_to(GROUP)))

    def _after_hundreds(self) -> pynini.Fst:
        return zeros(2) | self.link() + self.small({n: f"{n:02}" for n in range(1, 100)})

    def _below(self, *, with_digits: bool) -> dict[int, pynini.Fst]:
        hundreds = self.hundreds(range(1, 10))
        if with_digits:
            hundreds |= nonzero() + delete(" " + one_of(self.data["hundred_after_digits"]))
        tens = self.small({n: f"{n:03}" for n in range(1, 100)})
        below = {GROUP: compact(tens | hundreds + self._after_hundreds())}
        for scale in self.scales:
            multiplier, smaller = below[scale.width].copy(), below[scale.power].copy()
            if with_digits:
                multiplier |= zeros(scale.width - GROUP) + padded(GROUP)
            rest = zeros(scale.power) | self.after_scale(smaller)
            if with_digits and scale.power == GROUP:
                rest |= delete(" ") + digit() ** GROUP  # `12 mil 500`
            below[scale.power + scale.width] = compact(
                zeros(scale.width) + smaller | self.head(scale, multiplier) + rest
            )
        return below

    def _integer(self, below: dict[int, pynini.Fst]) -> pynini.Fst:
        """Every integer, with zero and those counted in hundreds: `nineteen hundred`."""
        counts = (n for n in range(11, self.data["most_hundreds"] + 1) if n % 10)
        in_hundreds = self.hundreds(counts) + self._after_hundreds()
        any_size = below[max(below)] | in_hundreds | self.small({0: "0"})
        return compact(any_size @ without_leading_zeros())


def named(forms: Forms, values: Mapping[int, str]) -> pynini.Fst:
    """Maps each name of some numbers to the text that `values` gives for that number."""
    return mapping((name, text) for n, text in values.items() for name in forms.get(n, []))
