"""Times of day and durations, with ISO 8601 values: `14:30`, `PT4M`, `PT2H/PT3H`."""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.families import Family

from ..build import Build, Parts
from ..family import family_parts, field
from ..strings import compact
from .characters import digit, phrases
from .numbers import figure
from .settings import Settings
from .templates import Quantity, Templates

# A time fills the first three fields, and a duration any of them.
_HOUR, _MINUTE, _SECOND = range(3)
_AMOUNT, _UNIT, _REST, _END_UNIT = range(4)


def times(build: Build) -> Parts:
    templates = Templates(build, "times.toml")
    templates.quantities |= _quantities()
    amount = figure(Settings(build, "numbers.toml"), between_groups=markers.GLUE)
    templates.slots |= _duration_slots(templates, amount)
    return family_parts(Family("time", "_TIME"), templates.patterns())


def _quantities() -> dict[str, Quantity]:
    sixty = {n: f"{n:02}" for n in range(60)}
    half_day = range(1, 13)
    return {
        "hour": Quantity(_HOUR, {n: f"{n:02}" for n in range(25)}),
        "hour_am": Quantity(_HOUR, {n: f"{n % 12:02}" for n in half_day}),
        "hour_pm": Quantity(_HOUR, {n: str(n % 12 + 12) for n in half_day}),
        # In `ten to five`, the hour that is named has not come yet.
        "coming_hour": Quantity(_HOUR, {n: f"{n - 1:02}" for n in range(1, 25)}),
        "minutes_left": Quantity(_MINUTE, {n: str(60 - n) for n in range(1, 30)}, ":"),
        "minute": Quantity(_MINUTE, sixty, ":"),
        "second": Quantity(_SECOND, sixty, ":"),
        "length": Quantity(_AMOUNT, prefix="PT"),
        "designator": Quantity(_UNIT),
    }


def _duration_slots(templates: Templates, amount: pynini.Fst) -> dict[str, pynini.Fst]:
    gap = templates.slots["space"] | insert(markers.CUT)
    unit = {name: phrases(templates.data["units"][name]) for name in "HMS"}
    spelt = templates.words.cardinals({n: str(n) for n in range(1, 100)})
    small = digit() ** (1, 2) | spelt
    minutes = gap + small + gap + unit["M"] + insert("M")
    seconds = gap + small + gap + (unit["S"] | delete("s")) + insert("S")
    plain_unit = pynini.union(*(field(_UNIT, unit[name] + insert(name)) for name in unit))
    smaller_units = pynini.union(
        unit["H"] + insert("H") + field(_REST, minutes + seconds.ques),
        unit["M"] + insert("M") + field(_REST, seconds),
    )
    slots = {
        "amount": field(_AMOUNT, insert("PT") + (amount | spelt)),
        "figure": field(_AMOUNT, insert("PT") + amount),
        "end_amount": field(_REST, insert("/PT") + amount),
        "unit": plain_unit,
        "units": field(_UNIT, smaller_units),
        "unit_of_both": pynini.union(
            *(unit[n] + field(_UNIT, insert(n)) + field(_END_UNIT, insert(n)) for n in unit)
        ),
        "more_minutes": field(_REST, small + insert("M")),
        "more_seconds": field(_REST, small + insert("S")),
    }
    return {name: compact(slot) for name, slot in slots.items()}
