"""The slots with which times.toml writes durations, from seconds to years."""

from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..family import field
from ..strings import compact, one_of
from .characters import accents_optional, blank, caseless, digit, phrases
from .contexts import excluding
from .figures import figure, unsettled
from .settings import Settings
from .templates import Quantity, Templates
from .validity import any_output

# The fields of a duration. `_REST` holds its smaller units, or the second amount of a range.
_PREFIX, _AMOUNT, _UNIT, _END_PREFIX, _REST, _END_UNIT = range(6)
QUANTITIES = {
    "length": Quantity(_PREFIX, prefix="PT"),
    "count": Quantity(_AMOUNT),
    "designator": Quantity(_UNIT),
    "rest": Quantity(_REST),
}
# `9-17h` is a shop's hours, not a length of time.
CLOSING_HOURS = range(13, 24)

# What replaces the designator of a unit when a half is added, by prefix and designator.
_HALVES = {
    "PT": {"H": "H30M", "M": "M30S", "S": ".5S"},
    "P": {"D": ".5D", "W": ".5W", "M": ".5M", "Y": "Y6M"},
}
_MOST_SPELT_DIGITS = 6

# A unit is its ISO 8601 prefix and designator.
_Unit = tuple[str, str]
_Names = dict[_Unit, pynini.Fst]
_HOUR, _MINUTE, _SECOND = (("PT", designator) for designator in "HMS")
_YEAR, _MONTH, _WEEK, _DAY = (("P", designator) for designator in "YMWD")
# The units that may come next after each, from the smallest up.
_SMALLER_UNITS: dict[_Unit, list[_Unit]] = {
    _SECOND: [],
    _MINUTE: [_SECOND],
    _HOUR: [_MINUTE, _SECOND],
    _DAY: [_HOUR, _MINUTE],
    _WEEK: [_DAY],
    _MONTH: [_WEEK, _DAY],
    _YEAR: [_MONTH, _WEEK, _DAY],
}


def slots(templates: Templates, numbers: Settings) -> dict[str, pynini.Fst]:
    """The slots by name. lexicon/shared/times.toml lists them."""
    durations = _Durations(templates, numbers)
    found = durations.amount_slots() | durations.unit_slots()
    return {name: compact(slot) for name, slot in found.items()}


class _Durations:
    """A language's amounts and names of units, from which the slots are made."""

    def __init__(self, templates: Templates, numbers: Settings) -> None:
        data = templates.data
        self._words = templates.words
        self._space = templates.slots["space"]
        self._gap = self._space | insert(markers.CUT)
        self._links = data["links"]
        periods = data["periods"].items()
        self._clock_units = {("PT", key): _names(names) for key, names in data["units"].items()}
        self._plural_periods = {("P", key): _names(names["many"]) for key, names in periods}
        self._single_periods = {("P", key): _names(names["one"]) for key, names in periods}
        self._all_units = self._clock_units | {
            unit: plural | self._single_periods[unit]
            for unit, plural in self._plural_periods.items()
        }
        self._digits = figure(numbers, glue=markers.GLUE)
        if numbers["regions_often_differ"]:
            self._digits = excluding(self._digits, unsettled(numbers["decimal_marks"]))
        self._spelt = self._words.cardinals({n: str(n) for n in range(1, 100)})
        self._small = digit() ** (1, 2) | self._spelt

    def amount_slots(self) -> dict[str, pynini.Fst]:
        words = self._words
        # A long number must be read whole, or its last words would be taken for the amount.
        with_decimals = words.up_to(2) + words.decimals(words.data["decimal_point"])
        any_amount = self._digits | words.as_typed(words.up_to(_MOST_SPELT_DIGITS) | with_decimals)
        return {
            "amount": _amount(self._digits | self._spelt),
            "whole_amount": _amount(excluding(self._digits, self._decimals()) | self._spelt),
            "any_amount": _amount(any_amount),
            "several": _amount(excluding(any_amount, words.cardinals({1: ""}))),
            "small_amount": _amount(self._small),
            "figure": _amount(self._digits),
            "and_a_half": words.as_typed(delete(one_of(words.data["and_a_half"]))),
            "more_minutes": field(_REST, self._small + insert("M")),
            "more_seconds": field(_REST, self._small + insert("S")),
        }

    def _decimals(self) -> pynini.Fst:
        return self._digits @ (any_output() + "." + any_output())

    def unit_slots(self) -> dict[str, pynini.Fst]:
        return {
            "unit": _unit(self._clock_units),
            "period": _unit(self._plural_periods),
            "short_period": _unit(_without_years(self._plural_periods)),
            "one_period": _unit(self._single_periods),
            "half_unit": _unit(self._all_units, halved=True),
            "hour_unit": _unit({u: name for u, name in self._clock_units.items() if u == _HOUR}),
            "units": self._several_units(with_weeks=False),
            "any_units": self._several_units(with_weeks=True),
            "range": self._range(),
        }

    def _several_units(self, *, with_weeks: bool) -> pynini.Fst:
        """What follows the first amount in `3 min 20 s` or `2 years, 6 months and 3 days`."""
        names = {u: name for u, name in self._all_units.items() if with_weeks or u != _WEEK}
        link = delete(",").ques + (self._space + phrases(self._links)).ques
        amount = link + self._gap + self._small + self._gap
        found, after = pynini.Fst(), dict[_Unit, pynini.Fst]()
        for unit, smaller in _SMALLER_UNITS.items():
            after[unit] = pynini.Fst()
            for following in (following for following in smaller if following in names):
                name = names[following] | delete("s") if following == _SECOND else names[following]
                start = insert("T" * (unit[0] != following[0]))
                after[unit] |= start + amount + name + insert(following[1]) + after[following].ques
            after[unit] = compact(after[unit])
            if unit in names:
                found |= _unit({unit: names[unit]}) + field(_REST, after[unit])
        return found

    def _range(self) -> pynini.Fst:
        """`2-3 hours`, whose value has the unit at both ends: `PT2H/PT3H`."""
        names = _without_years(self._clock_units | self._plural_periods)
        both_units = (
            _unit({(prefix, designator): name})
            + field(_END_PREFIX, insert("/" + prefix))
            + field(_END_UNIT, insert(designator))
            for (prefix, designator), name in names.items()
        )
        dash = delete(one_of("-–") | blank() + one_of("-–") + blank())
        amounts = _amount(self._digits) + dash + field(_REST, self._digits)
        closing = one_of(map(str, CLOSING_HOURS))
        opening_hours = digit() ** (1, 2) + one_of("-–") + closing + blank().ques + "h"
        return excluding(amounts + self._gap + pynini.union(*both_units), opening_hours)


def _amount(number: pynini.Fst) -> pynini.Fst:
    """The amount, after the prefix `PT`. A unit of days or more replaces that prefix with `P`."""
    return field(_PREFIX, insert("PT")) + field(_AMOUNT, number)


def _without_years(names: _Names) -> _Names:
    return {unit: name for unit, name in names.items() if unit != _YEAR}


def _names(names: Iterable[str]) -> pynini.Fst:
    return caseless(accents_optional(delete(one_of(names))))


def _unit(names: _Names, *, halved: bool = False) -> pynini.Fst:
    """Reads the name of a unit, and writes its prefix and its designator."""
    found = pynini.Fst()
    for (prefix, key), name in names.items():
        designator = _HALVES[prefix][key] if halved else key
        found |= name + field(_PREFIX, insert(prefix)) + field(_UNIT, insert(designator))
    return found
