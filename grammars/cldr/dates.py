"""dates.toml and times.toml, from CLDR's patterns and names."""

import re
from typing import Any

from babel.dates import DateTimePattern, tokenize_pattern

from ..data import distinct
from .locales import COUNTS, Cldr, spelt
from .spellouts import Spellouts

_SKELETONS = "MMMMd", "MMMd", "yMMMM", "yMMM", "yMMMd"
_NOTATION = re.compile(r"[{}`()\[\]|<>~;=_+/]")
_UNITS = {"H": "hour", "M": "minute", "S": "second"}
_PERIODS = {"D": "day", "W": "week", "M": "month", "Y": "year"}


def date_tables(cldr: Cldr, spellouts: Spellouts, ordinal_endings: list[str]) -> dict[str, Any]:
    locale = cldr.locale
    patterns = [locale.date_formats[length] for length in ("long", "medium")]
    skeletons = locale.datetime_skeletons
    patterns += [skeletons[name] for name in _SKELETONS if name in skeletons]
    months = cldr.months("wide")
    short = [
        distinct(name.rstrip(".") for name in own if name not in full)
        for own, full in zip(cldr.months("abbreviated"), months, strict=True)
    ]
    days = ["{day}", *(f"{{day}}{{glue}}{ending}" for ending in ordinal_endings if ending != ".")]
    days += ["{day:words}"] * bool(spellouts.cardinal) + ["{day:ordinal}"] * bool(spellouts.ordinal)
    years = ["{year}", *["{spoken_year}"] * bool(spellouts.cardinal)]
    years += ["{ordinal_year}"] * bool(spellouts.ordinal)
    # Where the year comes first, the shared templates read figures.
    in_figures = ["{token}({d/m}/|{d-m}-|{d.m}.){year}", "{token}({d/mm}/|{dd-mm}-){short_year:00}"]
    return {
        "month_first": cldr.date_order.find("M") < cldr.date_order.find("d"),
        "months": months,
        "short_months": short,
        "parts": {"any_day": days, "any_year": years, "bc": _era(cldr, 0), "ad": _era(cldr, 1)},
        "patterns": {
            "sure": distinct(map(_template, patterns)),
            "likely": [f"<{{uncut}}{{year}}> {word}" for word in cldr.after_year()],
        },
        "either_order": {"sure": in_figures},
    }


def _era(cldr: Cldr, era: int) -> list[str]:
    """The templates for what follows a year of that era."""
    names = (spelt(cldr.locale.eras[width][era]) for width in ("abbreviated", "wide"))
    plain = (name.rstrip(".") for name in names if not _NOTATION.search(name))
    return distinct(" " + re.sub(r"\. ?", ".[ ]", name) for name in plain)


def date_pieces(pattern: DateTimePattern) -> list[tuple[bool, str]]:
    """A pattern such as `d 'de' MMMM 'de' y`, from its first field to its last.

    Each piece is a field's letters, or text. A pattern that has other fields, or signs of the
    templates' notation, has no pieces.
    """
    tokens: list[Any] = tokenize_pattern(pattern.pattern)
    pieces = [
        (True, value[0] * value[1]) if kind == "field" else (False, spelt(f"x{value}x")[1:-1])
        for kind, value in tokens
    ]
    fields = [at for at, (is_field, _) in enumerate(pieces) if is_field]
    pieces = pieces[fields[0] : fields[-1] + 1]
    usable = (
        text[0] in "dMLy" if is_field else not _NOTATION.search(text) for is_field, text in pieces
    )
    return pieces if all(usable) else []


def _template(pattern: DateTimePattern) -> str:
    """The template of a pattern that names its month."""
    pieces, template = date_pieces(pattern), ""
    has_day = any(is_field and text[0] == "d" for is_field, text in pieces)
    for number, (is_field, text) in enumerate(pieces, 1):
        if not is_field:
            template += text.replace(",", "[,]").replace(".", "[{glue}.]")
        elif text[0] == "d":
            template += "{any_day}"
        elif text[0] == "y":
            template += "{any_year}" if has_day else "{year}"
        elif len(text) < len("MMM"):
            return ""
        # Only a year after it shows that a short month is no other word, or keeps its stop.
        elif len(text) == len("MMM") and number < len(pieces):
            template += "({month_name}|{short_month}[{glue}.])"
        else:
            template += "{month_name}"
    return template


def time_tables(cldr: Cldr) -> dict[str, Any]:
    def names(unit: str, *lengths: str, counts: tuple[float, ...] = COUNTS) -> list[str]:
        found = (
            n for length in lengths for n in cldr.unit_names(f"duration-{unit}", counts, length)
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
