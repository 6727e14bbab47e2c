"""The words of a lattice, spelt as a reader of the corpus would look them up."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.lattice.surface import literal_path, tokens_under, unstretched
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.typography import plain

# Taken off a compound's cost for each word after its first. It is more than a lattice charges for
# a compound, and less than any correction costs.
_JOINING_BONUS = 1.0
_SPACES = re.compile(r"\s+")
_WORD_BOUNDARY = re.compile(r"[ '-](?=.)")


class CorpusWord(NamedTuple):
    """A word and its offsets. `text` is a form of the lexicon, or else the input as typed."""

    text: str
    start: int
    end: int


def single_spaced(text: str) -> str:
    """`text` on one line, with composed accents and without invisible characters."""
    return text if text.isalpha() and text.isascii() else _SPACES.sub(" ", CleanText(text).text)


def as_typed(lattice: Lattice, start: int, end: int) -> str:
    """The input between two offsets, with the lexicon's apostrophes and hyphens."""
    return plain(single_spaced(lattice.surface(start, end)))


def words_of(lattice: Lattice, stop_words: Container[str], *, join: bool) -> Iterator[CorpusWord]:
    """The words of the best path, with the typed text in place of special words.

    With `join`, a compound or an entity is one word. Without it, its parts are the words.
    """
    for arc in _joined_path(lattice, stop_words) if join else literal_path(lattice):
        if arc.kind not in ("entity", "unknown"):
            yield CorpusWord(arc.form.strip("_") or arc.form, arc.start, arc.end)
            continue
        spans = [own_span(lattice, arc)]
        if arc.lang:
            # A foreign phrase is not one expression, so each of its tokens is a word.
            spans = [lattice.tokens[index] for index in tokens_under(lattice, *spans[0])]
        yield from (CorpusWord(as_typed(lattice, *span), *span) for span in spans)


def own_span(lattice: Lattice, arc: Arc) -> Span:
    """The offsets of an arc's word, without any repeated or skipped text that the arc covers."""
    # A shorter entity of the same form is only a piece of this one, as `200` is of `1 200`.
    word = arc if arc.kind == "entity" else unstretched(lattice, arc)
    return word.start, word.end


def _joined_path(lattice: Lattice, stop_words: Container[str]) -> list[Arc]:
    """The best path, once compounds are favoured over their parts."""
    arcs = [
        arc._replace(cost=arc.cost + _joining_cost(arc.form, stop_words))
        if arc.kind == "compound" or " " in arc.form
        else arc
        for arc in lattice.arcs
    ]
    return replace(lattice, arcs=arcs).best()


def _joining_cost(compound: str, stop_words: Container[str]) -> float:
    """What to add to a compound's cost: a bonus if it is an expression, else a penalty.

    One that ends in a stop word is an expression only if it also starts with one and has a content
    word inside, as `à partir de` does. The lexicon lists `ville de` and `de la` only for parsers.
    """
    stops = [word in stop_words or word.endswith("'") for word in compound.lower().split()]
    if len(stops) > 1 and stops[-1] and (all(stops) or not stops[0]):
        return _JOINING_BONUS
    return -_JOINING_BONUS * len(_WORD_BOUNDARY.findall(compound))
