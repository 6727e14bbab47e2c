"""Numbers in digits."""

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.matching.families import Family

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing, one_of
from . import costs
from .characters import digit, word_edge


def numbers(build: Build) -> Parts:
    data = build.toml("numbers.toml")
    grouped = digit() ** (1, 3) + (delete(one_of(data["group_marks"])) + digit() ** 3) ** (1, 5)
    decimals = pynini.cross(one_of(data["decimal_marks"]), ".") + digit().plus
    number = costing((digit().plus | grouped) + decimals.ques, costs.GENERIC)
    pattern = marked(word_edge(), number, word_edge(), one_token=True)
    return family_parts(Family("number", "_NUMBER"), pattern)
