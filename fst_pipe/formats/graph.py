"""A graph as a file gives it, checked and brought to the shape of a `Lattice`.

Files number states freely, and have empty arcs, dead ends, several final states and negative costs.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain, pairwise
from math import inf
from operator import itemgetter

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.epsilons import StretchedArc, without_epsilons
from fst_pipe.formats.escapes import form_of
from fst_pipe.formats.source import Source
from fst_pipe.lattice import Arc, Chunk, Lattice, Span, paths
from fst_pipe.lattice.acoustics import ACOUSTIC_DECIMALS
from fst_pipe.lattice.arc import COST_DECIMALS, NOTHING, span_of
from fst_pipe.lattice.inferred_edits import infer_edits
from fst_pipe.lattice.transcript import transcribe

# The state that every final state leads to. It sorts after any state of a file.
END = 10**19
# The sort key of arcs. It leaves out the last fields, where a number may meet None.
_SORT_KEY = itemgetter(slice(Arc._fields.index("acoustic")))


class Graph:
    """Collects a file's arcs, and turns them into a `Lattice`.

    An arc whose form is empty is an epsilon. If no `start` is given, the first arc's source is the
    start.
    """

    def __init__(self, source: Source, name: str = "", start: int | None = None) -> None:
        self.start = start
        self.lang = ""
        self.arcs: list[Arc] = []
        self.times: dict[int, float] = {}
        self.chunks: list[Chunk] | None = None
        # The seconds between two states, in a file that gives no times.
        self.durations: dict[tuple[int, int], float] = {}
        self.epsilons_are_silence = False  # Whether the time that an empty arc takes is silence.
        self._source = source
        self._error = source.error
        self._id = name or source.next_id()
        self._lines: list[int] = []
        self._text: tuple[str, int, list[Span]] | None = None
        self._has_final = False

    def add(self, source: int, target: int, word: str, cost: float, acoustic: float = 0.0) -> None:
        """Add an arc for a word as decoders spell it. `acoustic` is a part of `cost`."""
        form = "" if word in self._source.empty_words else form_of(word)
        self.add_arc(Arc(source, target, form, 0, 0, cost, "word", acoustic=acoustic))

    def add_arc(self, arc: Arc) -> None:
        if self.start is None:
            self.start = arc.source
        if arc.cost < inf:
            self._source.check_size(len(self.arcs))
            self.arcs.append(arc)
            self._lines.append(self._source.line)

    def set_final(self, state: int, cost: float = 0.0, acoustic: float = 0.0) -> None:
        self._has_final |= cost < inf
        self.add(state, END, "", cost, acoustic)

    def set_text(self, text: str, start: int, tokens: Iterable[Span]) -> None:
        """Give the text that the arcs' offsets refer to. By default it spells the best path."""
        self._text = text, start, list(tokens)

    def lattice_or_nothing(self) -> Lattice:
        """Like `lattice`, but a graph with no arc gives a lattice with no word.

        In an archive, an empty FST is a decoding that failed, and it keeps its place.
        """
        if not self.arcs:
            self.start = 0
            self.set_final(0)
        return self.lattice()

    def lattice(self) -> Lattice:
        """Check the graph, remove its epsilons and dead ends, and number its states in order."""
        if not self._has_final:
            raise self._error("the lattice has no final state. Is the file cut short?")
        order = self._topological_order()
        rank = {state: index for index, state in enumerate(order)}
        arcs = self._connected_arcs(rank)
        final = rank[END]
        words = without_epsilons(arcs, final, self._source.check_size)
        times = {rank[state]: time for state, time in self._times(rank).items() if state in rank}
        ends = {arc.source for arc in arcs if arc.target == final}
        arcs = paths.connected([self._arc(word, times, ends) for word in words], final)
        used = paths.used_states(arcs)
        lattice = Lattice(
            self._id, self.lang, 0, 0, "", [], _with_plain_costs(paths.renumbered(arcs))
        )
        if times.keys() >= set(used):
            # The silence before the first word is left out: no state is earlier than that word.
            onset = _onset(lattice, words, used, times) if self.epsilons_are_silence else -inf
            lattice.times = [max(onset, times[state]) for state in used]
        if self._text:
            self._tie_to_text(lattice, *self._text)
        else:
            transcribe(lattice)
        if self.chunks is not None:
            lattice.chunks = self._chunks(self.chunks, [order[index] for index in used], lattice)
        return lattice

    def _connected_arcs(self, rank: dict[int, int]) -> list[Arc]:
        """The arcs that lie on a complete path, sorted, with ranks in place of their states."""
        ranked = (
            Arc(rank[arc.source], rank[arc.target], *arc[2:])
            for arc in self.arcs
            if arc.source in rank
        )
        arcs = paths.connected(sorted(ranked, key=_SORT_KEY), rank.get(END, -1))
        if not arcs:
            raise self._error("no path leads from the start to a final state. Is it cut short?")
        return arcs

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
        """An error that names one arc of a cycle, found by walking back through `stuck` states."""
        entering = {arc.target: at for at, arc in enumerate(self.arcs) if arc.source in stuck}
        state, seen = min(stuck), set()
        while state not in seen:
            seen.add(state)
            state = self.arcs[entering[state]].source
        source = self.arcs[entering[state]].source
        cause = f"the arc from {source} to {state} lies on a cycle; a lattice must be acyclic"
        return self._error(cause, self._lines[entering[state]])

    def _arc(self, word: StretchedArc, times: dict[int, float], ends: set[int]) -> Arc:
        """The lattice's arc for a stretched word, with the silence that follows the word.

        `ends` are the file's final states: the frames of a final weight are not silence.
        """
        arc, silence = word.arc, word.arc.silence
        if (
            self.epsilons_are_silence
            and arc.target not in ends
            and times.keys() >= {arc.target, word.target}
        ):
            silence = max(0.0, round(times[word.target] - times[arc.target], COST_DECIMALS)) or None
        if arc.form == NOTHING and self._text and span_of(arc) == (0, 0):
            arc = arc._replace(start=self._text[1], end=self._text[1])
        return arc._replace(
            source=word.source,
            target=word.target,
            cost=word.cost,
            acoustic=word.acoustic,
            silence=silence,
        )

    def _times(self, rank: dict[int, int]) -> dict[int, float]:
        """Seconds at each state that has them, `END` too."""
        times = dict(self.times)
        if any(self.durations.values()):
            times = {self.start or 0: 0.0}
            for arc in sorted(self.arcs, key=lambda arc: rank.get(arc.source, -1)):
                if arc.source in times:
                    duration = self.durations.get(arc[:2], 0.0)
                    times[arc.target] = round(times[arc.source] + duration, COST_DECIMALS)
        ends = [
            round(times[arc.source] + self.durations.get(arc[:2], 0.0), ACOUSTIC_DECIMALS)
            for arc in self.arcs
            if arc.target == END and arc.source in times
        ]
        return times | {END: max(ends)} if ends else {}

    def _tie_to_text(self, lattice: Lattice, text: str, start: int, tokens: list[Span]) -> None:
        end = start + len(text)
        lattice.start, lattice.end, lattice.text, lattice.tokens = start, end, text, tokens
        edges = [0, start, *chain.from_iterable(tokens), end]
        if not tokens or any(a > b for a, b in pairwise(edges)) or any(a == b for a, b in tokens):
            raise self._error("the tokens must lie in the text, in order, and not be empty")
        if not all(start <= arc.start <= arc.end <= end for arc in lattice.arcs):
            raise self._error("an arc's offsets lie outside the text")
        if not all(start <= e.start <= e.end <= end for arc in lattice.arcs for e in arc.edits):
            raise self._error("an edit's offsets lie outside the text")
        infer_edits(lattice)

    def _chunks(self, chunks: list[Chunk], states: list[int], lattice: Lattice) -> list[Chunk]:
        """The chunks, in the lattice's states. `states` has the file's state for each of those."""
        number = {state: index for index, state in enumerate(states)}
        number |= {arc.source: lattice.final for arc in self.arcs if arc.target == END}
        if not all(number.keys() >= {c.source, c.target, c.head} for c in chunks):
            raise self._error("a chunk names a state that the lattice lacks")
        return [
            c._replace(source=number[c.source], target=number[c.target], head=number[c.head])
            for c in chunks
        ]


def _onset(
    lattice: Lattice, words: list[StretchedArc], used: list[int], times: dict[int, float]
) -> float:
    """When the best path's first word starts. `used` has the rank of each state of the lattice."""
    first = lattice.best()[0]
    key = 0, used[first.target], first.form
    source = next(w.arc.source for w in words if (w.source, w.target, w.arc.form) == key)
    return times.get(source, times[used[0]])


def _with_plain_costs(arcs: list[Arc]) -> list[Arc]:
    """Rounded costs, pushed towards the start if any is negative.

    Paths keep their totals, unless the best is negative: then all rise by the same amount. Where
    there are acoustic costs, they take the change, and each arc keeps its language cost.
    """
    costs = [arc.cost for arc in arcs]
    if min(costs) < 0:
        costs = paths.pushed_costs(arcs)
    has_acoustics = any(arc.acoustic for arc in arcs)
    return [
        arc._replace(
            cost=round(max(0.0, cost), COST_DECIMALS),
            acoustic=round((arc.acoustic or 0.0) + cost - arc.cost, ACOUSTIC_DECIMALS) + 0.0
            if has_acoustics
            else None,
        )
        for arc, cost in zip(arcs, costs, strict=True)
    ]
