"""Several deterministic acceptors run together over a text, at one look-up a character.

Their product is built lazily, as far as the text leads. This is the gate of the local grammars:
it is made from the grammars themselves, so it cannot drift from them.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, compress, count
from math import inf

from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo

_TRANSITIONS_KEPT = 300_000

# Which acceptor, and its state.
_Live = tuple[tuple[int, int], ...]


class _State(dict[str, "_State"]):
    """A state of the product: a dictionary from the next character to the next state."""

    __slots__ = ("accepting", "live", "scanner")

    def __init__(self, scanner: "Scanner", live: _Live) -> None:
        self.scanner = scanner
        self.live = live
        final = [which for which, state in live if scanner.tables[which].final_cost[state] < inf]
        self.accepting = tuple(dict.fromkeys(final)) if final else ()

    def __missing__(self, char: str) -> "_State":
        following = self[char] = self.scanner.step(self.live, char)
        return following


class Scanner:
    def __init__(self, tables: Sequence[Table], label_of: Callable[[str], str]) -> None:
        self.tables = tables
        self._label_of = label_of
        self._states: dict[_Live, _State] = {}
        self._transitions = 0

    def step(self, live: _Live, char: str) -> _State:
        return self._state(self._advanced(live, char))

    def _advanced(self, live: _Live, char: str) -> _Live:
        self._transitions += 1
        label = ord(self._label_of(char))
        tables = self.tables
        return tuple(
            [
                (which, target)
                for which, state in live
                if (target := tables[which].step(state, label)) is not None
            ]
        )

    def _state(self, live: _Live) -> _State:
        if self._transitions > _TRANSITIONS_KEPT:
            for state in list(self._states.values()):
                state.clear()
            self._states, self._transitions = {}, 0
        if (known := self._states.get(live)) is None:
            known = self._states[live] = _State(self, live)
        return known


class PrefixScanner(Scanner):
    def ends(self, text: str, start: int, limit: int, which: int) -> Iterator[int]:
        """Each `end`, up to `limit`, such that acceptor `which` accepts `text[start:end]`."""
        state = self._state(((which, self.tables[which].start),))
        for at in range(start, min(limit, len(text))):
            state = state[text[at]]
            if state.accepting:
                yield at + 1
            elif not state.live:
                return


class BackwardScanner(Scanner):
    """Runs reversed acceptors from every position of a text at once."""

    def __init__(self, tables: Sequence[Table], label_of: Callable[[str], str]) -> None:
        super().__init__(tables, label_of)
        starts = tuple(enumerate(table.start for table in tables))
        self._begun = Memo[str, _Live](lambda char: self._advanced(starts, char), capacity=10_000)

    def step(self, live: _Live, char: str) -> _State:
        return self._state(tuple(sorted({*self._advanced(live, char), *self._begun[char]})))

    def starts(self, text: str) -> list[tuple[int, tuple[int, ...]]]:
        """Each offset at which matches start, in order, with the acceptors that match there."""
        states = list(accumulate(reversed(text), dict.__getitem__, initial=self._state(())))
        accepting = [state.accepting for state in reversed(states)]
        return [(offset, accepting[offset]) for offset in compress(count(), accepting)]
