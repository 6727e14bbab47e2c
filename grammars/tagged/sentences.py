"""Sentence boundaries: weighted rules over the tokens on each side of a candidate."""

import pynini
from pynini.lib.pynutil import insert

from fst_pipe.matching.families import Family
from fst_pipe.matching.tag_alphabet import BREAK, Gap, Shape

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing
from . import costs
from .tokens import TokenPatterns


def _ends(before: pynini.Fst, after: pynini.Fst, cost: float) -> pynini.Fst:
    return costing(marked(before, insert(BREAK), after), cost)


def sentences(build: Build) -> Parts:
    token = TokenPatterns(build)
    capital = [Shape.CAPITALISED, Shape.CAPITALS, Shape.INITIAL]
    end = token("terminal") + token("closer") ** (0, 2)
    start = token("opener") ** (0, 2) + token(shape=capital)
    return family_parts(
        Family("sentence", role="boundary", over="tags"),
        _ends(end, start, costs.LIKELY),
        _ends(token(), token(gap=Gap.LINE, shape=capital), costs.BY_DEFAULT),
    )
