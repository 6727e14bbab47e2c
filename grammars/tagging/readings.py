"""A minimal transducer from keys to their weighted readings."""

from collections.abc import Mapping
from functools import cache
from math import log

import pynini
import pywrapfst

from ..rounding import rounded
from .labels import Labelling, shared_start

_RESOLUTION = 0.25
# A reading this much dearer than a word's best one would slow the search and never win it.
_BEAM = 7.0

# Readings with weights that are proportional to their probabilities.
Weights = dict[Labelling, float]
# Readings with their costs.
Readings = tuple[tuple[Labelling, float], ...]

# A state: the number of the readings of the key that ends there, or -1; then letters and targets.
_State = tuple[int, ...]


def with_costs(weights: Mapping[Labelling, float]) -> Readings:
    """The likely readings, each costing −ln of its share of the weights."""
    total, top = sum(weights.values()), max(weights.values())
    return tuple(
        (reading, rounded(log(total / weight), _RESOLUTION))
        for reading, weight in sorted(weights.items())
        if log(top / weight) < _BEAM
    )


def transducer(keys: Mapping[Readings, list[str]]) -> pynini.Fst:
    """A transducer that reads a key, then writes one of its readings as a single symbol.

    `keys` lists the keys that have each set of readings.
    """
    states = _minimal(sorted((key, n) for n, own in enumerate(keys.values()) for key in own))
    symbols = pywrapfst.SymbolTable("readings")
    symbols.add_symbol("<eps>")
    label = cache(lambda reading: symbols.add_symbol(reading.symbol()))
    end = len(states)
    written = [[pywrapfst.Arc(0, label(r), cost, end) for r, cost in readings] for readings in keys]
    fst = pynini.Fst()
    fst.add_states(end + 1)
    fst.set_start(end - 1).set_final(end)
    free = pywrapfst.Weight.one(fst.weight_type())
    for state, (readings, *arcs) in enumerate(states):
        for arc in written[readings] if readings >= 0 else ():
            fst.add_arc(state, arc)
        for letter, target in zip(arcs[::2], arcs[1::2], strict=True):
            fst.add_arc(state, pywrapfst.Arc(letter, 0, free, target))
    fst.set_output_symbols(symbols)
    return fst


def _minimal(entries: list[tuple[str, int]]) -> list[_State]:
    """The states of the minimal automaton of sorted keys, with the start last.

    This is Daciuk's incremental construction, which never holds the whole prefix tree.
    """
    numbers: dict[_State, int] = {}
    path = [[-1]]
    previous = ""

    def close(depth: int) -> None:
        for letter in reversed(previous[depth:]):
            state = numbers.setdefault(tuple(path.pop()), len(numbers))
            path[-1] += ord(letter), state

    for key, readings in entries:
        shared = shared_start(key, previous)
        close(shared)
        path += [[-1] for _ in key[shared:]]
        path[-1][0] = readings
        previous = key
    close(0)
    return [*numbers, tuple(path[0])]
