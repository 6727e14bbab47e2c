"""Headings and list items that have lost their line breaks, found by their capitals."""

from collections.abc import Iterator

import pynini

from ..signatures import Gap, Shape, Status
from . import costs
from .boundaries import QUOTES, STARTERS, TERMINAL, BoundaryPatterns, ends
from .tokens import CAPITAL, FREE, IN_LEXICON, SAME_LINE, SMALL, WORD, TokenPatterns, either

_LONGEST_HEADING = 5


class RunOnRules(BoundaryPatterns):
    """Sentence rules for a language that uses few capitals, so that a stray one is evidence."""

    def __init__(self, token: TokenPatterns) -> None:
        super().__init__(token)
        first = either(token(shape=(*CAPITAL, Shape.DIGITS)), token("open_bracket", *QUOTES))
        self.bullet = token("bullet", gap=Gap.SPACE, status=FREE)
        self.item = self.bullet + pynini.intersect(first, token(gap=Gap.SPACE))

    def lost_headings(self) -> Iterator[pynini.Fst]:
        """A heading starts at a common word with a capital, if its neighbours suggest one."""
        token = self.token
        small = token(shape=SMALL, gap=SAME_LINE)
        spaced_noun = pynini.intersect(self.bare_noun, token(gap=Gap.SPACE))
        last = self.last_word()
        plain_last = pynini.intersect(last, token(shape=SMALL, but=["title"]))
        # A label, or the heading of a list. After a capital, it may end a name: `Sky News:`.
        no_name = pynini.difference(last, token(shape=CAPITAL))
        yield ends(no_name, spaced_noun + token("colon") + self.capital, costs.GUESS)
        common = token(shape=Shape.CAPITALISED, status=Status.COMMON, gap=Gap.SPACE, but=STARTERS)
        yield ends(last, common + small ** (0, 2) + self.item, costs.GUESS)
        # Three headings in a row. With two, one may be a nickname: `Take little Red home`.
        heading = spaced_noun + small ** (0, _LONGEST_HEADING) + plain_last
        third = spaced_noun + token(shape=WORD)
        yield ends(heading + heading, third, costs.GUESS)
        yield ends(heading, heading + third, costs.GUESS)
        in_capitals = token(shape=Shape.CAPITALS, status=IN_LEXICON) ** 2
        yield ends(in_capitals, token(shape=Shape.CAPITALISED, gap=Gap.SPACE) + small, costs.GUESS)
        # A capitalised article a few words into a sentence shows that those words are a heading.
        word = token(shape=(*WORD, Shape.DIGITS), but=["cites", "says", "starter"])
        word = either(word, token("function_word", shape=SMALL))
        start = (
            self.terminal + token(shape=CAPITAL, but=["starter"]) + word ** (0, _LONGEST_HEADING)
        )
        article = token("weak_starter", shape=Shape.CAPITALISED, gap=Gap.SPACE, status=FREE)
        yield ends(start + last, article + small, costs.GUESS)
        title = spaced_noun + small + word ** (0, _LONGEST_HEADING) + last
        yield ends(last + title, article + small, costs.GUESS)
        yield ends(last, title + article + small, costs.GUESS)
        yield ends(last, article + token(shape=Shape.DIGITS, status=Status.ENTITY), costs.GUESS)

    def lost_items(self) -> Iterator[pynini.Fst]:
        """A hyphen between spaces starts a list item after a pause, or in a series."""
        token, bullet, item = self.token, self.bullet, self.item
        yield ends(token("semicolon", "ellipsis", "colon", status=FREE), item, costs.GUESS)
        yield ends(token("colon"), bullet + token(shape=SMALL, gap=Gap.SPACE), costs.GUESS)
        common = token(shape=Shape.CAPITALISED, status=Status.COMMON, but=STARTERS)
        heading = common + token(shape=SMALL) ** (0, 2)
        yield ends(either(self.terminal, self.last_word()) + heading, item, costs.GUESS)
        no_name = either(self.bare_noun, self.starter) + token(shape=SMALL)
        yield ends(self.last_word(), bullet + no_name, costs.GUESS)
        inside = token(but=[*TERMINAL, "bullet"], gap=SAME_LINE).plus
        entry = pynini.intersect(either(item + inside), token().star + token(but=["comma"]))
        yield ends(entry, item, costs.GUESS)
        yield ends(self.last_word(), entry + item, costs.GUESS)
