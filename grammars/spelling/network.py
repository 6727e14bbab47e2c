"""A grammar whose arcs call other FSTs: a recursive transition network, one level deep."""

from typing import Any

import pynini
from pywrapfst import Arc

from .cascade import Call, Entry
from .filter import Filter, Policy


class Network:
    """Collects the states, arcs and entries of the grammar of joints.

    An arc reads the number of a call. It writes that of its follow-up, the entry to search next.
    """

    def __init__(self, rule_filter: Filter) -> None:
        self.filter = rule_filter
        self.calls: dict[Call, int] = {}
        self.entries: dict[str, Entry] = {}
        self._states = 0
        self._finals: list[int] = []
        self._arcs: list[tuple[int, int, str, float, int]] = []

    def state(self, *, final: bool = False) -> int:
        """Add a state. The kernel needs a joint that may read nothing to lead to a later state."""
        if final:
            self._finals.append(self._states)
        self._states += 1
        return self._states - 1

    def entry(self, name: str, **fields: Any) -> int:
        """Add an entry with these fields of `Entry`, and return its start state."""
        self.entries[name] = Entry(self.state(), **fields)
        return self.entries[name].start

    def call(self, fst: str, word_class: str, policy: Policy, **fields: Any) -> Call:
        """A call that reads one word of a class from the FST named `fst`, under a policy."""
        return Call(fst, word_class, filter=self.filter.start_of(policy), **fields)

    def arc(
        self, source: int, call: Call, target: int, cost: float = 0.0, follow_up: str = ""
    ) -> None:
        label = self.calls.setdefault(call, len(self.calls) + 1)
        self._arcs.append((source, label, follow_up, cost, target))

    def described_entries(self) -> dict[str, dict[str, Any]]:
        numbers = self._entry_numbers()
        entries = self.entries.items()
        return {name: e._asdict() | {"otherwise": numbers[e.otherwise]} for name, e in entries}

    def _entry_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(["", *self.entries])}

    def fst(self) -> pynini.Fst:
        numbers = self._entry_numbers()
        fst = pynini.Fst()
        fst.add_states(self._states)
        fst.set_start(0)
        for state in self._finals:
            fst.set_final(state)
        for source, label, follow_up, cost, target in dict.fromkeys(self._arcs):
            fst.add_arc(source, Arc(label, numbers[follow_up], cost, target))
        return fst
