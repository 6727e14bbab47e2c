"""Composition of a string with a compiled FST, by walking its arcs in place.

OpenFst's Python binding takes tens of microseconds to set up one composition and to read its
result, which is more than a short word needs. A `const` FST is two flat arrays, so it can be
searched where it lies.
"""

import struct
from bisect import bisect_left
from collections.abc import Iterator
from math import inf

import pywrapfst

_STATE_FIELDS = 5  # Final weight, first arc, number of arcs, input epsilons, output epsilons.
_ARC_FIELDS = 4  # Input label, output label, weight, next state.
_FIELD_BYTES = 4
_COUNTS = struct.Struct("=qqq")  # Start state, states, arcs.
# Magic number, "const" and "standard" with their lengths, version, flags, properties.
_COUNTS_OFFSET = 4 + (4 + 5) + (4 + 8) + 4 + 4 + 8


class Table:
    """A read-only view of a `const` FST that is sorted by input label."""

    def __init__(self, fst: pywrapfst.Fst) -> None:
        data = memoryview(fst.write_to_string())
        self.start, states, arcs = _COUNTS.unpack_from(data, _COUNTS_OFFSET)
        arcs_offset = len(data) - arcs * _ARC_FIELDS * _FIELD_BYTES
        state_array = data[arcs_offset - states * _STATE_FIELDS * _FIELD_BYTES : arcs_offset]
        arc_array = data[arcs_offset:]
        self.final_cost = state_array.cast("f")[0::_STATE_FIELDS]
        self._first_arc = state_array.cast("i")[1::_STATE_FIELDS]
        self._arc_count = state_array.cast("i")[2::_STATE_FIELDS]
        self._epsilons = state_array.cast("i")[3::_STATE_FIELDS]
        self._input = arc_array.cast("i")[0::_ARC_FIELDS]
        self._output = arc_array.cast("i")[1::_ARC_FIELDS]
        self._cost = arc_array.cast("f")[2::_ARC_FIELDS]
        self._target = arc_array.cast("i")[3::_ARC_FIELDS]

    def step(self, state: int, label: int) -> int | None:
        """Where `label` leads from `state`, in a deterministic FST."""
        first = self._first_arc[state]
        last = first + self._arc_count[state]
        arc = bisect_left(self._input, label, first, last)
        return self._target[arc] if arc < last and self._input[arc] == label else None

    def walk(self, state: int, text: str) -> int | None:
        """Where `text` leads from `state`, in a deterministic FST."""
        inputs = self._input
        for char in text:
            first = self._first_arc[state]
            last = first + self._arc_count[state]
            arc = bisect_left(inputs, ord(char), first, last)
            if arc == last or inputs[arc] != ord(char):
                return None
            state = self._target[arc]
        return state

    def steps(self, state: int) -> Iterator[tuple[int, int]]:
        """Input label and target of each arc that leaves `state`."""
        first = self._first_arc[state]
        own = slice(first, first + self._arc_count[state])
        return zip(self._input[own], self._target[own], strict=True)

    def arcs(self, state: int) -> Iterator[tuple[int, int, float, int]]:
        """Input label, output label, cost and target of each arc that leaves `state`."""
        first = self._first_arc[state]
        own = slice(first, first + self._arc_count[state])
        columns = self._input[own], self._output[own], self._cost[own], self._target[own]
        return zip(*columns, strict=True)

    def transduce(self, text: str) -> dict[str, float]:
        """Each output for `text`, with its lowest cost. Meant for FSTs of little ambiguity."""
        results: dict[str, float] = {}
        if self.start < 0:
            return results
        first_arc, arc_count, epsilons = self._first_arc, self._arc_count, self._epsilons
        inputs, outputs, costs, targets = self._input, self._output, self._cost, self._target
        length = len(text)
        pending = [(self.start, 0, "", 0.0)]
        while pending:
            state, at, output, cost = pending.pop()
            first = first_arc[state]
            if epsilons[state]:
                for arc in range(first, first + epsilons[state]):
                    longer = output + chr(outputs[arc]) if outputs[arc] else output
                    pending.append((targets[arc], at, longer, cost + costs[arc]))
            if at == length:
                cost += self.final_cost[state]
                if cost < results.get(output, inf):
                    results[output] = cost
                continue
            label = ord(text[at]) or -1  # NUL is not epsilon.
            last = first + arc_count[state]
            arc = bisect_left(inputs, label, first, last)
            while arc < last and inputs[arc] == label:
                longer = output + chr(outputs[arc]) if outputs[arc] else output
                pending.append((targets[arc], at + 1, longer, cost + costs[arc]))
                arc += 1
        return results
