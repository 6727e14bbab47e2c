"""Phrases in another language: runs of its words, with enough evidence that they are no name."""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.matching.families import Family
from fst_pipe.matching.tag_alphabet import Shape, Status

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing
from . import costs
from .foreign_words import foreign_languages
from .tokens import CAPITAL, FREE, SMALL, WORD, TokenPatterns, either

_OWN = ("function_word", "starter", "weak_starter", "title", "honorific", "hesitation")


def foreign_phrases(build: Build) -> Parts:
    """The runs are found blind, and read in the language that has most of their words."""
    token = TokenPatterns(build)
    codes = foreign_languages(build)
    own, grammatical, shared = (
        [f"{code}_{kind}" for code in codes] for kind in ("word", "grammatical", "shared")
    )
    # Lower-case words that the lexicon has are loans, or chance likenesses.
    telling = either(
        token(*own, shape=SMALL, status=Status.UNKNOWN),
        token(*grammatical, shape=(*SMALL, Shape.CAPITALISED), status=FREE, but=_OWN),
    )
    foreign = either(telling, token(*own, shape=CAPITAL, status=FREE, but=_OWN))
    member = either(
        foreign,
        token(shape=Shape.CAPITALISED, status=Status.UNKNOWN, but=_OWN),
        token(*shared, shape=Shape.CAPITALISED, status=FREE, but=_OWN),
    )
    between = token(*own, *shared, shape=WORD, status=FREE, but=["function_word"])
    link = pynini.difference(between, member)
    anything = token().star
    evidence = either(
        anything + telling + anything + foreign + anything,
        anything + foreign + anything + telling + anything,
    )
    phrase = either(pynini.intersect(either(member + (link.star + member).star), evidence))
    # The contexts make the run the longest one, so that each phrase is composed once.
    outsider = token.other_than(either(member, link))
    before, after = outsider + link.star, link.star + outsider
    readings = []
    for code in codes:
        native = token(f"{code}_word", f"{code}_shared")
        stranger = pynini.difference(token(*own), native)
        words = pynini.union(token.other_than(stranger), costing(stranger, costs.OTHER_LANGUAGE))
        body = insert(code) + delete(pynini.intersect(phrase, words.star.optimize()))
        readings.append(marked(delete(either(before)), body, delete(either(after))))
    family = Family("foreign", "_FP", over="tags", names_language=True)
    return family_parts(family, costing(pynini.union(*readings), costs.FOREIGN))
