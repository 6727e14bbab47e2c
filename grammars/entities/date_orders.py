"""Dates in figures whose day and month may come in either order: `04/05/2025`."""

import re
from calendar import monthrange
from collections.abc import Callable
from itertools import product

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..strings import compact

# The fields of a date, in the order of its value. The last two hold the end of a span of years.
YEAR, YEAR_OF_CENTURY, MONTH, DAY, END, END_OF_CENTURY = range(6)
# A date in figures is never a span, so its other value may reuse a field of the end.
_OTHER_CENTURY, _OTHER_YEAR, _OTHER_DAY = range(5, 8)
_LEAP_YEAR = 2000
_PAIR = re.compile(r"(dd?)([-/.])(mm?)")

# From two numbers, in the order of the text, to the month and day that a pattern writes for them.
# It gives None for a pair that it does not read.
Reading = Callable[[int, int], str | None]


def settled(first: int, second: int) -> str | None:
    """The reading of the pairs that can be only one date: `25/12`, `05/05`."""
    dates = {
        (day, month) for day, month in [(first, second), (second, first)] if _exists(day, month)
    }
    return _written(*dates.pop()) if len(dates) == 1 else None


def chosen(month_first: bool, *, with_other: bool = False) -> Reading:
    """A reading of the pairs that can be two dates. `with_other` also writes the other date."""

    def reading(first: int, second: int) -> str | None:
        if first == second or not (_exists(first, second) and _exists(second, first)):
            return None
        day, month = (second, first) if month_first else (first, second)
        other = _in(_OTHER_CENTURY, markers.OTHER_VALUE + "-")
        other += _in(_OTHER_DAY, f"-{day:02}-{month:02}")
        return _written(day, month) + (other if with_other else "")

    return reading


def pair(reading: Reading, name: str) -> pynini.Fst | None:
    """The slots `d/m`, `d/mm` and `dd/mm`, where a double letter asks for two digits.

    A hyphen or a point may take the place of the slash.
    """
    if not (found := _PAIR.fullmatch(name)):
        return None
    first, mark, second = found.groups()
    numbers = range(1, 32)
    return pynini.union(
        *(
            delete(x + mark + y) + insert(written)
            for a, b in product(numbers, numbers)
            if (written := reading(a, b))
            for x, y in product(_typed(a, first), _typed(b, second))
        )
    )


def years_twice(years: dict[str, int]) -> pynini.Fst:
    """Maps each typed year to its full form in both the value and the other value.

    It is copied two digits at a time, so that the states need not remember all four.
    """
    found = pynini.Fst()
    for typed, year in years.items():
        century, rest = f"{year // 100}", f"{year % 100:02}"
        head = _in(YEAR, century) + _in(_OTHER_CENTURY, markers.OTHER_VALUE + century)
        tail = _in(YEAR_OF_CENTURY, rest) + _in(_OTHER_YEAR, rest)
        found |= delete(typed[:-2]) + insert(head) + delete(typed[-2:]) + insert(tail)
    return compact(found)


def _exists(day: int, month: int) -> bool:
    return month <= 12 and day <= monthrange(_LEAP_YEAR, month)[1]


def _in(field: int, text: str) -> str:
    return markers.FIELDS[field] + text


def _written(day: int, month: int) -> str:
    return _in(MONTH, f"-{month:02}") + _in(DAY, f"-{day:02}")


def _typed(number: int, letters: str) -> list[str]:
    """The spellings of a number, with at least as many digits as there are `letters`."""
    return sorted({f"{number:02}", f"{number:0{len(letters)}}"})
