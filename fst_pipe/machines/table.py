"""Composition of a string with a compiled FST, by walking its arcs.

OpenFst's Python binding takes tens of microseconds to set up one composition and to read its
result, which is more than a short word needs. A `const` FST is two flat arrays, which Python
can search directly.
"""

import struct
import sys
from array import array
from collections.abc import Iterator
from math import inf

import pywrapfst

_STATE_FIELDS = 5  # Final weight, first arc, number of arcs, input epsilons, output epsilons.
_ARC_FIELDS = 4  # Input label, output label, weight, next state.
_FIELD_BYTES = 4
_STATE_BYTES = _STATE_FIELDS * _FIELD_BYTES
_EPSILON = "\0"
_COUNTS = struct.Struct("=qqq")  # Start state, states, arcs.
# Magic number, "const" and "standard" with their lengths, version, flags, properties.
_COUNTS_OFFSET = 4 + (4 + 5) + (4 + 8) + 4 + 4 + 8


class Table:
    """The columns of a `const` FST that is sorted by input label.

    Labels are kept as strings, in which `str.find` searches a state's arcs.
    """

    def __init__(self, fst: pywrapfst.Fst) -> None:
        data = memoryview(fst.write_to_string())
        del fst  # Often the last reference to many megabytes.
        self.start, states, arcs = _COUNTS.unpack_from(data, _COUNTS_OFFSET)
        arcs_offset = len(data) - arcs * _ARC_FIELDS * _FIELD_BYTES
        state_fields = _integers(data[arcs_offset - states * _STATE_BYTES : arcs_offset])
        self.final_cost = _floats(state_fields[0::_STATE_FIELDS])
        # A state's arcs end where those of the next begin.
        self._first_arc = state_fields[1::_STATE_FIELDS]
        self._first_arc.append(arcs)
        arc_fields = _integers(data[arcs_offset:])
        self._input = _characters(arc_fields[0::_ARC_FIELDS])
        output = _characters(arc_fields[1::_ARC_FIELDS])
        self._output = self._input if output == self._input else output
        self._cost = _floats(arc_fields[2::_ARC_FIELDS])
        self._target = arc_fields[3::_ARC_FIELDS]

    def step(self, state: int, label: int) -> int | None:
        """Where `label` leads from `state`, in a deterministic FST."""
        arc = self._input.find(chr(label), self._first_arc[state], self._first_arc[state + 1])
        return None if arc < 0 else self._target[arc]

    def walk(self, state: int, text: str) -> int | None:
        """Where `text` leads from `state`, in a deterministic FST."""
        for char in text:
            arc = self._input.find(char, self._first_arc[state], self._first_arc[state + 1])
            if arc < 0:
                return None
            state = self._target[arc]
        return state

    def arcs(self, state: int) -> Iterator[tuple[int, int, float, int]]:
        """Input label, output label, cost and target of each arc that leaves `state`."""
        own = slice(self._first_arc[state], self._first_arc[state + 1])
        labels = map(ord, self._input[own]), map(ord, self._output[own])
        return zip(*labels, self._cost[own], self._target[own], strict=True)

    def strings(self, state: int, stops: str) -> Iterator[str]:
        """What an acyclic acceptor reads from `state`, up to a final state or one of `stops`."""
        pending = [(state, "")]
        while pending:
            state, read = pending.pop()
            if self.final_cost[state] < inf:
                yield read
            arc = self._first_arc[state]
            for char in self._input[arc : self._first_arc[state + 1]]:
                if char in stops:
                    yield read
                else:
                    pending.append((self._target[arc], read + char))
                arc += 1

    def transduce(self, text: str) -> dict[str, float]:
        """Each output for `text`, with its lowest cost. Meant for FSTs of little ambiguity."""
        results: dict[str, float] = {}
        if self.start < 0 or _EPSILON in text:
            return results
        first_arc = self._first_arc
        inputs, outputs, costs, targets = self._input, self._output, self._cost, self._target
        length = len(text)
        pending = [(self.start, 0, "", 0.0)]
        while pending:
            state, at, output, cost = pending.pop()
            # One arc is followed at once, and the others wait. Epsilons are written as NULs.
            while True:
                arc = first_arc[state]
                last = first_arc[state + 1]
                while arc < last and inputs[arc] == _EPSILON:
                    pending.append((targets[arc], at, output + outputs[arc], cost + costs[arc]))
                    arc += 1
                if at == length:
                    cost += self.final_cost[state]
                    output = output.replace(_EPSILON, "")
                    if cost < results.get(output, inf):
                        results[output] = cost
                    break
                char = text[at]
                arc = inputs.find(char, arc, last)
                if arc < 0:
                    break
                at += 1
                while arc + 1 < last and inputs[arc + 1] == char:
                    pending.append((targets[arc], at, output + outputs[arc], cost + costs[arc]))
                    arc += 1
                state, output, cost = targets[arc], output + outputs[arc], cost + costs[arc]
        return results


def _integers(data: memoryview) -> "array[int]":
    fields = array("i")
    fields.frombytes(data)
    return fields


def _floats(fields: "array[int]") -> "array[float]":
    return array("f", fields.tobytes())


def _characters(fields: "array[int]") -> str:
    return str(fields, f"utf-32-{sys.byteorder[0]}e", "surrogatepass")
