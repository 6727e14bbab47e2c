"""Compounds, found by composing a lattice with the acceptor of their spellings."""

from bisect import bisect_left
from collections.abc import Iterator
from math import inf

from fst_pipe import costs
from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Arc, Kind, Lattice
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.machines.memo import Memo
from fst_pipe.machines.table import Table
from fst_pipe.text.typography import plain


class _Prefix:
    """The first words of some compounds, as the lexicon may have spelt them."""

    __slots__ = ("complete", "continuations")

    def __init__(self, table: Table, spellings: list[tuple[int, str]]) -> None:
        self.complete = [form for state, form in spellings if table.final_cost[state] < inf]
        # Where the next word would start: after a separator, or at once after `l'`.
        self.continuations = [
            (following, form + separator)
            for state, form in spellings
            for separator in " -"
            if (following := table.step(state, ord(separator))) is not None
        ]
        self.continuations += [(state, form) for state, form in spellings if form[-1] == "'"]


# A prefix, the arc that began it, its cost so far, and whether a word of it was corrected.
_Partial = tuple[_Prefix, Arc, float, bool]


class Compounds:
    def __init__(self, bundle: Bundle) -> None:
        self._table = bundle.table("compounds")
        self._first = Memo(self._begin, capacity=100_000)
        self._next = Memo(self._extend, capacity=200_000)

    def __call__(self, lattice: Lattice) -> Lattice:
        """Add an arc for each compound that some path spells."""
        first, following = self._first, self._next
        waiting: dict[int, list[_Partial]] = {}
        found: list[Arc] = []
        for arc in lattice.arcs:
            word, cost, kind = arc[2], arc[5], arc[6]
            if kind == "unknown":
                # A compound accounts for a part that is no word alone, as in `a priori`.
                word, cost = plain(lattice.surface(arc.start, arc.end)), 0.0
            for prefix, head, so_far, corrected in waiting.get(arc[0], ()):
                if longer := following[prefix, word]:
                    partial = longer, head, so_far + cost, corrected or kind == "correction"
                    _keep_cheapest(waiting.setdefault(arc[1], []), partial)
                    if longer.complete:
                        found += _compound_arcs(partial, arc, lattice)
            if begun := first[word]:
                waiting.setdefault(arc[1], []).append((begun, arc, cost, kind == "correction"))
        for arc in sorted(found, key=lambda arc: arc.cost):
            _insert_if_new(lattice.arcs, arc)
        return lattice

    def _begin(self, word: str) -> _Prefix | None:
        spellings = dict.fromkeys([word, word.lower()])
        walked = [(self._table.walk(self._table.start, form), form) for form in spellings]
        reached = [(state, form) for state, form in walked if state is not None and form]
        prefix = _Prefix(self._table, reached) if reached else None
        return prefix if prefix and prefix.continuations else None

    def _extend(self, key: tuple[_Prefix, str]) -> _Prefix | None:
        prefix, word = key
        reached = []
        for state, form in prefix.continuations:
            if (following := self._table.walk(state, word)) is not None:
                reached.append((following, form + word))
        return _Prefix(self._table, reached) if reached else None


def _keep_cheapest(partials: list[_Partial], new: _Partial) -> None:
    """Paths that spell the same prefix between the same states merge, as in any composition."""
    for index, (prefix, head, cost, _) in enumerate(partials):
        if prefix is new[0] and head.source == new[1].source:
            if new[2] < cost:
                partials[index] = new
            return
    partials.append(new)


def _compound_arcs(partial: _Partial, last: Arc, lattice: Lattice) -> Iterator[Arc]:
    prefix, head, cost, corrected = partial
    hyphens = plain(lattice.surface(head.start, last.end)).count("-")
    for form in prefix.complete:
        total = cost + costs.COMPOUND + costs.OTHER_SEPARATOR * (form.count("-") != hyphens)
        place = head.source, last.target, form, head.start, last.end
        kind: Kind = "correction" if corrected else "compound"
        yield Arc(*place, round(total, COST_DECIMALS), kind, "compounds")


def _insert_if_new(arcs: list[Arc], arc: Arc) -> None:
    index = bisect_left(arcs, arc[:3])
    if index == len(arcs) or arcs[index][:3] != arc[:3]:
        arcs.insert(index, arc)
