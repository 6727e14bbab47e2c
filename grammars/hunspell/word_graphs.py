"""Finite sets of strings, as minimal automata that share their states. A set is a state's number.

Equal sets have one number, so the endings that thousands of stems take are united only once.
"""

from collections import defaultdict
from collections.abc import Iterable

import pynini
from pywrapfst import Arc, Weight

Graph = int
NO_STRING: Graph = 0
EMPTY_STRING: Graph = 1

# Whether the state is final, the labels of its arcs in order, then their targets.
_State = tuple[bool, str, tuple[Graph, ...]]


class WordGraphs:
    """Makes sets of strings, and holds all their states."""

    def __init__(self) -> None:
        self._states: list[_State] = [(False, "", ()), (True, "", ())]
        self._numbers = {state: number for number, state in enumerate(self._states)}
        self._unions: dict[tuple[Graph, ...], Graph] = {}

    def joined(self, pairs: Iterable[tuple[str, Graph]]) -> Graph:
        """Each text followed by any string of its set."""
        ordered = sorted(pair for pair in pairs if pair[1] != NO_STRING)
        return self._tree(ordered, 0, len(ordered), 0) if ordered else NO_STRING

    def union(self, graphs: Iterable[Graph]) -> Graph:
        key = tuple(sorted(set(graphs) - {NO_STRING}))
        if len(key) < 2:
            return key[0] if key else NO_STRING
        if key not in self._unions:
            following: dict[str, list[Graph]] = defaultdict(list)
            is_final = False
            for graph in key:
                ends, labels, targets = self._states[graph]
                is_final |= ends
                for label, target in zip(labels, targets, strict=True):
                    following[label].append(target)
            labels = "".join(sorted(following))
            united = (own[0] if len(own := following[c]) == 1 else self.union(own) for c in labels)
            self._unions[key] = self._number((is_final, labels, tuple(united)))
        return self._unions[key]

    def after(self, graph: Graph, text: str) -> Graph:
        """What follows `text` in the strings that start with it."""
        for char in text:
            _, labels, targets = self._states[graph]
            graph = targets[labels.index(char)] if char in labels else NO_STRING
        return graph

    def acceptor(self, graph: Graph) -> pynini.Fst:
        """The set as a minimal acceptor."""
        fst = pynini.Fst()
        free = Weight.one(fst.weight_type())
        fst.set_start(fst.add_state())
        numbers, pending = {graph: 0}, [graph]
        for state, source in enumerate(pending):
            is_final, labels, targets = self._states[source]
            if is_final:
                fst.set_final(state)
            for label, target in zip(map(ord, labels), targets, strict=True):
                if target not in numbers:
                    numbers[target] = fst.add_state()
                    pending.append(target)
                fst.add_arc(state, Arc(label, label, free, numbers[target]))
        return fst

    def _number(self, state: _State) -> Graph:
        number = self._numbers.setdefault(state, len(self._states))
        if number == len(self._states):
            self._states.append(state)
        return number

    def _tree(self, pairs: list[tuple[str, Graph]], start: int, stop: int, depth: int) -> Graph:
        """The set of a run of sorted pairs, less the `depth` characters that they share."""
        if stop - start == 1:
            text, graph = pairs[start]
            for char in reversed(text[depth:]):
                graph = self._number((False, char, (graph,)))
            return graph
        graphs = []
        while start < stop and len(pairs[start][0]) == depth:
            graphs.append(pairs[start][1])
            start += 1
        labels, targets = "", []
        while start < stop:
            label, end = pairs[start][0][depth], start + 1
            while end < stop and pairs[end][0][depth] == label:
                end += 1
            labels += label
            targets.append(self._tree(pairs, start, end, depth + 1))
            start = end
        branches = self._number((False, labels, tuple(targets)))
        return self.union([branches, *graphs]) if graphs else branches
