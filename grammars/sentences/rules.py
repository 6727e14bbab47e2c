"""Sentence boundaries: weighted rules over the tokens on each side of a candidate.

A rule says that a sentence ends or goes on, and the cheapest rule decides. Each group of rules is a
family of its own, because in one deterministic gate their states would multiply.
"""

from collections.abc import Iterator

import pynini

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts
from ..signatures import Gap, Shape, Status
from . import costs
from .boundaries import NO_CLAUSE, QUOTES, STARTERS, TERMINAL, BoundaryPatterns, ends, holds
from .citations import CitationRules
from .markup import MarkupRules
from .run_on import RunOnRules
from .tokens import (
    ABBREVIATED,
    CAPITAL,
    FREE,
    IN_LEXICON,
    SAME_LINE,
    SMALL,
    SPACED,
    WORD,
    TokenPatterns,
    either,
)

_BRACKETS = ("open_bracket", "close_bracket")
_LINE_START = (Gap.LINE, Gap.WRAP)
# The most tokens between the first word of a quoted exclamation and its mark.
_LONGEST_CRY = 6


def sentences(build: Build) -> Parts:
    token = TokenPatterns(build)
    rules, markup = _Rules(token), MarkupRules(token)
    citations = CitationRules(token)
    groups = [
        rules.end_marks,
        rules.lower_case,
        rules.missing_space,
        rules.abbreviations,
        rules.lines,
        rules.lost_line_breaks,
        rules.messages,
        rules.asides,
        rules.incises,
        rules.list_numbers,
        citations.titles,
        citations.spaced_ellipses,
        citations.names_with_marks,
        markup.emphasis_and_tags,
        markup.footnotes,
        markup.headings,
    ]
    if build.toml("tagged.toml")["sparing_capitals"]:
        run_on = RunOnRules(token)
        groups += run_on.lost_headings, run_on.lost_items
    parts: Parts = {}
    for group in groups:
        # The bundle names the family after the method.
        family = Family(f"sentence_{group.__name__}", role="boundary", over="tokens")
        parts |= family_parts(family, *group())
    return parts


class _Rules(BoundaryPatterns):
    """The sentence rules of every language. Each method yields one group of rules."""

    def end_marks(self) -> Iterator[pynini.Fst]:
        """An end mark before a capital, a figure or a bullet."""
        token = self.token
        yield ends(self.terminal + self.tail, self.opening(self.capital))
        # After a word that the lexicon lacks, the stop may be an abbreviation's: `réf. 12`.
        maybe_abbreviation = either(token(shape=SMALL, status=Status.UNKNOWN), token("letter"))
        full_stop = either(token.other_than(maybe_abbreviation) + self.stop, self.mark)
        figure = either(token(shape=Shape.DIGITS, status=(*FREE, Status.ENTITY)), token("sigil"))
        yield ends(full_stop + self.tail, self.opening(figure))
        # A speaker's turn or a list item, whatever its case.
        item = token("bullet", gap=SPACED, status=FREE) + token(gap=SPACED)
        yield ends(self.stop + self.tail, item)
        yield ends(self.emoticon, self.opening(self.starter), costs.GUESS)

    def lower_case(self) -> Iterator[pynini.Fst]:
        """An end mark before a word in lower case."""
        token = self.token
        small = token(shape=SMALL, gap=SPACED, but=["says"])
        unknown = token(shape=WORD, status=Status.UNKNOWN)
        maybe_abbreviation = either(unknown, token("letter"), token(shape=Shape.DIGITS))
        sure_end = token("ends_before_lower_case", status=FREE)
        yield ends(token.other_than(maybe_abbreviation) + sure_end, small)
        starter = token(*STARTERS, shape=SMALL, gap=SPACED, but=["function_word"])
        yield ends(maybe_abbreviation + sure_end, starter)
        # In a passage without capitals, lower case is no sign that the sentence goes on.
        caseless = token(shape=Shape.CASELESS, but=["says"])
        yield ends(self.mark + self.emoticon.star, self.opening(caseless))

    def missing_space(self) -> Iterator[pynini.Fst]:
        """An end mark that touches the next sentence: `fin.Puis`."""
        token = self.token
        terminal = token(*TERMINAL, gap=Gap.GLUED, status=FREE)
        word = token(shape=Shape.CAPITALISED, gap=Gap.GLUED, status=IN_LEXICON)
        starter = token(*STARTERS, shape=(Shape.CAPITALISED, Shape.INITIAL), gap=Gap.GLUED)
        plain = token(shape=SMALL, status=IN_LEXICON, but=["letter"])
        yield ends(plain + terminal, word)
        yield ends(token(but=["letter"]) + terminal, starter)
        no_label = token(
            but=["letter", "list_number", "open_bracket"], status=(*FREE, Status.ENTITY)
        )
        yield ends(no_label + terminal, word + token(shape=SMALL, gap=Gap.SPACE))
        small = token("starter", shape=SMALL, gap=Gap.GLUED, status=FREE) + token(shape=WORD)
        yield ends(plain + token("stop", "mark", gap=Gap.GLUED, status=FREE), small)
        yield ends(plain + token("stop", gap=Gap.SPACE, status=FREE), starter)
        in_capitals = token(shape=Shape.CAPITALS, status=IN_LEXICON)
        in_capitals_starter = token("starter", shape=Shape.CAPITALS, gap=Gap.GLUED, status=FREE)
        yield ends(in_capitals + terminal, in_capitals_starter + in_capitals)
        yield ends(self.mark, token(shape=CAPITAL, gap=Gap.GLUED, status=FREE))
        yield ends(self.terminal, token("opener", gap=Gap.GLUED))

    def abbreviations(self) -> Iterator[pynini.Fst]:
        """An abbreviation whose full stop also ends the sentence."""
        token = self.token
        yield ends(token(status=Status.FINAL) + self.closing_quote.ques, self.opening(self.capital))
        # A date or an ordinal may hold the stop too.
        doubtful = either(
            token(status=Status.MAY_END), token("stop", "abbreviation", status=Status.ENTITY)
        )
        # `J. Le Goff` goes on, and `vitamine C. Le foie` does not.
        no_surname = token("weak_starter", shape=CAPITAL, status=FREE) + token(
            shape=(*SMALL, Shape.DIGITS)
        )
        starter = token("starter", shape=CAPITAL, status=FREE)
        yield ends(doubtful + self.closing_quote.ques, self.opening(either(starter, no_surname)))
        yield ends(token(shape=Shape.INITIAL, status=Status.ABBREVIATION), self.opening(starter))

    def lines(self) -> Iterator[pynini.Fst]:
        """A line break, unless the line is unfinished or the next one continues it."""
        token = self.token
        unfinished = either(
            token("function_word", shape=SMALL),
            token("comma", "open_bracket", "open_quote", status=FREE),
            token(status=Status.ABBREVIATION),
            token(shape=Shape.INITIAL, status=ABBREVIATED),
            # Only the hyphen, and the `¬` of scans, are in both classes: `Saint-` goes on.
            pynini.intersect(token("dash", gap=Gap.GLUED), token("bullet")),
        )
        finished = token.other_than(unfinished)
        running_on = either(
            token(shape=Shape.LOWER, status=(*FREE, *ABBREVIATED)),
            token("comma", "semicolon", "colon", "close_bracket", "close_quote", "stop", "mark"),
            token(shape=Shape.EDGE),
        )
        new_line = pynini.intersect(token.other_than(running_on), token(gap=Gap.LINE))
        yield ends(finished, new_line, costs.LAYOUT)
        yield ends(self.terminal, token(gap=Gap.LINE, shape=SMALL, but=["says"]), costs.LAYOUT)
        # The greeting of a letter.
        word, comma = token(gap=SAME_LINE, shape=WORD), token("comma")
        greeting = token(gap=Gap.LINE) + (comma.ques + word) ** (0, 2) + comma
        yield ends(greeting, token(gap=Gap.LINE, shape=CAPITAL), costs.LAYOUT)
        # An item starts a sentence even where the line before is full.
        bullet = token("bullet", gap=_LINE_START, status=FREE) + token(gap=SPACED)
        yield ends(token(), bullet, costs.LAYOUT)
        number = token("list_number", gap=_LINE_START) + token(
            "stop", "close_bracket", gap=Gap.GLUED
        )
        pause = token(*TERMINAL, "colon", "semicolon")
        yield ends(pause, token("dash", gap=_LINE_START), costs.LAYOUT)
        yield ends(either(pause, token("comma")), number, costs.LAYOUT)
        yield ends(token(), pynini.intersect(number, token(gap=Gap.LINE) + token()), costs.LAYOUT)
        letter = pynini.intersect(number, token("letter", shape=SMALL) + token())
        yield ends(token(shape=WORD, but=["function_word"]), letter, costs.LAYOUT)
        # A heading that happens to fill its line.
        wrapped = token(*STARTERS, shape=CAPITAL, gap=Gap.WRAP, status=FREE) + token(shape=SMALL)
        yield ends(self.last_word(), wrapped, costs.GUESS)

    def lost_line_breaks(self) -> Iterator[pynini.Fst]:
        """Headings and items that run into the text, shown by a capital on a grammatical word."""
        token = self.token
        small, cased = token(shape=SMALL), Shape.CAPITALISED
        starter = token("starter", shape=cased, gap=Gap.SPACE, status=FREE)
        going_on = either(small, token("comma"), token(shape=Shape.DIGITS))
        yield ends(self.last_word(), starter + going_on, costs.GUESS)
        # An article may start the title of a work, so what precedes must look like a heading.
        article = token("weak_starter", shape=cased, gap=Gap.SPACE, status=FREE) + small
        in_capitals = token(shape=Shape.CAPITALS, status=IN_LEXICON) ** 2
        complement = token("function_word", shape=SMALL).star + token(shape=SMALL, but=NO_CLAUSE)
        heading = self.terminal + self.bare_noun + complement ** (0, 2)
        yield ends(either(in_capitals, heading, token("close_bracket")), article, costs.GUESS)
        semicolon = token("semicolon", status=FREE)
        yield ends(semicolon, self.opening(self.starter), costs.GUESS)
        no_name = token(shape=cased, status=Status.COMMON) + small
        clause = pynini.intersect(either(self.starter, no_name), self.spaced)
        yield ends(token("ends_before_clause", status=FREE), clause, costs.GUESS)
        bullet = token("bullet", gap=Gap.SPACE, status=FREE)
        item = bullet + token(shape=(*CAPITAL, Shape.DIGITS), gap=Gap.SPACE)
        yield ends(either(semicolon, token("ellipsis", status=FREE)), item, costs.GUESS)
        yield ends(self.terminal + self.bare_noun, bullet + self.starter, costs.GUESS)

    def messages(self) -> Iterator[pynini.Fst]:
        """The layout of a letter or a post, which shows even when its lines have run together."""
        token = self.token
        ruler = token("ruler", gap=SPACED)
        yield ends(token(), ruler + token(gap=SPACED), costs.GUESS)
        yield ends(ruler, self.opening(self.capital), costs.GUESS)
        name = token(shape=CAPITAL, gap=Gap.SPACE, status=FREE)
        yield ends(token("farewell") + token("comma"), name, costs.GUESS)
        greeting = token("greeting", shape=CAPITAL) + name ** (0, 2) + token("comma", "colon")
        yield ends(greeting, self.opening(self.starter), costs.GUESS)
        # A header's date and time, between the sender and the text: `3/14/2015 9:26 AM`.
        figures = token(shape=Shape.DIGITS, status=Status.ENTITY, gap=SPACED)
        stamp = figures + figures + token(shape=Shape.CAPITALS, status=Status.ENTITY)
        sender = either(token(shape=CAPITAL, but=STARTERS), token("address_end"))
        yield ends(sender, stamp, costs.GUESS)
        yield ends(stamp, self.opening(self.capital), costs.GUESS)
        address = token(shape=SMALL, status=Status.ENTITY) + token("address_end", gap=Gap.GLUED)
        yield ends(address, token(shape=Shape.CAPITALISED, gap=SPACED), costs.GUESS)

    def asides(self) -> Iterator[pynini.Fst]:
        """End marks inside brackets or a quoted title, which do not end the sentence."""
        token = self.token
        opening, closing = token("open_bracket", status=FREE), token("close_bracket", status=FREE)
        # `(...)`, `(?)` and `(ou quatre ?)` end nothing.
        yield holds(
            token("open_bracket") + token("mark", "ellipsis") + token("close_bracket"), token()
        )
        name = token(shape=(*CAPITAL, Shape.DIGITS), but=STARTERS)
        inside = token(but=[*TERMINAL, *_BRACKETS], gap=SAME_LINE)
        running = either(token(shape=(*WORD, Shape.DIGITS)), token("comma"))
        yield holds(running + opening + inside.plus + self.terminal + closing, name)
        # Brackets, or a quoted title, in the middle of a sentence.
        rest = inside.plus + self.terminal.ques + closing
        yield holds(running + opening + inside.plus + self.terminal, rest)
        quoted = token(but=[*TERMINAL, *QUOTES], gap=SAME_LINE).plus
        title = running + token("open_quote") + quoted + token("mark", "ellipsis")
        yield holds(title, quoted + token("close_quote"))
        # A pause before a name: `avec... Pierre`.
        yield holds(token("function_word", shape=SMALL) + token("ellipsis"), name)

    def incises(self) -> Iterator[pynini.Fst]:
        """A reporting clause stays with its quotation: `"Who?" John asked.`"""
        token = self.token
        speaker = token(shape=CAPITAL, but=["weak_starter"]) ** (1, 2)
        # Before a colon, the verb opens the next speech.
        verb = token("says_after_subject") + token(but=["colon"])
        yield holds(self.mark + self.closing_quote, speaker + verb)
        yield holds(self.mark, token("before_says", shape=SMALL) + token("says"))
        # Speech goes on after an exclamation, even if a sentence may start in lower case.
        speech = token("quote", "open_quote", gap=SPACED) + token(gap=Gap.GLUED, shape=CAPITAL)
        cry = speech + token(but=[*TERMINAL, *QUOTES]) ** (0, _LONGEST_CRY) + self.mark
        yield holds(cry, token(shape=Shape.LOWER, gap=(Gap.SPACE, Gap.ECHO, Gap.WRAP)))
        yield holds(token("cry") + self.mark, token(shape=Shape.LOWER, gap=SAME_LINE))

    def list_numbers(self) -> Iterator[pynini.Fst]:
        """`1.`, `a)`, `(1)` and `[fr]` belong to the item that they open."""
        token = self.token
        stop, closing = token("stop", gap=Gap.GLUED), token("close_bracket", gap=Gap.GLUED)
        number = token("list_number", gap=SPACED)
        label = either(number, token("open_bracket", gap=SPACED) + token(but=TERMINAL)) + closing
        long_number = token(shape=Shape.DIGITS) + stop
        line = token(gap=Gap.LINE) + token().star
        yield holds(pynini.intersect(either(number + stop, label, long_number), line), token())
        yield holds(token(*TERMINAL, "semicolon") + either(number + stop, label), token())
        yield holds(token("colon", "bullet") + label, token())
        yield holds(token("colon", "comma") + token("list_number", gap=_LINE_START) + stop, token())
