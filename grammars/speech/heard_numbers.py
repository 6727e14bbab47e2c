"""The first half of the written cascade: a number's words, to its digits and its form.

It is the grammar that reads numbers as entities, with the further scales that are said.
"""

from collections.abc import Mapping
from typing import Any

import pynini
from pynini.lib.pynutil import insert

from ..alphabet import DIGITS, alphabet
from ..build import Build
from ..entities.characters import accents_optional
from ..entities.number_words import NumberWords, Scale
from ..entities.ordinal_words import ordinals_below
from ..strings import compact, mapping, one_of, text
from .labels import NUMERALS
from .names import Names, changed, multiplier_widths

# An ordinal's form is told by so many of its last letters.
_ENDING_LENGTH = 2


def heard_numbers(build: Build, data: Mapping[str, Any], forms: Mapping[str, str]) -> pynini.Fst:
    """It also copies any text. A cardinal may be in any form, and gets the label of the first."""
    words = _lenient_words(build, data)
    names = Names(words, data)
    letters = one_of(alphabet().lower + " ',").star
    ordinals = compact(ordinals_below(words, scales=1))
    found = words.integer + insert(text(forms["alone"]))
    for form in names.ordinal_forms:
        said = filter(None, (names.ordinal(n, form) for n in range(1, 101)))
        endings = one_of({name[-_ENDING_LENGTH:] for name in said})
        found |= (letters + endings).optimize() @ ordinals + insert(text(forms[form]))
    joints = pynini.cross(one_of({*words.data["joints"], "-", "\n"}), " ")
    spacing = compact((one_of(alphabet().lower + "',") | joints).star)
    spaced = pynini.compose(spacing, compact(found), compose_filter="alt_sequence")
    as_numerals = (mapping(zip(DIGITS, NUMERALS, strict=True)) | one_of(forms.values())).star
    numbers = compact(accents_optional(compact(spaced)) @ compact(as_numerals))
    return compact((one_of(alphabet().labels) | numbers).star)


def _lenient_words(build: Build, data: Mapping[str, Any]) -> NumberWords:
    """The entities' numbers, which also read all that is said."""
    words = NumberWords(build)
    for table in words.forms.values():
        for names in table.values():
            said = [changed(name, data.get("changes", ())).replace("+", " ") for name in names]
            names += sorted(set(said) - set(names))
    known = {scale.power: scale for scale in words.scales}
    powers = sorted({*known, *(scale["power"] for scale in data["scales"])})
    words.scales = []
    for power, width in zip(powers, multiplier_widths(powers), strict=True):
        alone, times = known[power][2:] if power in known else ([], [])
        for scale in (each for each in data["scales"] if each["power"] == power):
            phrases = scale["many"], *scale.get("by_ending", {}).values()
            alone = [*alone, *map(_as_heard, scale["one"])]
            times = [*times, *map(_as_heard, phrases), _as_heard(scale["one"][0]).split()[-1]]
        words.scales.append(Scale(power, width, alone, times))
    return words


def _as_heard(phrase: str) -> str:
    return phrase.replace("{}", "").replace("+", " ").strip().lower()
