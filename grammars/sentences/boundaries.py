"""The building blocks of the sentence rules: two kinds of rule, and common token patterns."""

import pynini

from ..signatures import BREAK, Gap, Shape, Status
from . import costs
from .tokens import CAPITAL, FREE, SAME_LINE, SPACED, WORD, TokenPatterns, either, rule

TERMINAL = ("stop", "mark", "ellipsis")
STARTERS = ("starter", "weak_starter")
QUOTES = ("quote", "open_quote", "close_quote")
# Classes whose words are never the noun or the complement of a heading.
NO_CLAUSE = (*STARTERS, "cites", "says")


def ends(before: pynini.Fst, after: pynini.Fst, cost: float = costs.PUNCTUATION) -> pynini.Fst:
    """A rule that ends a sentence between these two contexts."""
    return rule(before, "", after, cost, BREAK)


def holds(before: pynini.Fst, after: pynini.Fst) -> pynini.Fst:
    """A rule that keeps the sentence going between these two contexts."""
    return rule(before, "", after, costs.EXCEPTION)


class BoundaryPatterns:
    """The base of each group of sentence rules: token patterns that several groups use."""

    def __init__(self, token: TokenPatterns) -> None:
        self.token = token
        self.stop = token("stop", status=FREE)
        self.mark = token("mark", status=FREE)
        self.terminal = token(*TERMINAL, status=FREE)
        self.capital = token(shape=CAPITAL)
        self.starter = token(*STARTERS, shape=CAPITAL, status=FREE)
        self.closing_quote = either(
            token("close_quote", gap=SAME_LINE), token(*QUOTES, gap=Gap.GLUED)
        )
        self.emoticon = token(status=Status.EMOTICON, gap=SAME_LINE)
        self.omission = token("open_bracket") + token("ellipsis") + token("close_bracket")
        closer = either(self.closing_quote, token("close_bracket", gap=SAME_LINE))
        glued_bracket = token("open_bracket", gap=Gap.GLUED)
        footnote = glued_bracket + token(shape=Shape.DIGITS) + token("close_bracket")
        # What still belongs to a sentence after its end mark.
        self.tail = either(closer, footnote, self.emoticon).star
        # Any tokens, the first of which follows a space.
        self.spaced = token(gap=SPACED) + token().star
        # A common word that has a capital, as the first word of a heading does.
        self.bare_noun = token(shape=Shape.CAPITALISED, status=Status.COMMON, but=NO_CLAUSE)

    def opening(self, first_word: pynini.Fst) -> pynini.Fst:
        """The start of a sentence: a space, any quotes, brackets and dashes, then `first_word`."""
        token = self.token
        signs = "open_quote", "open_bracket", "opener", "dash", "bullet"
        opener = either(token(*signs, status=FREE), token("quote", status=FREE), self.omission)
        lead = opener.star + (opener + token("ellipsis", gap=Gap.GLUED)).ques
        # A quoted word has its quotes inside its match.
        quoted = token("open_quote", "quote", status=Status.ENTITY)
        return pynini.intersect(either(lead + quoted.ques + first_word), self.spaced)

    def last_word(self) -> pynini.Fst:
        """A token that may end a heading: not one that needs a sequel or introduces a title."""
        token = self.token
        word = token(shape=(*WORD, Shape.DIGITS), status=(*FREE, Status.ENTITY))
        announcing = token("function_word", "cites", "says", *STARTERS)
        return either(pynini.intersect(word, token.other_than(announcing)), token("close_bracket"))
