"""Numbers spelt out, from a language's number_words.toml."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

import pynini
from pynini.lib.pynutil import delete, insert

from ..build import Build
from ..strings import compact, costing, mapping, one_of
from . import costs
from .characters import LETTERS, caseless, digit
from .settings import Settings

# `{2-9}` stands for each of those cardinals and adds its value; `{2-9th}`, for the ordinals.
_ADDEND = re.compile(r"\{(\d+)(?:-(\d+))?(th)?\}")
_GROUP = 3  # Digits between one scale word and the next.

_Forms = dict[int, list[str]]


def without_leading_zeros() -> pynini.Fst:
    return delete("0").star + one_of("123456789") + digit().star | delete("0").star + "0"


class NumberWords:
    """Transducers from words to digits. Inside, words are in lower case and parted by a space."""

    def __init__(self, build: Build) -> None:
        self._data = Settings(build, "number_words.toml")
        self._cardinals: _Forms = {}
        self._ordinals: _Forms = {}
        self._expand(self._data["cardinals"], self._cardinals)
        self._expand(self._data["ordinals"], self._ordinals)

    def cardinals(self, values: Mapping[int, str]) -> pynini.Fst:
        """The names of some numbers below 100, each to the text given for it."""
        return self._as_typed(_named(self._cardinals, values))

    def ordinals(self, values: Mapping[int, str]) -> pynini.Fst:
        return self._as_typed(self._inflected(values))

    def cardinals_among(self, figures: pynini.Fst) -> pynini.Fst:
        """The names of the integers that `figures` accepts."""
        return self._as_typed(self._integer @ figures)

    def any_cardinal(self) -> pynini.Fst:
        """Any number that stands by itself, with its decimals."""
        point = pynini.cross(" " + one_of(self._data["decimal_point"]) + " ", ".")
        zero = _named(self._cardinals, {0: "0"}) + delete(" ")
        decimals = zero ** (0, 2) + _named(self._cardinals, {n: str(n) for n in range(100)})
        return self._standing_alone(self._integer + (point + decimals).ques)

    def any_ordinal(self) -> pynini.Fst:
        return self._standing_alone(self._inflected({n: str(n) for n in self._ordinals}))

    def _expand(self, table: Mapping[str, list[str]], forms: _Forms) -> None:
        for base, patterns in table.items():
            for pattern in patterns:
                if not (addend := _ADDEND.search(pattern)):
                    forms.setdefault(int(base), []).append(pattern)
                    continue
                named = self._ordinals if addend[3] else self._cardinals
                for number in range(int(addend[1]), int(addend[2] or addend[1]) + 1):
                    spelt = [pattern.replace(addend[0], name) for name in named.get(number, [])]
                    forms.setdefault(int(base) + number, []).extend(spelt)

    def _inflected(self, values: Mapping[int, str]) -> pynini.Fst:
        return _named(self._ordinals, values) + delete(one_of(self._data["ordinal_endings"]))

    @cached_property
    def _integer(self) -> pynini.Fst:
        link = delete(" " + (one_of(self._data["links"]) + " ").ques)
        tens = _named(self._cardinals, {n: f"{n:02}" for n in range(1, 100)})
        after_hundreds = insert("00") | link + tens
        group = compact(insert("0") + tens | self._hundreds(range(1, 10)) + after_hundreds)
        padded = group
        for rank, scale in enumerate(self._data["scales"], 1):
            multiple = group + delete(" " + one_of(scale["times"]))
            head = multiple | mapping((word, "001") for word in scale["alone"])
            rest = insert("0" * _GROUP * rank) | link + padded
            padded = compact(insert("0" * _GROUP) + padded | head + rest)
        in_hundreds = self._hundreds(range(11, 20)) + after_hundreds
        zero = _named(self._cardinals, {0: "0"})
        return compact((padded | in_hundreds | zero) @ without_leading_zeros())

    def _hundreds(self, counts: range) -> pynini.Fst:
        values = {count: str(count) for count in counts}
        own_names = {int(number) // 100: names for number, names in self._data["hundreds"].items()}
        multiples = _named(self._cardinals, {n: text for n, text in values.items() if n > 1})
        return _named(own_names, values) | multiples + delete(" " + one_of(self._data["hundred"]))

    def _standing_alone(self, numbers: pynini.Fst) -> pynini.Fst:
        ambiguous = self._data["ambiguous"]
        plain = _anything_but([*ambiguous, *self._data["never_alone"]]) @ numbers
        doubtful = costing(one_of(ambiguous) @ numbers, costs.DOUBTFUL)
        return self._as_typed(costing(plain, costs.GENERIC) | doubtful)

    def _as_typed(self, fst: pynini.Fst) -> pynini.Fst:
        joint = pynini.cross(one_of(self._data["joints"]), " ")
        return compact(caseless((one_of(LETTERS + "'") | joint).star @ fst))


def _named(forms: _Forms, values: Mapping[int, str]) -> pynini.Fst:
    return mapping((name, text) for n, text in values.items() for name in forms.get(n, []))


def _anything_but(words: Iterable[str]) -> pynini.Fst:
    return pynini.difference(one_of(LETTERS + " '").star, one_of(words))
