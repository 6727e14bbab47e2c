"""The name that is said for each number below 1,000, in each of its forms.

number_words.toml lists every name that is understood. The first is said, after the changes that
the table [numbers] of speech.toml makes to it.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ..entities.number_words import GROUP, Forms, NumberWords

# Regular expressions, each with its replacement.
Changes = Sequence[Sequence[str]]


class Variant(NamedTuple):
    """Another way to say some numbers, such as `septante`."""

    prefer: str = ""  # Of a number's names, the first that this pattern finds is said.
    changes: Changes = ()
    link: str = ""  # It comes before a last part below 100: `and`.
    fact: str = ""  # Where this holds, it is the usual way.
    grade: str = "also"  # Without a fact, how usual it is.


USUAL = Variant()


def changed(name: str, *changes: Changes) -> str:
    for pattern, replacement in (change for each in changes for change in each):
        name = re.sub(pattern, replacement, name)
    return name


def multiplier_widths(powers: Sequence[int]) -> list[int]:
    """The most digits of each scale's multiplier. The last has as many as the one before it."""
    widths = [later - power for power, later in pairwise(powers)]
    return [*widths, widths[-1]] if widths else [GROUP] * len(powers)


class Names:
    """The cardinals, ordinals and denominators of one language. A `+` in a name is a joint."""

    def __init__(self, words: NumberWords, data: Mapping[str, Any]) -> None:
        self._words = words
        self._data = data
        self.cardinal_forms: Mapping[str, Changes] = data["forms"]
        self.ordinal_forms: Mapping[str, Mapping[str, Any]] = data.get("ordinals", {})
        self.variants = [Variant(**each) for each in data.get("variants", [])]
        self.are_ordinal_throughout: bool = words.data["ordinals_throughout"]

    def cardinal(self, number: int, form: str, variant: Variant = USUAL) -> str:
        return self._spelt(self._cardinal(number, variant), self.cardinal_forms[form], variant)

    def ordinal(
        self, number: int, form: str, variant: Variant = USUAL, *, is_bound: bool = False
    ) -> str | None:
        """A bound ordinal ends a larger one. Whole thousands have names too."""
        own = self.ordinal_forms[form]
        name = self._ordinal(number, own.get("ending", ""), variant, is_bound=is_bound)
        return name and self._spelt(name, own.get("changes", ()), variant)

    def denominators(self, table: str) -> Forms:
        """All the names that a table of denominators has, with the one that is said first."""
        listed = self._words.expand(table, {})
        return {n: [self._spelt(own[0], (), USUAL), *own] for n, own in listed.items() if own}

    def _spelt(self, name: str, own: Changes, variant: Variant) -> str:
        common, joined = self._data.get("changes", ()), self._data.get("joined", ())
        return changed(name, common, own, variant.changes, joined)

    def _chosen(self, names: Sequence[str], variant: Variant) -> str:
        patterns = filter(None, [variant.prefer, self._data.get("prefer")])
        return next((n for each in patterns for n in names if re.search(each, n)), names[0])

    def _cardinal(self, number: int, variant: Variant) -> str:
        count, rest = divmod(number, 100)
        if not count:
            return self._chosen(self._words.forms[""][number], variant)
        own = self._words.data["hundreds"].get(str(100 * count))
        hundreds = (
            own[0] if own else f"{self._cardinal(count, variant)} {self._words.data['hundred'][0]}"
        )
        return (
            _phrase([hundreds, variant.link, self._cardinal(rest, variant)]) if rest else hundreds
        )

    def _ordinal(self, number: int, ending: str, variant: Variant, *, is_bound: bool) -> str | None:
        stems = self._words.forms["th"] | (self._words.forms["bound"] if is_bound else {})
        if stems.get(number):
            return self._chosen(stems[number], variant) + ending
        unit = 1000 if number >= 1000 else 100
        count, rest = divmod(number, unit)
        if not count or not stems.get(unit):
            return None
        if not rest:
            return f"{self._cardinal(count, variant)} {stems[unit][0]}{ending}"
        first = self._cardinal(number - rest, variant)
        if self.are_ordinal_throughout:
            first = self._ordinal(number - rest, ending, variant, is_bound=False) or first
        last = self._ordinal(rest, ending, variant, is_bound=True)
        return last and _phrase([first, variant.link, last])


def _phrase(words: Iterable[str]) -> str:
    return " ".join(filter(None, words))
