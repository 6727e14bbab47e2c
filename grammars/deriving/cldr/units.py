"""numbers.toml and units.toml, from CLDR's separators, units and currencies."""

import datetime
from collections import Counter
from collections.abc import Sequence
from typing import Any

from babel import numbers

from fst_pipe.reading.typography import plain

from ...alphabet import NO_BREAK_SPACE
from ..folder import distinct, shared
from .locales import COUNTS, Cldr, spelt

# CLDR's name of each unit, by its code in UCUM.
MEASURES = {
    "%": "concentr-percent",
    "Cel": "temperature-celsius",
    "[degF]": "temperature-fahrenheit",
    "mm": "length-millimeter",
    "cm": "length-centimeter",
    "m": "length-meter",
    "km": "length-kilometer",
    "[mi_i]": "length-mile",
    "m2": "area-square-meter",
    "km2": "area-square-kilometer",
    "har": "area-hectare",
    "m3": "volume-cubic-meter",
    "mL": "volume-milliliter",
    "L": "volume-liter",
    "mg": "mass-milligram",
    "g": "mass-gram",
    "kg": "mass-kilogram",
    "t": "mass-tonne",
    "km/h": "speed-kilometer-per-hour",
    "m/s": "speed-meter-per-second",
    "W": "power-watt",
    "kW": "power-kilowatt",
    "MW": "power-megawatt",
    "kW.h": "energy-kilowatt-hour",
    "V": "electric-volt",
    "Hz": "frequency-hertz",
    "MBy": "digital-megabyte",
    "GBy": "digital-gigabyte",
}
_CURRENCIES = "EUR", "USD", "GBP", "CHF", "JPY", "CNY", "RUB"
# The name of each of these, without its country, is that of several countries' money.
_LOCAL_MONEY = {"dollar": "CAD", "franc": "CHF", "pound": "EGP", "peso": "MXN"}
_DOLLARS = "CAD", "AUD", "SGD"


def number_tables(cldr: Cldr) -> dict[str, Any]:
    group = plain(numbers.get_group_symbol(cldr.locale))
    decimal = numbers.get_decimal_symbol(cldr.locale)
    return {
        "group_marks": [" " + NO_BREAK_SPACE if group.isspace() else group],
        "decimal_marks": [decimal],
        "foreign_decimal_marks": [mark for mark in ".," if mark not in (group, decimal)],
    }


def unit_tables(cldr: Cldr, commonest: Sequence[str]) -> dict[str, Any]:
    """A symbol that spells one of the `commonest` words is left out."""
    usual = shared("units.toml")
    measures = {code: cldr.unit_names(unit) for code, unit in MEASURES.items()}
    # Shared symbols are in Latin letters, and a language in others has its own.
    symbols = {
        code: [symbol]
        for code, unit in MEASURES.items()
        if (symbol := cldr.unit_symbol(unit))[:1].isalpha() and not symbol[0].isascii()
        if symbol.lower() not in (*cldr.after_year(), *commonest)
    }
    percent = measures["%"]
    measures["%"] = [name for name in percent if " " not in name]
    # The shared file makes these from [derivations], and would replace them.
    phrases = {
        suffix: distinct(
            name.replace(base, "*")
            for name in measures.pop(unit + suffix)
            for base in bases
            if base in name.split()
        )
        for suffix, unit in (("2", "m"), ("3", "m"), ("/s", "m"), ("/h", "km"))
        if (bases := measures[unit]) is not None
    }
    del measures["km2"]
    money = _Money(cldr)
    signs = {
        code: distinct([*usual["currency_signs"].get(code, []), *money.signs(code)])
        for code in money.own
    }
    return {
        "degrees": ["°", *cldr.unit_names("angle-degree")],
        "percent_phrases": [name for name in percent if " " in name],
        "unit_links": money.links(),
        "currency_signs": usual["currency_signs"] | signs,
        "own_symbols": symbols,
        "currencies": money.currencies(),
        "local_money": money.local(),
        "measures": measures,
        "derivations": phrases,
    }


class _Money:
    """The names of the main currencies and of the region's own, with and without their country."""

    def __init__(self, cldr: Cldr) -> None:
        self._cldr = cldr
        # A fixed day, so that the same inputs always give the same folder.
        self.own = numbers.get_territory_currencies(cldr.region, datetime.date.max)[:1]
        ends = Counter(
            (at, name.split()[at])
            for c in _DOLLARS
            for name in self._names(c)[:1]
            for at in (0, -1)
        )
        self._noun_at = max(ends, key=ends.__getitem__, default=(0, ""))[0]

    def currencies(self) -> dict[str, list[str]]:
        shared_nouns = {noun for nouns in self.local().values() for noun in nouns}
        return {
            code: distinct(
                [*self._names(code), *(n for n in self._nouns(code) if n not in shared_nouns)]
            )
            if code != "USD"
            else [name for name in self._names(code) if name not in shared_nouns]
            for code in distinct([*self.own, *_CURRENCIES])
        }

    def local(self) -> dict[str, list[str]]:
        return {kind: self._nouns(code) for kind, code in _LOCAL_MONEY.items()}

    def signs(self, code: str) -> list[str]:
        sign = plain(numbers.get_currency_symbol(code, self._cldr.locale))
        return [sign] if sign not in ("$", code) else []

    def links(self) -> list[str]:
        """What comes between `million` and a unit: `de`."""
        few, many = (self._cldr.unit_names("length-meter", counts=(n,)) for n in (5, 1_000_000))
        return distinct(
            m.removesuffix(f) for f, m in zip(few, many, strict=False) if m.endswith(f" {f}")
        )

    def _names(self, code: str) -> list[str]:
        names = (numbers.get_currency_name(code, count, self._cldr.locale) for count in COUNTS)
        return distinct(spelt(name) for name in names if name != code)

    def _nouns(self, code: str) -> list[str]:
        return distinct(name.split()[self._noun_at] for name in self._names(code))
