"""A grammar whose arcs call other FSTs: a recursive transition network, one level deep."""

from typing import Any

import pynini
from pywrapfst import Arc

from fst_pipe.stages.words.cascade import Call, Entry

from .filter import Filter, Policy


class Network:
    """An arc reads the number of a call, and writes that of the entry to search next, if any."""

    def __init__(self, rule_filter: Filter) -> None:
        self.filter = rule_filter
        self.calls: dict[Call, int] = {}
        self.entries: dict[str, Entry] = {}
        self._states = 0
        self._finals: list[int] = []
        self._arcs: list[tuple[int, int, str, float, int]] = []

    def state(self, *, final: bool = False) -> int:
        """A joint that may read nothing must lead to a later state."""
        self._finals += [self._states] * final
        self._states += 1
        return self._states - 1

    def entry(self, name: str, **fields: Any) -> int:
        self.entries[name] = Entry(self.state(), **fields)
        return self.entries[name].start

    def call(self, fst: str, word_class: str, policy: Policy, **fields: Any) -> Call:
        return Call(fst, word_class, filter=self.filter.start_of(policy), **fields)

    def arc(self, source: int, call: Call, target: int, cost: float = 0.0, then: str = "") -> None:
        label = self.calls.setdefault(call, len(self.calls) + 1)
        self._arcs.append((source, label, then, cost, target))

    def fst(self) -> pynini.Fst:
        numbers = {name: number for number, name in enumerate(["", *self.entries])}
        fst = pynini.Fst()
        fst.add_states(self._states)
        fst.set_start(0)
        for state in self._finals:
            fst.set_final(state)
        for source, label, then, cost, target in dict.fromkeys(self._arcs):
            fst.add_arc(source, Arc(label, numbers[then], cost, target))
        return fst
