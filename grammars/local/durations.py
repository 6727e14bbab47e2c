"""The slots with which times.toml writes durations, from seconds to years."""

from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers

from ..family import field
from ..strings import compact, one_of
from .characters import accents_optional, caseless, digit, phrases
from .contexts import blank, but
from .figures import figure, unsettled
from .settings import Settings
from .templates import Quantity, Templates

_PREFIX, _AMOUNT, _UNIT, _END_PREFIX, _REST, _END_UNIT = range(6)
QUANTITIES = {
    "length": Quantity(_PREFIX, prefix="PT"),
    "count": Quantity(_AMOUNT),
    "designator": Quantity(_UNIT),
}
# `9-17h` is a shop's hours, not a length of time.
CLOSING_HOURS = range(13, 24)

# The designator of each unit with a half added, by what the value starts with.
_HALVES = {
    "PT": {"H": "H30M", "M": "M30S", "S": ".5S"},
    "P": {"D": ".5D", "W": ".5W", "M": ".5M", "Y": "Y6M"},
}
_LONGEST_SPELT = 6  # Digits.

_Names = dict[tuple[str, str], pynini.Fst]


def slots(templates: Templates, numbers: Settings) -> dict[str, pynini.Fst]:
    data, words = templates.data, templates.words
    gap = templates.slots["space"] | insert(markers.CUT)
    short = {("PT", key): _names(names) for key, names in data["units"].items()}
    many = {("P", key): _names(names["many"]) for key, names in data["periods"].items()}
    one = {("P", key): _names(names["one"]) for key, names in data["periods"].items()}

    digits = figure(numbers, glue=markers.GLUE)
    if numbers["regions_often_differ"]:
        digits = but(digits, unsettled(numbers["decimal_marks"]))
    spelt = words.cardinals({n: str(n) for n in range(1, 100)})
    small = digit() ** (1, 2) | spelt
    # Where a long number were not read, its last words would be taken for the amount.
    long = words.up_to(_LONGEST_SPELT) | words.up_to(2) + words.decimals(
        words.data["decimal_point"]
    )
    any_amount = digits | words.as_typed(long)
    ones = words.cardinals({1: ""})

    def amount(fst: pynini.Fst) -> pynini.Fst:
        return field(_PREFIX, insert("PT")) + field(_AMOUNT, fst)

    def then(names: _Names, key: tuple[str, str], before: str = "") -> pynini.Fst:
        """A smaller unit after a larger."""
        link = (templates.slots["space"] + phrases(data["links"])).ques
        name = names.get(key, pynini.Fst())
        return link + gap + insert(before) + small + gap + name + insert(key[1])

    minutes = then(short, ("PT", "M"))
    seconds = then({("PT", "S"): short["PT", "S"] | delete("s")}, ("PT", "S"))
    periods = {key: many[key] | one[key] for key in many}
    pairs = {
        ("PT", "H"): minutes + seconds.ques,
        ("PT", "M"): seconds,
        ("P", "D"): then(short, ("PT", "H"), "T"),
        ("P", "M"): then(periods, ("P", "D")),
        ("P", "Y"): then(periods, ("P", "M")),
    }
    every = short | periods
    ranged = pynini.union(
        *(
            _unit({key: name}) + field(_END_PREFIX, insert("/" + key[0])) + _end_unit(key)
            for key, name in (short | many).items()
            if key != ("P", "Y")
        )
    )
    dash = delete(one_of("-–") | blank() + one_of("-–") + blank())
    hours = digit() ** (1, 2) + one_of("-–") + one_of(map(str, CLOSING_HOURS)) + blank().ques + "h"
    found = {
        "amount": amount(digits | spelt),
        "any_amount": amount(any_amount),
        "several": amount(but(any_amount, ones)),
        "small_amount": amount(small),
        "figure": amount(digits),
        "unit": _unit(short),
        "period": _unit(many),
        "short_period": _unit({key: name for key, name in many.items() if key[1] != "Y"}),
        "one_period": _unit(one),
        "half_unit": _unit(every, halved=True),
        "and_a_half": words.as_typed(delete(one_of(words.data["and_a_half"]))),
        "units": pynini.union(
            *(_unit({key: every[key]}) + field(_REST, pairs[key]) for key in pairs if key in every)
        ),
        "range": but(amount(digits) + dash + field(_REST, digits) + gap + ranged, hours),
        "more_minutes": field(_REST, small + insert("M")),
        "more_seconds": field(_REST, small + insert("S")),
    }
    return {name: compact(slot) for name, slot in found.items()}


def _names(names: Iterable[str]) -> pynini.Fst:
    return caseless(accents_optional(delete(one_of(names))))


def _unit(names: _Names, *, halved: bool = False) -> pynini.Fst:
    found = pynini.Fst()
    for (prefix, key), name in names.items():
        designator = _HALVES[prefix][key] if halved else key
        found |= name + field(_PREFIX, insert(prefix)) + field(_UNIT, insert(designator))
    return found


def _end_unit(key: tuple[str, str]) -> pynini.Fst:
    return field(_END_UNIT, insert(key[1]))
