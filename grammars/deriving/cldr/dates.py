"""dates.toml and times.toml, from CLDR's patterns and names."""

import re
from typing import Any

from babel.dates import tokenize_pattern

from ..folder import distinct
from .locales import COUNTS, Cldr, spelt
from .spellouts import Spellouts

_SKELETONS = "MMMMd", "MMMd", "yMMMM", "yMMM", "yMMMd"
_NOTATION = re.compile(r"[{}`()\[\]|<>~]")
_UNITS = {"H": "hour", "M": "minute", "S": "second"}
_PERIODS = {"D": "day", "W": "week", "M": "month", "Y": "year"}


def date_tables(cldr: Cldr, spellouts: Spellouts, ordinal_endings: list[str]) -> dict[str, Any]:
    locale = cldr.locale
    patterns = [locale.date_formats[length].pattern for length in ("long", "medium")]
    skeletons = locale.datetime_skeletons
    patterns += [skeletons[name].pattern for name in _SKELETONS if name in skeletons]
    order = re.sub("[^dMy]", "", locale.date_formats["short"].pattern)
    months = cldr.months("wide")
    short = [
        distinct(name.rstrip(".") for name in own if name not in full)
        for own, full in zip(cldr.months("abbreviated"), months, strict=True)
    ]
    days = ["{day}", *(f"{{day}}{{glue}}{ending}" for ending in ordinal_endings if ending != ".")]
    days += ["{day:words}"] * bool(spellouts.cardinal) + ["{day:ordinal}"] * bool(spellouts.ordinal)
    years = ["{year}", *["{spoken_year}"] * bool(spellouts.cardinal)]
    # Where the year comes first, the shared templates read figures.
    in_figures = ["{token}({d/m}/|{d-m}-|{d.m}.){year}", "{token}({d/mm}/|{dd-mm}-){short_year:00}"]
    return {
        "month_first": order.find("M") < order.find("d"),
        "months": months,
        "short_months": short,
        "parts": {"any_day": days, "any_year": years},
        "patterns": {
            "sure": distinct(map(_template, patterns)),
            "likely": [f"<{{uncut}}{{year}}> {word}" for word in cldr.after_year()],
        },
        "either_order": {"sure": in_figures},
    }


def _template(pattern: str) -> str:
    """A pattern such as `d 'de' MMMM 'de' y`, from its first field to its last."""
    pieces: list[Any] = tokenize_pattern(pattern)
    fields = [at for at, (kind, _) in enumerate(pieces) if kind == "field"]
    template, has_name = "", False
    has_day = any(value[0] == "d" for kind, value in pieces if kind == "field")
    for at in range(fields[0], fields[-1] + 1):
        kind, value = pieces[at]
        if kind == "chars":
            literal = spelt(f"x{value}x")[1:-1]
            if _NOTATION.search(literal):
                return ""
            template += literal.replace(",", "[,]").replace(".", "[{glue}.]")
        elif value[0] in "ML" and value[1] >= len("MMM"):
            has_name = True
            # Only a year after it shows that a short month is no other word, or keeps its stop.
            is_short = value[1] == len("MMM") and at < fields[-1]
            template += "({month_name}|{short_month}[{glue}.])" if is_short else "{month_name}"
        elif value[0] == "y":
            template += "{any_year}" if has_day else "{year}"
        elif value[0] == "d":
            template += "{any_day}"
        else:
            return ""
    return template if has_name else ""


def time_tables(cldr: Cldr) -> dict[str, Any]:
    def names(unit: str, *lengths: str, counts: tuple[float, ...] = COUNTS) -> list[str]:
        found = (
            n for length in lengths for n in cldr.unit_names(f"duration-{unit}", length, counts)
        )
        return distinct(name.rstrip(".") for name in found)

    # A lone `m` or `s` is mostly something else.
    units = {
        key: [name for name in names(unit, "long", "short") if len(name) > 1 or key == "H"]
        for key, unit in _UNITS.items()
    }
    periods = {
        key: {
            "one": names(unit, "long", counts=COUNTS[:1]),
            "many": names(unit, "long", counts=COUNTS[1:]),
        }
        for key, unit in _PERIODS.items()
    }
    symbols = [name for name in names("hour", "narrow") if len(name) == 1]
    return {
        "units": units,
        "periods": periods,
        "patterns": {"likely": [f"{{token}}{{hour}}{symbol}{{minute:00}}" for symbol in symbols]},
    }
