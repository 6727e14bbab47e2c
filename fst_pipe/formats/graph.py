"""A graph as a file gives it, checked and brought to the shape of a `Lattice`.

Files number states freely, and have empty arcs, dead ends, several final states and negative costs.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain, pairwise
from math import inf

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.escapes import EMPTY_WORDS, form_of
from fst_pipe.formats.source import Source
from fst_pipe.lattice import Arc, Chunk, Lattice, Span, paths
from fst_pipe.lattice.arc import COST_DECIMALS, NOTHING
from fst_pipe.lattice.transcript import transcribe

# The state that every final state leads to. It sorts after any state of a file.
_END = 10**19
# Removing epsilons can square a lattice's size; this much work is allowed for each arc.
_STEPS_PER_ARC = 4


class Graph:
    """An arc whose form is empty is an epsilon. With no `start`, the first arc gives it."""

    def __init__(self, source: Source, name: str = "", start: int | None = None) -> None:
        self.start = start
        self.lang = ""
        self.arcs: list[Arc] = []
        self.times: dict[int, float] = {}
        self.chunks: list[Chunk] | None = None
        self.durations: dict[tuple[int, int], float] = {}  # Where there are no times.
        self._source = source
        self._error = source.error
        self._id = name or source.next_id()
        self._lines: list[int] = []
        self._text: tuple[str, int, list[Span]] | None = None
        self._has_final = False

    def add(self, source: int, target: int, word: str, cost: float) -> None:
        """Add an arc for a word as decoders spell it."""
        form = "" if word in EMPTY_WORDS else form_of(word)
        self.add_arc(Arc(source, target, form, 0, 0, cost, "word"))

    def add_arc(self, arc: Arc) -> None:
        self._source.check_size(len(self.arcs))
        if self.start is None:
            self.start = arc.source
        self.arcs.append(arc)
        self._lines.append(self._source.line)

    def set_final(self, state: int, cost: float = 0.0) -> None:
        self._has_final = True
        self.add(state, _END, "", cost)

    def set_text(self, text: str, start: int, tokens: Iterable[Span]) -> None:
        """The arcs' offsets refer to this text. Without one, the best path is spelt out."""
        self._text = text, start, list(tokens)

    def lattice(self) -> Lattice:
        if not self._has_final:
            raise self._error("the lattice has no final state. Is the file cut short?")
        order = self._topological_order()
        rank = {state: index for index, state in enumerate(order)}
        ranked = (Arc(rank[a[0]], rank[a[1]], *a[2:]) for a in self.arcs if a[0] in rank)
        arcs = paths.connected(sorted(ranked), rank.get(_END, -1))
        if not arcs:
            raise self._error("no path leads from the start to a final state. Is it cut short?")
        arcs = paths.connected(self._without_epsilons(arcs, rank[_END]), rank[_END])
        states = [order[index] for index in paths.used_states(arcs)]
        arcs = _with_plain_costs(paths.renumbered(arcs))
        lattice = Lattice(self._id, self.lang, 0, 0, "", [], arcs, self._times(order, states))
        if self._text:
            self._tie_to_text(lattice, *self._text)
        else:
            transcribe(lattice)
        if self.chunks is not None:
            lattice.chunks = self._chunks(self.chunks, states, lattice)
        return lattice

    def _topological_order(self) -> list[int]:
        """The states that the start reaches, in the file's own order as far as the arcs allow."""
        targets = defaultdict(list)
        for arc in self.arcs:
            targets[arc.source].append(arc.target)
        start = self.start or 0
        reached, pending = {start}, [start]
        while pending:
            new = set(targets[pending.pop()]) - reached
            reached |= new
            pending += new
        waiting = Counter(chain.from_iterable(targets[state] for state in reached))
        order, ready = [], [] if waiting[start] else [start]
        while ready:
            order.append(heapq.heappop(ready))
            for target in targets[order[-1]]:
                waiting[target] -= 1
                if not waiting[target]:
                    heapq.heappush(ready, target)
        if stuck := reached.difference(order):
            raise self._cycle_error(stuck)
        return order

    def _cycle_error(self, stuck: set[int]) -> FstPipeError:
        entering = {arc.target: at for at, arc in enumerate(self.arcs) if arc.source in stuck}
        state, seen = min(stuck), set()
        while state not in seen:
            seen.add(state)
            state = self.arcs[entering[state]].source
        source = self.arcs[entering[state]].source
        cause = f"the arc from {source} to {state} lies on a cycle; a lattice must be acyclic"
        return self._error(cause, self._lines[entering[state]])

    def _without_epsilons(self, arcs: list[Arc], final: int) -> list[Arc]:
        """A word stretches over the epsilons after it; a first word over those before it too."""
        # From each state, the states with a word to read that epsilons lead to, and at what cost.
        closures: dict[int, dict[int, float]] = defaultdict(dict, {final: {final: 0.0}})
        words: list[Arc] = []
        steps = 0
        for arc in reversed(arcs):
            own, following = closures[arc.source], closures[arc.target]
            steps += len(following)
            self._source.check_size(max(len(words), steps // _STEPS_PER_ARC))
            if arc.form:
                own[arc.source] = 0.0
                words += (_moved(arc, arc.source, state, cost) for state, cost in following.items())
            else:
                for state, cost in following.items():
                    own[state] = min(own.get(state, inf), arc.cost + cost)
        before = closures[0]
        words += [_moved(a, 0, a[1], before[a[0]]) for a in words if a[0] and a[0] in before]
        if final in before:
            at = self._text[1] if self._text else 0
            words.append(Arc(0, final, NOTHING, at, at, before[final], "word"))
        return paths.without_duplicates(words)

    def _times(self, order: list[int], states: list[int]) -> list[float] | None:
        times = self.times
        if any(self.durations.values()):
            rank = {state: index for index, state in enumerate(order)}
            times = {order[0]: 0.0}
            for arc in sorted(self.arcs, key=lambda arc: rank.get(arc.source, -1)):
                if arc.source in times:
                    duration = self.durations.get(arc[:2], 0.0)
                    times[arc.target] = round(times[arc.source] + duration, COST_DECIMALS)
        ends = [
            times[arc.source] for arc in self.arcs if arc.target == _END and arc.source in times
        ]
        if not ends or not times.keys() >= set(states[:-1]):
            return None
        return [*(times[state] for state in states[:-1]), max(ends)]

    def _tie_to_text(self, lattice: Lattice, text: str, start: int, tokens: list[Span]) -> None:
        end = start + len(text)
        lattice.start, lattice.end, lattice.text, lattice.tokens = start, end, text, tokens
        edges = [0, start, *chain.from_iterable(tokens), end]
        if not tokens or any(a > b for a, b in pairwise(edges)) or any(a == b for a, b in tokens):
            raise self._error("the tokens must lie in the text, in order, and not be empty")
        if not all(start <= arc.start <= arc.end <= end for arc in lattice.arcs):
            raise self._error("an arc's offsets lie outside the text")

    def _chunks(self, chunks: list[Chunk], states: list[int], lattice: Lattice) -> list[Chunk]:
        number = {state: index for index, state in enumerate(states)}
        number |= {arc.source: lattice.final for arc in self.arcs if arc.target == _END}
        if not all(number.keys() >= {c.source, c.target, c.head} for c in chunks):
            raise self._error("a chunk names a state that the lattice lacks")
        return [
            c._replace(source=number[c.source], target=number[c.target], head=number[c.head])
            for c in chunks
        ]


def _moved(arc: Arc, source: int, target: int, cost: float) -> Arc:
    return Arc._make((source, target, *arc[2:5], arc.cost + cost, *arc[6:]))


def _with_plain_costs(arcs: list[Arc]) -> list[Arc]:
    """Rounded costs, pushed towards the start if any is negative.

    Paths keep their totals, unless the best is negative: then all rise by the same amount.
    """
    costs = [arc.cost for arc in arcs]
    if min(costs) < 0:
        to_end = paths.costs_to_end(arcs)
        to_end[0] = min(to_end[0], 0.0)
        costs = [arc.cost + to_end[arc.target] - to_end[arc.source] for arc in arcs]
    return [
        Arc._make((*arc[:5], round(max(0.0, cost), COST_DECIMALS), *arc[6:]))
        for arc, cost in zip(arcs, costs, strict=True)
    ]
