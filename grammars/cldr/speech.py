"""speech.toml: how numbers, dates, measures and sums of money are said, from CLDR."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from fst_pipe.reading.treebank import TreebankWord

from ..data import distinct
from ..entities.number_words import NumberWords
from .dates import date_pieces
from .genders import GENDERS, NounGenders, ordinals_in_dates
from .locales import Cldr
from .money import Money
from .plurals import Plurals
from .said_numbers import SaidNumbers
from .spellouts import Spellouts
from .units import MEASURES, number_tables

_UNITS = MEASURES | {"h": "duration-hour", "min": "duration-minute", "s": "duration-second"}
_NARROW_SPACE = "\u202f"
_SLOTS = {"d": "{day}", "M": "{month}", "L": "{month}", "y": "{date_year}"}


def speech_tables(
    cldr: Cldr,
    spellouts: Spellouts,
    names: NumberWords,
    units: Mapping[str, Any],
    treebank: Sequence[TreebankWord],
) -> dict[str, Any]:
    """`names` and `units` are the entities' data."""
    said = SaidNumbers(spellouts, names, ordinals_in_dates(treebank, cldr, spellouts))
    plurals, money = Plurals(cldr), Money(cldr)
    genders = {GENDERS[form]: form for form in said.forms if form in GENDERS}
    form_of = NounGenders(treebank, genders, said.usual)
    measures, unit_forms = {}, defaultdict(list)
    for code, unit in _UNITS.items():
        if own := plurals.names(unit, cldr.unit_names):
            measures[code] = own
            unit_forms[form_of(own[0])].append(code)
    currencies = {
        key: {"names": own, "form": form_of(own[0]), "written": money.sign(code)}
        for key, code in money.said().items()
        if (own := plurals.names(code, money.nouns))
    }
    marks = number_tables(cldr)
    [group], [point] = marks["group_marks"], marks["decimal_marks"]
    sum_of_money = "{sign}{sum}" if money.is_sign_first else "{sum}{gap}{sign}"
    return {
        "group_marks": {point: _NARROW_SPACE if group.isspace() else group},
        "usual_form": said.usual,
        "plurals": list(plurals.samples),
        "linked": [["^", link] for link in units["unit_links"][:1]],
        "numbers": said.table(),
        "agreement": {"nouns": ["NOUN"], "modifiers": ["ADJ"]},
        "units": measures,
        "unit_forms": {form: codes for form, codes in unit_forms.items() if form != said.usual},
        "own_symbols": units["own_symbols"],
        "currencies": currencies,
        "parts": plurals.parts() | _number_parts(said, spellouts, names) | _date_parts(cldr, said),
        "rules": {
            # Below ten, a number in prose stays a word.
            "numbers": ["{whole 10-} ; heard, also", "{decimal} ; heard", "{scaled} ; said"],
            "uncut": ["{whole 21-} ; heard"],
            "dates": ["{date} ; heard"],
            "money": [f"{sum_of_money} ; heard, each currency"],
        },
    }


def _number_parts(
    said: SaidNumbers, spellouts: Spellouts, words: NumberWords
) -> dict[str, list[str]]:
    others = [form for form in said.forms if form not in ("alone", said.usual)]
    agreeing = [f"{{whole:{form}}} ; likely Gender={GENDERS[form]}" for form in others]
    unlike = "".join(f", unlikely Gender={GENDERS[form]}" for form in others)
    scale_words = distinct(word for scale in words.scales for word in scale.times)
    ordinals = (
        f"{{whole 1-:{form}}}({'|'.join(endings)})" + " ; said, if ordinal" * ("." in endings)
        for form, rules in said.ordinals.items()
        if (
            endings := spellouts.ordinal_endings(rules.replace("spellout", "digits"))
            or spellouts.ordinal_endings()
        )
    )
    return {
        "decimal_point": [f"{{point}} = {word}" for word in words.data["decimal_point"][:1]],
        "minus": [f"(-|−|–) = {word}" for word in words.data["minus_before_degrees"][:1]],
        "counted": [
            "{whole:alone} ; unlikely noun",
            f"{{whole:{said.usual}}} ; likely noun{unlike}",
            *agreeing,
        ],
        "scale": scale_words,
        "scaled": ["{number} {scale}"],
        "ordinal": list(ordinals),
    }


def _date_parts(cldr: Cldr, said: SaidNumbers) -> dict[str, list[str]]:
    """CLDR does not say whether a day is a cardinal or an ordinal, so both are offered."""
    long = cldr.locale.date_formats["long"]
    dates = distinct(
        "".join(_SLOTS[text[0]] if is_field else text for is_field, text in date_pieces(pattern))
        for pattern in (long, cldr.locale.datetime_skeletons.get("MMMMd", long))
    )
    in_figures = "{date_mark}".join(_SLOTS[letter] for letter in cldr.date_order)
    dates += [
        f"{written} = {re.sub('[.,]', '', date)} ; said".replace("{month}", "{month_number}")
        for date in dates[:1]
        for written in distinct([in_figures, "{date_year}-{month}-{day}"])
    ]
    day, year = (f":{kind}" if kind in said.ordinals_in_dates else "" for kind in ("day", "year"))
    other_days = (f"{{1-31:{form}}} ; also" for form in said.ordinals)
    return {
        "year": ["{1000-2199}"],
        "date_year": [f"{{1000-2199{year}}}"],
        "day": [f"{{1-31{day}}}", f"{{01-09{day}}} ; said", *other_days],
        "date_mark": ["(/|-|.) = ∅"],
        "date": dates if all(cldr.months("wide")) else [],
    }
