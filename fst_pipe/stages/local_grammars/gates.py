"""The acceptors that say where a family's matches start and end."""

from collections.abc import Sequence
from typing import Self

import pywrapfst

from fst_pipe.bundle import Bundle
from fst_pipe.machines.table import Table
from fst_pipe.stages.local_grammars.families import Family


class Gate(Table):
    """It has arcs for only the first label of each class, which keeps a bundle small."""

    def __init__(self, fst: pywrapfst.Fst, classes: Sequence[str]) -> None:
        super().__init__(fst)
        self._first = {ord(label): labels[0] for labels in classes for label in labels}

    @classmethod
    def forward(cls, bundle: Bundle, family: Family) -> Self:
        return cls(bundle.fst(family.forward_gate), bundle.data[family.gate_classes])

    @classmethod
    def backward(cls, bundle: Bundle, family: Family) -> Self:
        return cls(bundle.fst(family.backward_gate), bundle.data[family.gate_classes])

    def step(self, state: int, label: int) -> int | None:
        char = self._first.get(label) or chr(label)
        arc = self._input.find(char, self._first_arc[state], self._first_arc[state + 1])
        return None if arc < 0 else self._target[arc]
