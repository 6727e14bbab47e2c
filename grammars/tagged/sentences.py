"""Sentence boundaries: weighted rules over the tokens on each side of a candidate.

A rule says that a sentence ends or holds, and the cheapest decides. Each group of rules is a family
of its own: as one deterministic gate, they would multiply their states.
"""

from collections.abc import Iterator

import pynini

from fst_pipe.matching.families import Family
from fst_pipe.matching.tag_alphabet import BREAK, Gap, Shape, Status

from ..build import Build, Parts
from ..family import family_parts
from . import costs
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
    rule,
)

_TERMINAL = ("stop", "mark", "ellipsis")
_STARTERS = ("starter", "weak_starter")
_QUOTES = ("quote", "open_quote", "close_quote")
_BRACKETS = ("open_bracket", "close_bracket")
_LINE_START = (Gap.LINE, Gap.WRAP)
_LONGEST_CRY = 6


def sentences(build: Build) -> Parts:
    rules = _Rules(TokenPatterns(build))
    groups = (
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
    )
    parts: Parts = {}
    for group in groups:
        family = Family(f"sentence_{group.__name__}", role="boundary", over="tags")
        parts |= family_parts(family, *group())
    return parts


def _ends(before: pynini.Fst, after: pynini.Fst, cost: float = costs.PUNCTUATION) -> pynini.Fst:
    return rule(before, "", after, cost, BREAK)


def _holds(before: pynini.Fst, after: pynini.Fst) -> pynini.Fst:
    return rule(before, "", after, costs.EXCEPTION)


class _Rules:
    def __init__(self, token: TokenPatterns) -> None:
        self.token = token
        self.stop = token("stop", status=FREE)
        self.mark = token("mark", status=FREE)
        self.terminal = token(*_TERMINAL, status=FREE)
        self.capital = token(shape=CAPITAL)
        self.starter = token(*_STARTERS, shape=CAPITAL, status=FREE)
        self.closing_quote = either(
            token("close_quote", gap=SAME_LINE), token(*_QUOTES, gap=Gap.GLUED)
        )
        self.emoticon = token(status=Status.EMOTICON, gap=SAME_LINE)
        self.omission = token("open_bracket") + token("ellipsis") + token("close_bracket")
        closer = either(self.closing_quote, token("close_bracket", gap=SAME_LINE))
        glued_bracket = token("open_bracket", gap=Gap.GLUED)
        footnote = glued_bracket + token(shape=Shape.DIGITS) + token("close_bracket")
        # What still belongs to a sentence after its end mark.
        self.tail = either(closer, footnote, self.emoticon).star
        self.spaced = token(gap=SPACED) + token().star

    def opening(self, first_word: pynini.Fst) -> pynini.Fst:
        """A space, any quotes, brackets and dashes, then the word."""
        token = self.token
        signs = "open_quote", "open_bracket", "opener", "dash", "bullet"
        opener = either(token(*signs, status=FREE), token("quote", status=FREE), self.omission)
        lead = opener.star + (opener + token("ellipsis", gap=Gap.GLUED)).ques
        # A quoted word has its quotes inside its match.
        quoted = token("open_quote", "quote", status=Status.ENTITY)
        return pynini.intersect(either(lead + quoted.ques + first_word), self.spaced)

    def end_marks(self) -> Iterator[pynini.Fst]:
        token = self.token
        yield _ends(self.terminal + self.tail, self.opening(self.capital))
        # After a word that the lexicon lacks, the stop may be an abbreviation's: `réf. 12`.
        odd_word = either(token(shape=SMALL, status=Status.UNKNOWN), token("letter"))
        full_stop = either(token.other_than(odd_word) + self.stop, self.mark)
        figure = either(token(shape=Shape.DIGITS, status=(*FREE, Status.ENTITY)), token("sigil"))
        yield _ends(full_stop + self.tail, self.opening(figure))
        # A speaker's turn or a list item, whatever its case.
        item = token("bullet", gap=SPACED, status=FREE) + token(gap=SPACED)
        yield _ends(self.stop + self.tail, item)
        yield _ends(self.emoticon, self.opening(self.starter), costs.GUESS)

    def lower_case(self) -> Iterator[pynini.Fst]:
        token = self.token
        small = token(shape=SMALL, gap=SPACED, but=["says"])
        unknown = token(shape=WORD, status=Status.UNKNOWN)
        odd_word = either(unknown, token("letter"), token(shape=Shape.DIGITS))
        sure_end = token("ends_before_lower_case", status=FREE)
        yield _ends(token.other_than(odd_word) + sure_end, small)
        starter = token(*_STARTERS, shape=SMALL, gap=SPACED, but=["function_word"])
        yield _ends(odd_word + sure_end, starter)
        # Where nothing has a capital, its absence says nothing.
        caseless = token(shape=Shape.CASELESS, but=["says"])
        yield _ends(self.mark + self.emoticon.star, self.opening(caseless))

    def missing_space(self) -> Iterator[pynini.Fst]:
        token = self.token
        terminal = token(*_TERMINAL, gap=Gap.GLUED, status=FREE)
        word = token(shape=Shape.CAPITALISED, gap=Gap.GLUED, status=IN_LEXICON)
        starter = token(*_STARTERS, shape=(Shape.CAPITALISED, Shape.INITIAL), gap=Gap.GLUED)
        yield _ends(token(shape=SMALL, status=IN_LEXICON, but=["letter"]) + terminal, word)
        yield _ends(token(but=["letter"]) + terminal, starter)
        yield _ends(self.mark, token(shape=CAPITAL, gap=Gap.GLUED, status=FREE))
        yield _ends(self.terminal, token("opener", gap=Gap.GLUED))

    def abbreviations(self) -> Iterator[pynini.Fst]:
        token = self.token
        yield _ends(
            token(status=Status.FINAL) + self.closing_quote.ques, self.opening(self.capital)
        )
        # A date or an ordinal may hold the stop too.
        doubtful = either(
            token(status=Status.MAY_END), token("stop", "abbreviation", status=Status.ENTITY)
        )
        # `J. Le Goff` goes on, and `vitamine C. Le foie` does not.
        no_surname = token("weak_starter", shape=CAPITAL, status=FREE) + token(
            shape=(*SMALL, Shape.DIGITS)
        )
        starter = token("starter", shape=CAPITAL, status=FREE)
        yield _ends(doubtful + self.closing_quote.ques, self.opening(either(starter, no_surname)))
        yield _ends(token(shape=Shape.INITIAL, status=Status.ABBREVIATION), self.opening(starter))

    def lines(self) -> Iterator[pynini.Fst]:
        token = self.token
        unfinished = either(
            token("function_word", shape=SMALL),
            token("comma", "open_bracket", "open_quote", status=FREE),
            token(status=Status.ABBREVIATION),
            token(shape=Shape.INITIAL, status=ABBREVIATED),
        )
        finished = token.other_than(unfinished)
        running_on = either(
            token(shape=Shape.LOWER, status=(*FREE, *ABBREVIATED)),
            token("comma", "semicolon", "colon", "close_bracket", "close_quote", "stop", "mark"),
            token(shape=Shape.EDGE),
        )
        new_line = pynini.intersect(token.other_than(running_on), token(gap=Gap.LINE))
        yield _ends(finished, new_line, costs.LAYOUT)
        yield _ends(self.terminal, token(gap=Gap.LINE, shape=SMALL, but=["says"]), costs.LAYOUT)
        # The greeting of a letter.
        greeting = token(gap=Gap.LINE) + token(gap=SAME_LINE, shape=WORD) ** (0, 2) + token("comma")
        yield _ends(greeting, token(gap=Gap.LINE, shape=CAPITAL), costs.LAYOUT)
        # An item starts a sentence even where the line before is full.
        bullet = token("bullet", gap=_LINE_START, status=FREE) + token(gap=SPACED)
        yield _ends(token(), bullet, costs.LAYOUT)
        number = token("list_number", gap=_LINE_START) + token(
            "stop", "close_bracket", gap=Gap.GLUED
        )
        pause = token(*_TERMINAL, "colon", "semicolon")
        yield _ends(pause, token("dash", gap=_LINE_START), costs.LAYOUT)
        yield _ends(either(pause, token("comma")), number, costs.LAYOUT)
        yield _ends(token(), pynini.intersect(number, token(gap=Gap.LINE) + token()), costs.LAYOUT)
        # A heading that happens to fill its line.
        wrapped = token(*_STARTERS, shape=CAPITAL, gap=Gap.WRAP, status=FREE) + token(shape=SMALL)
        yield _ends(self.last_word(), wrapped, costs.GUESS)

    def last_word(self) -> pynini.Fst:
        """What may end a heading, and announces no title of a work."""
        token = self.token
        word = token(shape=(*WORD, Shape.DIGITS), status=(*FREE, Status.ENTITY))
        announcing = token("function_word", "cites", "says", *_STARTERS)
        return either(pynini.intersect(word, token.other_than(announcing)), token("close_bracket"))

    def lost_line_breaks(self) -> Iterator[pynini.Fst]:
        """Headings and items run into the text: a grammatical word has a capital for no reason."""
        token = self.token
        small, cased = token(shape=SMALL), Shape.CAPITALISED
        starter = token("starter", shape=cased, gap=Gap.SPACE, status=FREE)
        yield _ends(self.last_word(), starter + either(small, token("comma")), costs.GUESS)
        # An article may start the title of a work, so what precedes must look like a heading.
        article = token("weak_starter", shape=cased, gap=Gap.SPACE, status=FREE) + small
        shouted = token(shape=Shape.CAPITALS, status=IN_LEXICON) ** 2
        no_clause = [*_STARTERS, "cites", "says"]
        bare_noun = token(shape=cased, status=Status.COMMON, but=no_clause)
        complement = token("function_word", shape=SMALL).star + token(shape=SMALL, but=no_clause)
        heading = self.terminal + bare_noun + complement ** (0, 2)
        yield _ends(either(shouted, heading, token("close_bracket")), article, costs.GUESS)
        semicolon = token("semicolon", status=FREE)
        yield _ends(semicolon, self.opening(self.starter), costs.GUESS)
        no_name = token(shape=cased, status=Status.COMMON) + small
        clause = pynini.intersect(either(self.starter, no_name), self.spaced)
        yield _ends(token("ends_before_clause", status=FREE), clause, costs.GUESS)
        bullet = token("bullet", gap=Gap.SPACE, status=FREE)
        item = bullet + token(shape=(*CAPITAL, Shape.DIGITS), gap=Gap.SPACE)
        yield _ends(either(semicolon, token("ellipsis", status=FREE)), item, costs.GUESS)
        yield _ends(self.terminal + bare_noun, bullet + self.starter, costs.GUESS)

    def messages(self) -> Iterator[pynini.Fst]:
        """The layout of a letter or a post, which shows even when its lines have run together."""
        token = self.token
        ruler = token("ruler", gap=SPACED)
        yield _ends(token(), ruler + token(gap=SPACED), costs.GUESS)
        yield _ends(ruler, self.opening(self.capital), costs.GUESS)
        name = token(shape=CAPITAL, gap=Gap.SPACE, status=FREE)
        yield _ends(token("farewell") + token("comma"), name, costs.GUESS)
        greeting = token("greeting", shape=CAPITAL) + name ** (0, 2) + token("comma", "colon")
        yield _ends(greeting, self.opening(self.starter), costs.GUESS)
        # A header's date and time, between the sender and the text: `3/14/2015 9:26 AM`.
        figures = token(shape=Shape.DIGITS, status=Status.ENTITY, gap=SPACED)
        stamp = figures + figures + token(shape=Shape.CAPITALS, status=Status.ENTITY)
        sender = either(token(shape=CAPITAL, but=_STARTERS), token("address_end"))
        yield _ends(sender, stamp, costs.GUESS)
        yield _ends(stamp, self.opening(self.capital), costs.GUESS)
        address = token(shape=SMALL, status=Status.ENTITY) + token("address_end", gap=Gap.GLUED)
        yield _ends(address, token(shape=Shape.CAPITALISED, gap=SPACED), costs.GUESS)

    def asides(self) -> Iterator[pynini.Fst]:
        token = self.token
        opening, closing = token("open_bracket", status=FREE), token("close_bracket", status=FREE)
        # `(...)`, `(?)` and `(ou quatre ?)` end nothing.
        yield _holds(
            token("open_bracket") + token("mark", "ellipsis") + token("close_bracket"), token()
        )
        name = token(shape=(*CAPITAL, Shape.DIGITS), but=_STARTERS)
        inside = token(but=[*_TERMINAL, *_BRACKETS], gap=SAME_LINE)
        running = either(token(shape=(*WORD, Shape.DIGITS)), token("comma"))
        yield _holds(running + opening + inside.plus + self.terminal + closing, name)
        # Brackets, or a quoted title, in the middle of a sentence.
        rest = inside.plus + self.terminal.ques + closing
        yield _holds(running + opening + inside.plus + self.terminal, rest)
        quoted = token(but=[*_TERMINAL, *_QUOTES], gap=SAME_LINE).plus
        title = running + token("open_quote") + quoted + token("mark", "ellipsis")
        yield _holds(title, quoted + token("close_quote"))
        # A pause before a name: `avec... Pierre`.
        yield _holds(token("function_word", shape=SMALL) + token("ellipsis"), name)

    def incises(self) -> Iterator[pynini.Fst]:
        """`"Who?" John asked.`"""
        token = self.token
        speaker = token(shape=CAPITAL, but=["weak_starter"]) ** (1, 2)
        # Before a colon, the verb opens the next speech.
        verb = token("says_after_subject") + token(but=["colon"])
        yield _holds(self.mark + self.closing_quote, speaker + verb)
        # Speech goes on after a cry, even where the web would start a sentence in lower case.
        speech = token("quote", "open_quote", gap=SPACED) + token(gap=Gap.GLUED, shape=CAPITAL)
        cry = speech + token(but=[*_TERMINAL, *_QUOTES]) ** (0, _LONGEST_CRY) + self.mark
        yield _holds(cry, token(shape=Shape.LOWER, gap=(Gap.SPACE, Gap.ECHO, Gap.WRAP)))

    def list_numbers(self) -> Iterator[pynini.Fst]:
        """`1.`, `a)`, `(1)` and `[fr]` belong to the item that they open."""
        token = self.token
        stop, closing = token("stop", gap=Gap.GLUED), token("close_bracket", gap=Gap.GLUED)
        number = token("list_number", gap=SPACED)
        label = either(number, token("open_bracket", gap=SPACED) + token(but=_TERMINAL)) + closing
        long_number = token(shape=Shape.DIGITS) + stop
        line = token(gap=Gap.LINE) + token().star
        yield _holds(pynini.intersect(either(number + stop, label, long_number), line), token())
        yield _holds(token(*_TERMINAL, "semicolon") + either(number + stop, label), token())
        yield _holds(token("colon", "bullet") + label, token())
        yield _holds(
            token("colon", "comma") + token("list_number", gap=_LINE_START) + stop, token()
        )
