"""Compounds, found by composing arcs with the acceptor of their spellings."""

import re
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Arc, Kind, Span
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo
from fst_pipe.reading.typography import plain
from fst_pipe.stages import costs

_SEPARATORS = " -"
_PIECE_ENDS = _SEPARATORS + "'"
_FIRST_PIECE = re.compile(r"[^ \-']*")


def first_piece(word: str) -> str:
    """A word up to its first hyphen or apostrophe: what `Prefix.followers` knows of it."""
    return word if word.isalpha() else _FIRST_PIECE.match(word)[0]  # type: ignore[index]


def word_of(arc: Arc, text: str) -> str:
    """A compound accounts for a part that is no word alone, as in `a priori`."""
    return plain(text[arc.start : arc.end]) if arc.kind == "unknown" else arc.form


class Prefix:
    """The first words of some compounds, as the lexicon may have spelt them."""

    __slots__ = ("complete", "continuations", "followers", "hyphenated")

    def __init__(self, table: Table, spellings: list[tuple[int, str]]) -> None:
        self.complete = [form for state, form in spellings if table.final_cost[state] < inf]
        # Where the next word would start: after a separator, or at once after `l'` or `-`.
        self.continuations = [
            (following, form + separator)
            for state, form in spellings
            for separator in _SEPARATORS
            if (following := table.step(state, ord(separator))) is not None
        ]
        # The hyphen may be a token of its own.
        self.hyphenated = [(state, form) for state, form in self.continuations if form[-1] == "-"]
        self.continuations += [(state, form) for state, form in spellings if form[-1] in "'-"]
        self.followers = frozenset(self._next_pieces(table))

    def _next_pieces(self, table: Table) -> Iterator[str]:
        if self.hyphenated:
            yield first_piece("-")
        for state, _ in self.continuations:
            yield from table.strings(state, _PIECE_ENDS)


class Partial(NamedTuple):
    """A path that spells a prefix, from the state `source` and the offset `start`."""

    prefix: Prefix
    source: int
    start: int
    cost: float
    corrected: bool
    # One of its words is unknown, so the compound may be cheaper than its parts.
    explains: bool


class Compounds:
    def __init__(self, bundle: Bundle) -> None:
        self._table = bundle.table("compounds")
        self._first = Memo(self._begin, capacity=30_000)
        self._next = Memo(self._extend, capacity=50_000)

    def within(self, arcs: Sequence[Arc], text: str) -> tuple[list[Arc], list[Partial]]:
        """An arc for each compound that some path spells, and the compounds that may go on."""
        found, unfinished = self.advance(arcs, text)
        compounds = [
            compound_arc(
                form,
                partial,
                (partial.source, last.target),
                (partial.start, last.end),
                text[partial.start : last.end],
            )
            for partial, last in found
            for form in partial.prefix.complete
        ]
        return compounds, unfinished

    def advance(
        self, arcs: Sequence[Arc], text: str, begun: Sequence[Partial] = ()
    ) -> tuple[list[tuple[Partial, Arc]], list[Partial]]:
        """The compounds that end in `arcs`, with their last arcs, and those that may go on.

        Given `begun`, only those are continued.
        """
        waiting = {0: list(begun)}
        found = []
        for arc in arcs:
            if arc.kind == "compound":
                continue
            word = word_of(arc, text)
            unknown, corrected = arc.kind == "unknown", arc.kind == "correction"
            cost = 0.0 if unknown else arc.cost
            for prefix, source, start, so_far, was_corrected, explains in waiting.get(arc[0], ()):
                if first_piece(word) in prefix.followers and (longer := self._next[prefix, word]):
                    marks = was_corrected or corrected, explains or unknown
                    partial = Partial(longer, source, start, so_far + cost, *marks)
                    _keep_cheapest(waiting.setdefault(arc.target, []), partial)
                    if longer.complete:
                        found.append((partial, arc))
            if not begun and (first := self._first[word]):
                partial = Partial(first, arc.source, arc.start, cost, corrected, unknown)
                waiting.setdefault(arc.target, []).append(partial)
        return found, waiting.get(arcs[-1].source + 1, [])

    def _begin(self, word: str) -> Prefix | None:
        reached = [
            (state, form)
            for form in dict.fromkeys([word, word.lower()])
            if form and (state := self._table.walk(self._table.start, form)) is not None
        ]
        prefix = Prefix(self._table, reached) if reached else None
        return prefix if prefix and prefix.continuations else None

    def _extend(self, key: tuple[Prefix, str]) -> Prefix | None:
        prefix, word = key
        if word == "-":
            reached = prefix.hyphenated
        else:
            reached = [
                (following, form + word)
                for state, form in prefix.continuations
                if (following := self._table.walk(state, word)) is not None
            ]
        return Prefix(self._table, reached) if reached else None


def _keep_cheapest(partials: list[Partial], new: Partial) -> None:
    """Paths that spell the same prefix between the same states merge, as in any composition."""
    for index, partial in enumerate(partials):
        if partial[:2] == new[:2]:
            if new.cost < partial.cost:
                partials[index] = new
            return
    partials.append(new)


def compound_arc(form: str, partial: Partial, states: Span, span: Span, typed: str) -> Arc:
    """`typed` is the text of `span`."""
    retyped = form.count("-") != plain(typed).count("-")
    cost = round(partial.cost + costs.COMPOUND + costs.OTHER_SEPARATOR * retyped, COST_DECIMALS)
    kind: Kind = "correction" if partial.corrected else "compound"
    return Arc(*states, form, *span, cost, kind, "compounds")
