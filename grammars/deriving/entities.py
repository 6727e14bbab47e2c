"""Writes the data files of a language's entities."""

from collections import Counter
from typing import Any

import regex

from ..build import Build
from ..cldr.dates import date_tables, time_tables
from ..cldr.locales import Cldr
from ..cldr.number_words import NumberNames
from ..cldr.speech import speech_tables
from ..cldr.spellouts import Spellouts
from ..cldr.units import number_tables, unit_tables
from ..data import distinct, shared
from ..entities.number_words import NumberWords
from .folder import Folder
from .material import Material

_TEMPLATES = "fst-pipe's docs/reference/templates.md explains the notation."
_GRAMMATICAL = 30
_NUMERAL_TAGS = "NUM", "ADJ"


def write_entities(folder: Folder, cldr: Cldr, material: Material, commonest: list[str]) -> None:
    spellouts = Spellouts(cldr)
    numbers = NumberNames(cldr, spellouts)
    times = time_tables(cldr)
    endings = spellouts.ordinal_endings()
    # The first word of `segunda-feira`, or the name of a unit of time, may spell an ordinal.
    others = {day.partition("-")[0] for day in cldr.weekdays()}.union(*times["units"].values())
    names = [
        name
        for table in (numbers.cardinals, numbers.ordinals)
        for own in table.values()
        for name in own
    ]
    ambiguous = distinct(n for n in names if n in others or _is_mostly_another_word(n, material))
    tables = numbers.tables()
    folder.grammar(
        "number_words.toml",
        "Numbers in words, from CLDR. A space in a name stands for any of the `joints`. A name in "
        "`ambiguous` is often another word, and one in `never_alone` is no number by itself.",
        {"ambiguous": [n for n in ambiguous if n not in numbers.cardinals[1]]} | tables,
    )
    units = unit_tables(cldr, commonest[:_GRAMMATICAL])
    millions = [word for scale in tables["scales"][1:] for word in scale["times"]]
    units["unit_links"] = units["unit_links"] or _links(millions, units, material)
    folder.grammar("numbers.toml", "Numbers in digits, from CLDR.", number_tables(cldr))
    folder.grammar("units.toml", "Units and currencies, from CLDR.", units)
    folder.grammar("times.toml", f"Times and durations, from CLDR. {_TEMPLATES}", times)
    folder.grammar(
        "dates.toml", f"Dates, from CLDR. {_TEMPLATES}", date_tables(cldr, spellouts, endings)
    )
    sure = [f"{{token}}{{number}}{ending}" for ending in endings if ending != "."]
    # A full stop makes an ordinal only where the sentence goes on.
    likely = ["<{token}{short_number}.> {word}"] * ("." in endings)
    folder.grammar(
        "ordinals.toml",
        f"Ordinals, from CLDR. {_TEMPLATES}",
        {"patterns": {"sure": [*sure, "{uncut}{words}"], "likely": likely}},
    )
    quotes = shared("quotes.toml")
    tight, spaced = quotes["tight"], quotes["spaced"]
    if more := [pair for pair in cldr.quotation_marks() if pair not in tight + spaced]:
        folder.grammar("quotes.toml", "Quotation marks, from CLDR.", {"tight": tight + more})
    comment = f"Postal addresses, of which CLDR says nothing. {_TEMPLATES}"
    folder.grammar("addresses.toml", comment, {"patterns": {"sure": []}})
    if spellouts.cardinal:
        treebank = [word for token in material.tokens for word in token.words]
        words = NumberWords(Build(cldr.code, {}, folder.path))
        folder.grammar(
            "speech.toml",
            "Spoken and written forms, from CLDR.",
            speech_tables(cldr, spellouts, words, units, treebank),
        )


def _links(millions: list[str], units: dict[str, Any], material: Material) -> list[str]:
    """The word that the texts put between `million` and a currency, if they mostly do: `de `."""
    money = [
        name for key in ("currencies", "local_money") for own in units[key].values() for name in own
    ]
    sums = regex.compile(
        r"\b\L<millions> (\p{L}{1,3} )?\L<money>\b", millions=millions, money=money
    )
    links = Counter(link for line in material.sample for link in sums.findall(line))
    return distinct(link for link, _ in links.most_common(1)) if millions and money else []


def _is_mostly_another_word(name: str, material: Material) -> bool:
    tags = material.tags.get(name)
    return bool(tags and 2 * sum(tags[tag] for tag in _NUMERAL_TAGS) < tags.total())
