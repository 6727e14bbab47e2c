"""What a region adds to its language's families: readings that cost less than the defaults.

Each addition reads only the forms that regions differ on, and regions that agree share it.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import pynini

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts
from . import date_orders
from .amount_ranges import AmountRanges
from .amounts import Amounts
from .dates import DATE, in_either_order
from .figures import merged, regional_figures, settled_figures
from .numbers import NUMBER
from .phones import PHONE, national_numbers
from .settings import Settings
from .spelt_amounts import SpeltAmounts

_MARK_NAMES = {".": "point", ",": "comma"}

_Patterns = Callable[[], Iterable[pynini.Fst]]
# Families, as the manifest describes them.
_Described = list[dict[str, Any]]


def regions(build: Build) -> Parts:
    data = Settings(build, "regions.toml")
    additions = _Additions(build)
    described = {}
    for region, habits in data["regions"].items():
        country = data["countries"].get(region, {})
        described[f"{build.lang}-{region}"] = [
            *additions.date_order(habits.get("date_order")),
            *additions.numbers(habits["decimal_marks"], country.get("money", {})),
            *additions.phones(country),
        ]
    return additions.parts | {"regions": described}


class _Additions:
    """Compiles the additions into `parts`. Each public method returns those that a region needs."""

    def __init__(self, build: Build) -> None:
        self.parts: Parts = {}
        self._build = build
        self._amounts = Amounts(build)
        self._described: dict[Family, _Described] = {}
        self._gates: dict[Family, tuple[list[str], pynini.Fst]] = {}

    def date_order(self, order: str | None) -> _Described:
        if not order:
            return []
        reading = date_orders.chosen(month_first=order == "MDY")
        return self._add(DATE, order, lambda: [in_either_order(self._build, reading)])

    def numbers(self, decimal_marks: list[str], money: dict[str, str]) -> _Described:
        amounts, data = self._amounts, self._amounts.data
        points = sorted(set(decimal_marks) & set(data["regional_marks"]))
        figures = regional_figures(data, points)
        name = "_".join(_MARK_NAMES[mark] for mark in points) or "grouped"
        found = []
        usual = set(data["decimal_marks"]) & set(data["regional_marks"])
        if data["regions_often_differ"] or set(points) != usual:
            found += self._add(NUMBER, name, lambda: amounts.patterns(figures))
        for kind, code in money.items():
            guess = amounts.units.data["usual_money"].get(kind)
            if kind not in amounts.units.data["local_money"] or code == guess:
                continue
            local = amounts.units.local_money(kind, code)
            every = merged(settled_figures(data), figures)
            found += self._add(NUMBER, f"{code}_{name}", partial(amounts.of_money, every, local))
            if local.signs.num_states():
                ranges = partial(AmountRanges(amounts).after_sign, local.signs)
                found += self._add(NUMBER, f"{code}_ranges", ranges)
            # Amounts in words need an addition only if the language guesses another code.
            if guess:
                spelt = partial(SpeltAmounts(amounts).of_money, local)
                found += self._add(NUMBER, f"{code}_words", spelt)
        return found

    def phones(self, country: dict[str, Any]) -> _Described:
        if "calling_code" not in country:
            return []
        code, trunk, shapes = country["calling_code"], country["trunk"], country["shapes"]
        return self._add(PHONE, code, lambda: [national_numbers(self._build, code, trunk, shapes)])

    def _add(self, base: Family, name: str, patterns: _Patterns) -> _Described:
        """Compile an addition, unless an earlier region has done so."""
        family = base.part(name)
        if family not in self._described:
            self._described[family] = self._compile(family, patterns())
        return self._described[family]

    def _compile(self, family: Family, patterns: Iterable[pynini.Fst]) -> _Described:
        """Add its parts. It shares the gates of an earlier addition that reads the same text."""
        if not (parts := family_parts(family, *patterns)):
            return []
        described = parts.pop(f"family/{family.name}{family.variant}")
        classes, gate = parts[family.gate_classes], parts[family.forward_gate]
        for other, (other_classes, other_gate) in self._gates.items():
            comparable = (other.name, other_classes) == (family.name, classes)
            if comparable and pynini.equivalent(gate, other_gate):
                self.parts[family.transducer] = parts[family.transducer]
                return [described | {"gate_variant": other.gate_variant}]
        self._gates[family] = classes, gate
        self.parts |= parts
        return [described]
