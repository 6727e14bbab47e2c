"""Sentence rules for the marks inside citations, quotations and names, which end nothing."""

from collections.abc import Iterator

import pynini

from ..signatures import Gap, Shape, Status
from .boundaries import STARTERS, BoundaryPatterns, holds
from .tokens import ABBREVIATED, CAPITAL, FREE, SAME_LINE, SMALL, either


class CitationRules(BoundaryPatterns):
    """The sentence rules for citations and names. Each method yields one group of rules."""

    def titles(self) -> Iterator[pynini.Fst]:
        """A shortened word that no table lists, in a journal's title: `Z. Naturforsch. 12, 34`."""
        token = self.token
        stop, figure = token("stop", gap=Gap.GLUED), token(shape=Shape.DIGITS, gap=SAME_LINE)
        unlisted = token(shape=Shape.CAPITALISED, status=Status.UNKNOWN) + stop
        cited = token("cited", status=ABBREVIATED, gap=SAME_LINE)
        # After `Rev.` or `Gen.`, an unknown word is a surname.
        in_title = token("cited", status=ABBREVIATED, but=["title"])
        yield holds(in_title + unlisted, either(figure, cited, token(shape=SMALL), unlisted))
        word = token(shape=Shape.CAPITALISED, status=FREE, but=STARTERS) + stop
        yield holds(in_title + word, either(figure, cited, token(shape=Shape.LOWER)))
        yield holds(unlisted, either(cited + either(cited, figure), cited + unlisted + figure))
        volume = figure + token("comma", "colon", "semicolon", "open_bracket") + figure
        yield holds(token(status=ABBREVIATED) + unlisted ** (1, 2), unlisted.ques + volume)
        # The letter of a series is no article: `Phys. Rev. A 81`.
        yield holds(cited, token(shape=Shape.INITIAL, gap=SAME_LINE) + figure)

    def spaced_ellipses(self) -> Iterator[pynini.Fst]:
        """`. . .` ends no sentence where `...` would not."""
        token = self.token
        dots = token("stop") + token("stop", gap=(Gap.SPACE, Gap.ECHO, Gap.WRAP)) ** 2
        yield holds(dots, token(shape=(*SMALL, Shape.DIGITS), gap=SAME_LINE))
        name = token(shape=CAPITAL, but=STARTERS, gap=SAME_LINE)
        yield holds(token("function_word", shape=SMALL) + dots, name)
        yield holds(token("open_bracket") + dots + token("close_bracket"), token(gap=SAME_LINE))

    def names_with_marks(self) -> Iterator[pynini.Fst]:
        """`Yahoo! Finance`, `FRITZ!Box`, and any name that lower case follows in mid-sentence."""
        token = self.token
        mark = token("mark", gap=Gap.GLUED, status=FREE)
        yield holds(token("name_with_mark") + mark, token(but=STARTERS, gap=SAME_LINE))
        small = token(shape=Shape.LOWER, gap=SAME_LINE)
        yield holds(token("name_with_mark") + mark, small)
        name = token(shape=(Shape.CAPITALISED, Shape.INITIAL), gap=SAME_LINE, but=STARTERS)
        going_on = token(shape=Shape.LOWER, gap=SAME_LINE, but=["starter", "letter"])
        yield holds(token(shape=Shape.LOWER) + name ** (1, 3) + mark, going_on)
        proper = token(shape=Shape.CAPITALISED, status=Status.KNOWN, but=STARTERS)
        yield holds(proper + mark, going_on)
        glued = token(shape=Shape.CAPITALISED, gap=Gap.GLUED, but=STARTERS)
        yield holds(small + token(shape=Shape.CAPITALS, gap=SAME_LINE) + mark, glued)
