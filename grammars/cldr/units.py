"""numbers.toml and units.toml, from CLDR's separators, units and currencies."""

import re
from collections.abc import Sequence
from typing import Any

from babel import numbers

from fst_pipe.reading.typography import plain

from ..alphabet import NO_BREAK_SPACE
from ..data import distinct, shared
from .locales import Cldr
from .money import Money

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
_SCALES = 3, 6, 9
_SCALE = re.compile(r"0\s(\w{2,}\.?)")


def number_tables(cldr: Cldr) -> dict[str, Any]:
    group = plain(numbers.get_group_symbol(cldr.locale))
    decimal = numbers.get_decimal_symbol(cldr.locale)
    return {
        "group_marks": [" " + NO_BREAK_SPACE if group.isspace() else group],
        "decimal_marks": [decimal],
        "foreign_decimal_marks": [mark for mark in ".," if mark not in (group, decimal)],
        "own_abbreviations": {
            str(power): own for power in _SCALES if (own := _short_scales(cldr, power))
        },
    }


def _short_scales(cldr: Cldr, power: int) -> list[str]:
    """`млн`. A shorter one is taken for a unit, and a whole word is in number_words.toml."""
    short, long = (
        distinct(
            found[1]
            for forms in cldr.locale.compact_decimal_formats[length].values()
            if str(10**power) in forms
            if (found := _SCALE.fullmatch(forms[str(10**power)].pattern.replace("'", "")))
        )
        for length in ("short", "long")
    )
    return distinct(each for name in short if name not in long for each in (name, name.rstrip(".")))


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
            for base in measures[unit]
            if base in name.split()
        )
        for suffix, unit in (("2", "m"), ("3", "m"), ("/s", "m"), ("/h", "km"))
    }
    del measures["km2"]
    money = Money(cldr)
    signs = {
        code: distinct([*usual["currency_signs"].get(code, []), money.sign(code)])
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
