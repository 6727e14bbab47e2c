"""Times of day and durations, with ISO 8601 values: `14:30`, `15:00-05:00`, `PT4M`, `P2D/P3D`."""

from collections.abc import Callable

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from .. import markers
from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, field
from ..strings import compact, mapping, one_of, text
from . import durations
from .characters import digit
from .settings import Settings
from .templates import MARKERS, Quantity, Templates
from .validity import any_output, cleared_if

# The fields of a time of day.
_HOUR, _MINUTE, _SECOND, _ZONE = range(4)
# These two fields only say how to read the hour. `_in_24_hours` removes them from the value.
_END_HOUR, _PART_OF_DAY = 6, 7
_HOURS = range(25)

# For each part of the day: from the hour as typed to the hour on the 24-hour clock.
_PARTS_OF_DAY: dict[str, Callable[[int], int]] = {
    "am": lambda hour: 0 if hour == 12 else hour,
    "morning": lambda hour: hour,
    "midday": lambda hour: hour + 12 if hour < 5 else hour,
    "pm": lambda hour: hour + 12 if hour < 12 else hour,
    "evening": lambda hour: (hour + 12) % 24 if 4 <= hour <= 12 else hour,
    "night": lambda hour: (hour + 12) % 24 if 6 <= hour <= 12 else hour,
}


def times(build: Build) -> Parts:
    templates = Templates(build, "times.toml")
    templates.quantities |= _quantities() | durations.QUANTITIES
    templates.slots |= durations.slots(templates, Settings(build, "numbers.toml"))
    templates.slots["zone"] = _zone(templates.data)
    time = Family("time", "_TIME")
    # Chains of units have gates of their own: in the main ones, their states would multiply.
    chains = family_parts(time.part("chains"), templates.patterns("chains"))
    patterns = compact(templates.patterns() @ _in_24_hours())
    return chains | family_parts(time, patterns @ _real_times())


def _quantities() -> dict[str, Quantity]:
    sixty = {n: f"{n:02}" for n in range(60)}
    hours = {n: f"{n:02}" for n in _HOURS}
    half_day = range(1, 13)
    return {
        "hour": Quantity(_HOUR, hours),
        "hour_am": Quantity(_HOUR, {n: f"{n % 12:02}" for n in half_day}),
        "hour_pm": Quantity(_HOUR, {n: str(n % 12 + 12) for n in half_day}),
        "closing_hour": Quantity(_HOUR, {n: str(n) for n in durations.CLOSING_HOURS}),
        # In `ten to five`, the hour that is named has not come yet.
        "coming_hour": Quantity(_HOUR, {n: f"{n - 1:02}" for n in range(1, 25)}),
        "minutes_left": Quantity(_MINUTE, {n: str(60 - n) for n in range(1, 30)}, ":"),
        "minute": Quantity(_MINUTE, sixty, ":"),
        "late_minute": Quantity(_MINUTE, {n: str(n) for n in range(10, 60)}, ":"),
        "second": Quantity(_SECOND, sixty, ":"),
        "end_hour": Quantity(_END_HOUR, hours),
        "part": Quantity(_PART_OF_DAY),
    }


def _zone(data: Settings) -> pynini.Fst:
    """Maps the name of a zone, or `UTC+2`, to its offset."""
    names = mapping({**data["zones"], **data["own_zones"]})
    hours = insert("0") + digit() | "0" + digit() | "1" + one_of("01234")
    minutes = insert(":00") | (text(":") | insert(":")) + one_of(["00", "30", "45"])
    sign = mapping({"+": "+", "-": "-", "−": "-", "–": "-"})
    offset = delete(one_of(["UTC", "GMT"]) + text(" ").ques) + sign + hours + minutes
    return compact(field(_ZONE, names | offset))


def _in_24_hours() -> pynini.Fst:
    """Rewrites what the patterns write, moving the hour by its part of the day, if it has one."""
    hour, end, part = (markers.FIELDS[number] for number in (_HOUR, _END_HOUR, _PART_OF_DAY))
    rest = one_of(set(alphabet().labels + MARKERS) - {hour, end, part}).star

    def read_as(typed: int, meant: int) -> pynini.Fst:
        return text(hour) + pynini.cross(f"{typed:02}", f"{meant:02}")

    found = rest + (text(hour) + rest).star  # No part of the day: nothing changes.
    for name, resolve in _PARTS_OF_DAY.items():
        named = delete(part + name)
        resolved = pynini.union(*(read_as(typed, resolve(typed)) for typed in _HOURS))
        found |= rest + (resolved + rest + named | named + rest + resolved) + rest
        # The start of a range, whose part of the day comes after its end.
        ranges = pynini.Fst()
        for typed in _HOURS:
            starts = {last: _start_of_range(typed, resolve(last)) for last in _HOURS}
            for meant in set(starts.values()):
                ends = one_of(f"{end}{last:02}" for last in starts if starts[last] == meant)
                ranges |= read_as(typed, meant) + rest + delete(ends)
        found |= rest + ranges + rest + named + rest
    return compact(found)


def _real_times() -> pynini.Fst:
    """A filter on what the patterns write. A time after 24:00 gets no value."""
    minutes = one_of(f"{markers.FIELDS[_MINUTE]}:{minute:02}" for minute in range(1, 60))
    return cleared_if(text(f"{markers.FIELDS[_HOUR]}24") + any_output() + minutes)


def _start_of_range(typed: int, end: int) -> int:
    """The hour that makes the range shortest: 11 in `11 to 1 pm`, but 14 in `2 to 5 pm`."""
    if not 1 <= typed <= 12:
        return typed
    return min(typed % 12, typed % 12 + 12, key=lambda start: (end - start) % 24)
