"""Phrases in another language: runs of its words, with enough evidence that they are no name."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Shape, Status
from ..strings import costing, text
from . import costs
from .foreign_words import foreign_languages
from .tokens import CAPITAL, FREE, IN_LEXICON, SMALL, WORD, TokenPatterns, either

# The words of these classes are no evidence of another language. Particles are among them, since
# names of every origin have them: `von Neumann`.
_NATIVE = (
    "function_word",
    "starter",
    "weak_starter",
    "title",
    "honorific",
    "hesitation",
    "particle",
)


class _Phrase(NamedTuple):
    """Foreign phrases between two contexts."""

    before: pynini.Fst
    words: pynini.Fst
    after: pynini.Fst
    cost: float


class _Edge(NamedTuple):
    """One way for a phrase to start or to end."""

    context: pynini.Fst  # What lies outside the phrase.
    extension: pynini.Fst  # What the phrase takes in beyond its run of words.
    outermost: pynini.Fst  # The first or the last token of that run.
    cost: float = 0.0


def foreign_phrases(build: Build) -> Parts:
    """Phrases are found in any language, and then given the one that has most of their words."""
    token = TokenPatterns(build)
    codes = foreign_languages(build)
    # Any capitalised word may be part of a phrase, unless all nouns have capitals.
    known_names = () if build.toml("tagged.toml")["capitalised_nouns"] else IN_LEXICON
    readings = []
    for phrase in _ForeignWords(token, codes, known_names).phrases():
        for rank, code in enumerate(codes):
            words = pynini.intersect(phrase.words, _read_as(code, token, codes))
            match = marked(
                delete(phrase.before), insert(code) + delete(words), delete(phrase.after)
            )
            cost = costs.FOREIGN + phrase.cost + rank * costs.LATER_LANGUAGE
            readings.append(costing(match, cost))
    return family_parts(Family("foreign", "_FP", over="tokens", names_language=True), *readings)


def _read_as(code: str, token: TokenPatterns, codes: list[str]) -> pynini.Fst:
    """Any tokens, with a cost for each word that only other foreign languages have."""
    of_language = token(f"{code}_word", f"{code}_shared")
    of_another = pynini.difference(token(*(f"{other}_word" for other in codes)), of_language)
    word = token.other_than(of_another) | costing(of_another, costs.OTHER_LANGUAGE)
    return word.star.optimize()


class _ForeignWords:
    """The roles that a token may play in a foreign phrase, and the phrases that they make."""

    def __init__(
        self, token: TokenPatterns, codes: list[str], known_names: tuple[Status, ...]
    ) -> None:
        self._token = token
        own, grammatical, shared = (
            [f"{code}_{kind}" for code in codes] for kind in ("word", "grammatical", "shared")
        )
        word = partial(token, but=_NATIVE)
        self._grammatical = word(*grammatical, shape=SMALL, status=FREE)
        # A foreign word that is no name and no loan.
        self._sure = either(
            word(*own, shape=SMALL, status=Status.UNKNOWN),
            word(*grammatical, shape=Shape.CAPITALISED, status=FREE),
        )
        self._foreign = either(self._sure, word(*own, shape=CAPITAL, status=FREE))
        # A foreign word that the lexicon has too: a loan, or the same spelling by chance.
        self._loan = word(*own, shape=SMALL, status=IN_LEXICON)
        # A member may stand anywhere in a phrase.
        self._member = either(
            self._foreign,
            pynini.difference(self._loan, self._grammatical),
            word(*shared, shape=Shape.INITIAL, status=FREE),
            word(*shared, shape=SMALL, status=Status.UNKNOWN),
            word(shape=Shape.CAPITALISED, status=Status.UNKNOWN),
            word(shape=Shape.CAPITALISED, status=known_names),
            word(*shared, shape=Shape.CAPITALISED, status=FREE),
        )
        # A link mostly stands between members. At an edge, an unknown one is often a misspelling.
        inner = either(
            token(*own, *shared, shape=WORD, status=FREE, but=["function_word"]),
            word(shape=SMALL, status=Status.UNKNOWN),
        )
        self._link = pynini.difference(inner, self._member)

    def phrases(self) -> Iterator[_Phrase]:
        """Their contexts let only the longest run match, so that each is composed once."""
        member, link, anything = self._member, self._link, self._token().star
        run = either(link.star + member + (link.star + member).star + link.star)
        evidence = self._evidence()
        for start, end in product(*self._edges()):
            edges = pynini.intersect(
                either(start.outermost + anything), either(anything + end.outermost)
            )
            words = start.extension + pynini.intersect(run, edges) + end.extension
            yield _Phrase(
                either(start.context),
                either(pynini.intersect(either(words), evidence)),
                either(end.context),
                start.cost + end.cost,
            )

    def _evidence(self) -> pynini.Fst:
        """The sequences that hold enough foreign words not to be a mere name."""
        anything, foreign, loan = self._token().star, self._foreign, self._loan
        no_name = either(self._sure, self._grammatical)
        return either(
            anything + no_name + anything + foreign + anything,
            anything + foreign + anything + no_name + anything,
            anything + pynini.intersect(self._sure, self._grammatical) + loan + loan + anything,
        )

    def _edges(self) -> tuple[list[_Edge], list[_Edge]]:
        """The ways for a phrase to start, and the ways for it to end."""
        token, member, link, nothing = self._token, self._member, self._link, text("")
        outsider = token.other_than(either(member, link))
        # A grammatical word draws in the capitalised word beside it: `Bureau of Refugees`.
        name = pynini.intersect(token(shape=CAPITAL, status=FREE, but=_NATIVE), outsider)
        # Links belong to the phrase if they lie between it and a quotation mark.
        starts = [
            _Edge(outsider + link.star, nothing, member, costs.NAME_LEFT_OUT),
            _Edge(nothing, name, self._grammatical),
            _Edge(token("quote", "open_quote"), link.plus, member),
        ]
        ends = [
            _Edge(link.star + outsider, nothing, member, costs.NAME_LEFT_OUT),
            _Edge(nothing, name, self._grammatical),
            _Edge(token("quote", "close_quote"), link.plus, member),
        ]
        return starts, ends
