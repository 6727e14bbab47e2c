"""The words of a lattice, spelt as a reader of the corpus would look them up."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.lattice.surface import literal_path, tokens_under, unstretched
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.typography import plain

# For each word that a compound absorbs. It outweighs what a lattice charges for reading a
# compound, and no correction.
_JOINING_BONUS = 1.0
_SPACES = re.compile(r"\s+")
_JOINT = re.compile(r"[ '-](?=.)")


class CorpusWord(NamedTuple):
    """`text` is a form of the lexicon, or else the input itself."""

    text: str
    start: int
    end: int


def squeezed(text: str) -> str:
    """`text` on one line, with composed accents and without invisible characters."""
    return text if text.isalpha() and text.isascii() else _SPACES.sub(" ", CleanText(text).text)


def written(lattice: Lattice, start: int, end: int) -> str:
    """The input between two offsets, with the lexicon's apostrophes and hyphens."""
    return plain(squeezed(lattice.surface(start, end)))


def words_of(lattice: Lattice, stop_words: Container[str], *, join: bool) -> Iterator[CorpusWord]:
    """The best path, with the input in place of special words.

    If `join`, a compound or an entity is one word; if not, the words beneath it are read.
    """
    for arc in _joined_path(lattice, stop_words) if join else literal_path(lattice):
        if arc.kind not in ("entity", "unknown"):
            yield CorpusWord(arc.form.strip("_") or arc.form, arc.start, arc.end)
            continue
        spans = [own_span(lattice, arc)]
        if arc.lang:
            # A foreign phrase is no expression, only words that the lexicon lacks.
            spans = [lattice.tokens[index] for index in tokens_under(lattice, *spans[0])]
        yield from (CorpusWord(written(lattice, *span), *span) for span in spans)


def own_span(lattice: Lattice, arc: Arc) -> Span:
    """Where a word is, without the repeated or skipped text that its arc steps over."""
    # An entity's namesakes are pieces of it, as in `1 200`.
    word = arc if arc.kind == "entity" else unstretched(lattice, arc)
    return word.start, word.end


def _joined_path(lattice: Lattice, stop_words: Container[str]) -> list[Arc]:
    arcs = [
        arc._replace(cost=arc.cost + _joining_cost(arc.form, stop_words))
        if arc.kind == "compound" or " " in arc.form
        else arc
        for arc in lattice.arcs
    ]
    return replace(lattice, arcs=arcs).best()


def _joining_cost(compound: str, stop_words: Container[str]) -> float:
    """A compound that ends in a stop word is an expression if it frames a content word.

    `à partir de` is one. `ville de` and `de la` are listed for parsers, and would hide words.
    """
    stops = [word in stop_words or word.endswith("'") for word in compound.lower().split()]
    if len(stops) > 1 and stops[-1] and (all(stops) or not stops[0]):
        return _JOINING_BONUS
    return -_JOINING_BONUS * len(_JOINT.findall(compound))
