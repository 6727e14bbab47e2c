"""Phrases in another language: runs of its words, with enough evidence that they are no name."""

from collections.abc import Iterator
from itertools import product

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.local_grammars.tag_alphabet import Shape, Status

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import costing, text
from . import costs
from .foreign_words import foreign_languages
from .tokens import CAPITAL, FREE, IN_LEXICON, SMALL, WORD, TokenPatterns, either

# No evidence of another language. Particles are in names of every origin: `von Neumann`.
_OWN = ("function_word", "starter", "weak_starter", "title", "honorific", "hesitation", "particle")


def foreign_phrases(build: Build) -> Parts:
    """The runs are found blind, and read in the language that has most of their words."""
    token = TokenPatterns(build)
    codes = foreign_languages(build)
    # Any capitalised word may be part of a phrase, unless all nouns have capitals.
    names = [] if build.toml("tagged.toml")["capitalised_nouns"] else list(IN_LEXICON)
    readings = []
    for before, phrase, after, edge_cost in _runs(token, codes, names):
        for rank, code in enumerate(codes):
            native = token(f"{code}_word", f"{code}_shared")
            stranger = pynini.difference(token(*(f"{other}_word" for other in codes)), native)
            word = token.other_than(stranger) | costing(stranger, costs.OTHER_LANGUAGE)
            body = insert(code) + delete(pynini.intersect(phrase, word.star.optimize()))
            cost = costs.FOREIGN + edge_cost + rank * costs.LATER_LANGUAGE
            readings.append(costing(marked(delete(before), body, delete(after)), cost))
    return family_parts(Family("foreign", "_FP", over="tags", names_language=True), *readings)


def _runs(
    token: TokenPatterns, codes: list[str], names: list[Status]
) -> Iterator[tuple[pynini.Fst, pynini.Fst, pynini.Fst, float]]:
    """Phrases between contexts that make them the longest, so that each is composed once."""
    own, grammatical, shared = (
        [f"{code}_{kind}" for code in codes] for kind in ("word", "grammatical", "shared")
    )
    joint = token(*grammatical, shape=SMALL, status=FREE, but=_OWN)
    # Lower-case words that the lexicon has are loans, or chance likenesses.
    telling = either(
        token(*own, shape=SMALL, status=Status.UNKNOWN, but=_OWN),
        token(*grammatical, shape=Shape.CAPITALISED, status=FREE, but=_OWN),
    )
    foreign = either(telling, token(*own, shape=CAPITAL, status=FREE, but=_OWN))
    loan = token(*own, shape=SMALL, status=IN_LEXICON, but=_OWN)
    member = either(
        foreign,
        pynini.difference(loan, joint),
        token(*shared, shape=Shape.INITIAL, status=FREE, but=_OWN),
        token(*shared, shape=SMALL, status=Status.UNKNOWN, but=_OWN),
        token(shape=Shape.CAPITALISED, status=Status.UNKNOWN, but=_OWN),
        token(shape=Shape.CAPITALISED, status=names, but=_OWN),
        token(*shared, shape=Shape.CAPITALISED, status=FREE, but=_OWN),
    )
    between = either(
        token(*own, *shared, shape=WORD, status=FREE, but=["function_word"]),
        # At a phrase's edge, a word that no language lists is more often a misspelling.
        token(shape=SMALL, status=Status.UNKNOWN, but=_OWN),
    )
    link = pynini.difference(between, member)
    outsider = token.other_than(either(member, link))
    anything, sure = token().star, either(telling, joint)
    evidence = either(
        anything + sure + anything + foreign + anything,
        anything + foreign + anything + sure + anything,
        anything + pynini.intersect(telling, joint) + loan + loan + anything,
    )
    run = link.star + member + (link.star + member).star + link.star
    # A grammatical word draws in the capital beside it: `Bureau of Refugees`.
    name = pynini.intersect(token(shape=CAPITAL, status=FREE, but=_OWN), outsider)
    nothing = text("")
    # Words of both languages belong to a phrase that they part from its quotation mark.
    opening, closing = token("quote", "open_quote"), token("quote", "close_quote")
    starts = (
        (outsider + link.star, nothing, member),
        (nothing, name, joint),
        (opening, link.plus, member),
    )
    ends = (
        (member, nothing, link.star + outsider),
        (joint, name, nothing),
        (member, link.plus, closing),
    )
    for (before, head, first), (last, tail, after) in product(starts, ends):
        edges = pynini.intersect(either(first + anything), either(anything + last))
        phrase = head + pynini.intersect(either(run), edges) + tail
        cost = costs.NAME_LEFT_OUT * ((head is nothing) + (tail is nothing))
        yield (
            either(before),
            either(pynini.intersect(either(phrase), evidence)),
            either(after),
            cost,
        )
