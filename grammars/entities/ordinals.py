"""Ordinals in digits, in Roman numerals and in words.

Besides the notation of docs/reference/templates.md, the templates of ordinals.toml may use:

    {number}        an integer in digits, with or without marks between its groups
    {short_number}  1 to 999, in digits
    {roman}         a Roman numeral below 100, in capitals, except L
    {small_roman}   a Roman numeral below 40, in lower case
    {words}         an ordinal in words, from number_words.toml
    {value=2}       reads nothing, and sets the value
"""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from .. import markers
from ..build import Build, Parts
from ..family import family_parts
from ..strings import one_of
from .characters import below_thousand, digit, nonzero
from .figures import roman
from .ordinal_words import any_ordinal
from .settings import Settings
from .templates import Quantity, Templates

# `Le` is a word, not the 50th.
_ROMAN = [number for number in range(1, 100) if number != 50]


def ordinals(build: Build) -> Parts:
    templates = Templates(build, "ordinals.toml")
    templates.quantities["value"] = Quantity(0)
    templates.slots |= {
        "number": nonzero() + digit() ** (0, 8) | _grouped(build),
        # Four digits before a full stop are a year.
        "short_number": below_thousand(),
        "roman": roman(_ROMAN),
        "small_roman": roman(range(1, 40), lower=True),
        "words": any_ordinal(templates.words),
    }
    return family_parts(Family("ordinal", "_ORDINAL"), templates.patterns())


def _grouped(build: Build) -> pynini.Fst:
    """An integer with marks between its groups of digits: `1 204`."""
    groups = (
        (insert(markers.GLUE) + delete(one_of(marks)) + digit() ** 3) ** (1, 3)
        for marks in Settings(build, "numbers.toml")["group_marks"]
    )
    return below_thousand() + pynini.union(*groups)
