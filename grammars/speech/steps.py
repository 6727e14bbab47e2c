"""The steps that compile the two directions. A language without a speech.toml has neither."""

from collections.abc import Mapping
from typing import Any

import pynini

from fst_pipe.engine.speech import SPOKEN, WRITTEN

from ..alphabet import Alphabet, alphabet, compiling_with
from ..build import Build, Parts, Step
from ..entities.number_words import NumberWords
from ..entities.settings import Settings
from ..strings import labels_of
from . import costs, labels
from .edges import MARGIN
from .figures import MARK_FACTS, Figures
from .heard_numbers import heard_numbers
from .names import Names
from .rules import Rules
from .said_numbers import SaidNumbers
from .sides import Sides
from .tables import Tables

_FILE = "speech.toml"
# This family rewrites nothing. No other may start inside one of its matches.
_GUARD = "uncut"
# The noun that a number agrees with is among so many words after it.
_AGREEMENT_REACH = 3


def spoken(build: Build) -> Parts:
    return _direction(build, SPOKEN)


def written(build: Build) -> Parts:
    return _direction(build, WRITTEN)


def _direction(build: Build, name: str) -> Parts:
    if not build.path(_FILE).exists():
        return {}
    data, own = Settings(build, _FILE), alphabet()
    read_as = labels.read_as(data["signs"]) | data["same_signs"]
    signs = "".join(sorted(set(read_as.values()) - set(own.labels)))
    sides = Sides(speaks=name == SPOKEN)
    with compiling_with(lambda: Alphabet(own.own_letters, own.own_signs + signs)):
        families, numbers = _cascade(build, data, sides)
    asks_of_nouns = sides.speaks or any(fact == "noun" for fact, *_ in sides.conditions.listed)
    description = {
        "speaks": sides.speaks,
        "families": [family for family in families if family != _GUARD],
        "guards": [family for family in families if family == _GUARD],
        "numbers": f"{name}/_numbers",
        "labels": f"{name}/_labels",
        "signs": signs,
        "margin": MARGIN,
        "space": " ",
        "open": labels.OPEN,
        "close": labels.CLOSE,
        "keep": labels.KEEP,
        "conditions": sides.conditions.listed,
        "match_cost": costs.MATCH,
        "unmatched_cost": costs.UNMATCHED,
        "beam": costs.BEAM,
        "facts": _facts(build, data),
        "agreement": _agreement(data["agreement"]) if data["agreement"] and asks_of_nouns else None,
    }
    fsts = families | {"_numbers": numbers, "_labels": labels.label_table(read_as)}
    return {name: description} | {f"{name}/{part}": fst for part, fst in fsts.items()}


def _cascade(
    build: Build, data: Settings, sides: Sides
) -> tuple[dict[str, pynini.Fst], pynini.Fst]:
    """The families of rules, and the numbers."""
    names = Names(NumberWords(build), data["numbers"])
    forms = labels.form_labels([*names.cardinal_forms, *names.ordinal_forms])
    figures = Figures(sides, Settings(build, "numbers.toml"), data["group_marks"])
    families = dict(
        Rules(data, sides, forms, figures, Tables(build, data, sides, names)).families()
    )
    if not sides.speaks:
        return families, heard_numbers(build, data["numbers"], forms)
    said = SaidNumbers(names, data["numbers"], sides.conditions)
    written = set().union(*(labels_of(pynini.invert(fst)) for fst in families.values()))
    used = {form: label for form, label in forms.items() if label in written}
    return families, said.transducer(used, alphabet().letters + " '-")


def _facts(build: Build, data: Settings) -> dict[str, list[str]]:
    """What holds in each region, and under "" where none is named."""
    regions = Settings(build, "regions.toml")
    usual_order = "MDY" if Settings(build, "dates.toml")["month_first"] else "DMY"

    def habits(marks: list[str], order: str) -> list[str]:
        return [MARK_FACTS[m] for m in marks if m in MARK_FACTS] + ["month_first"] * (
            order == "MDY"
        )

    facts = {"": habits(Settings(build, "numbers.toml")["decimal_marks"], usual_order)}
    for region, own in regions["regions"].items():
        facts[region] = [
            *("region", region),
            *habits(own["decimal_marks"], own.get("date_order", usual_order)),
            *regions["countries"].get(region, {}).get("money", {}),
            *(fact for fact, where in data["habits"].items() if region in where),
        ]
    return facts


def _agreement(data: Mapping[str, Any]) -> dict[str, Any]:
    listed = data.get("features", {}).items()
    return {
        "nouns": data["nouns"],
        "modifiers": data["modifiers"],
        "reach": _AGREEMENT_REACH,
        "beam": costs.NOUN_BEAM,
        "features": {word: features for features, words in listed for word in words},
    }


SPEECH: tuple[Step, ...] = spoken, written
