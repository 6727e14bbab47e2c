"""Ordinals in digits, in Roman numerals and in words."""

from fst_pipe.stages.local_grammars.families import Family

from ..build import Build, Parts
from ..family import family_parts
from ..strings import one_of
from .characters import digit
from .numbers import roman
from .templates import Quantity, Templates

# `Le` is a word, not the 50th.
_ROMAN = [number for number in range(1, 100) if number != 50]


def ordinals(build: Build) -> Parts:
    templates = Templates(build, "ordinals.toml")
    templates.quantities["value"] = Quantity(0)
    templates.slots |= {
        "number": one_of("123456789") + digit() ** (0, 3),
        # Four digits before a full stop are a year.
        "short_number": one_of("123456789") + digit() ** (0, 2),
        "roman": roman(_ROMAN),
        "small_roman": roman(range(1, 40), lower=True),
        "words": templates.words.any_ordinal(),
    }
    return family_parts(Family("ordinal", "_ORDINAL"), templates.patterns())
