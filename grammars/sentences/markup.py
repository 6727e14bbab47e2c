"""Sentence boundaries beside the markup of Markdown, subtitles and footnotes."""

from collections.abc import Iterator

import pynini

from ..signatures import Gap, Shape, Status
from .boundaries import QUOTES, TERMINAL, BoundaryPatterns, ends, holds
from .tokens import FREE, IN_LEXICON, SAME_LINE, SMALL, WORD, either

_DEEPEST_HEADING = 6


class MarkupRules(BoundaryPatterns):
    """Sentence rules for marked-up text. Each public method yields one group of rules."""

    def emphasis_and_tags(self) -> Iterator[pynini.Fst]:
        """Emphasis and tags between an end mark and the next capital: `**Done.** Next`."""
        token = self.token
        closing = either(token("emphasis", gap=Gap.GLUED), self._closing_tag())
        closer = either(closing, self.closing_quote, token("close_bracket", gap=Gap.GLUED))
        last = either(self.terminal, token(status=Status.FINAL))
        end = last + closer.star
        yield ends(end + closing + closer.star, self._marked_opening())
        has_markup = token().star + token("emphasis", "tag_open") + token().star
        yield ends(end, pynini.intersect(self._marked_opening(), either(has_markup)))
        # Tags need no space between them: `</p><p>`.
        yield ends(end + self._closing_tag(), self._opening_tag().star + self.capital)

    def footnotes(self) -> Iterator[pynini.Fst]:
        """A footnote's number after an end mark belongs to that sentence: `rose.[12] Wages`."""
        token = self.token
        number = token(shape=Shape.DIGITS)
        numbers = token("footnote_word").ques + number + (token("dash", "comma") + number).star
        label = either(numbers, token("letter", "list_number", shape=SMALL))
        bracketed = token("open_bracket", gap=Gap.GLUED) + label + token("close_bracket")
        end = self.terminal + self.closing_quote.ques
        yield ends(end + bracketed.plus, self._marked_opening())
        # A bare number touches the mark after a whole word: `rose.12 Wages`, but not `p.12 Wages`.
        glued = token(shape=Shape.DIGITS, gap=Gap.GLUED)
        bare = glued + (token("dash", "comma", gap=Gap.GLUED) + glued).star
        word = token(shape=WORD, status=IN_LEXICON, but=["letter", "numbered"])
        last = either(word, token("close_bracket", *QUOTES), token(shape=Shape.DIGITS))
        mark = token(*TERMINAL, status=FREE, gap=Gap.GLUED)
        yield ends(last + mark + self.closing_quote.ques + bare, self._marked_opening())

    def headings(self) -> Iterator[pynini.Fst]:
        """`## 2.1. Method`, `**3. Results**` and `<h2>4. Notes` keep their number."""
        token = self.token
        signs = token("heading_mark", "emphasis") ** (1, _DEEPEST_HEADING + 1)
        line = token(gap=(Gap.LINE, Gap.WRAP)) + token().star
        start = pynini.intersect(either(signs, self._opening_tag()), line)
        number = token("numbered").ques + either(token("list_number"), token(shape=Shape.DIGITS))
        yield holds(start + number + token("stop", gap=Gap.GLUED) + token("emphasis").ques, token())

    def _marked_opening(self) -> pynini.Fst:
        """The start of a sentence, with any emphasis and tags before its capital."""
        token = self.token
        sign = token("emphasis", "open_quote", "quote", "opener", "dash", "open_bracket")
        lead = either(sign, self._opening_tag()).star
        return pynini.intersect(either(lead + self.capital), self.spaced)

    def _opening_tag(self) -> pynini.Fst:
        """`<i>`, `<font color="red">`."""
        token = self.token
        inside = token(but=["tag_open", "tag_close", *TERMINAL], gap=SAME_LINE)
        name = token(shape=WORD, gap=Gap.GLUED)
        return either(token("tag_open") + name + inside.star + token("tag_close"))

    def _closing_tag(self) -> pynini.Fst:
        """`</i>`, and `<br>`, which belongs to the text before it too."""
        token = self.token
        closing = token("slash", gap=Gap.GLUED) + token(shape=WORD, gap=Gap.GLUED)
        line_break = token("line_break_tag", gap=Gap.GLUED) + token("slash").ques
        return token("tag_open", gap=SAME_LINE) + either(closing, line_break) + token("tag_close")
