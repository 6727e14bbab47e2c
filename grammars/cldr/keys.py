"""The keys that a data file takes from CLDR, with the file's own additions to them."""

from collections.abc import Callable
from functools import cache
from typing import Any

from .dates import date_tables, time_tables
from .locales import Cldr
from .number_words import NumberNames
from .spellouts import Spellouts
from .units import number_tables, unit_tables

_TABLES: dict[str, Callable[[Cldr], dict[str, Any]]] = {
    "dates.toml": lambda cldr: date_tables(cldr, Spellouts(cldr), ordinal_endings=[]),
    "times.toml": time_tables,
    "numbers.toml": number_tables,
    "number_words.toml": lambda cldr: NumberNames(cldr, Spellouts(cldr)).tables(),
    "units.toml": lambda cldr: unit_tables(cldr, commonest=()),
}


@cache
def derived_keys(code: str, file: str) -> dict[str, Any]:
    """All that CLDR can give a language's file."""
    return _TABLES[file](Cldr(code)) if file in _TABLES else {}


def extended(derived: Any, own: Any) -> Any:
    """CLDR's value with the file's. A name that the file repeats takes its place and its case."""
    if isinstance(derived, list) and isinstance(own, dict):
        return [extended(names, own.get(str(rank), [])) for rank, names in enumerate(derived, 1)]
    if isinstance(derived, dict) and isinstance(own, dict):
        return derived | {key: extended(derived.get(key), value) for key, value in own.items()}
    if isinstance(derived, list) and isinstance(own, list):
        repeated = {str(name).lower() for name in own}
        return [name for name in derived if str(name) not in repeated] + own
    return own
