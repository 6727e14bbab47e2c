"""Finds a grammar that could write for ever."""

import pynini
from pywrapfst import CYCLIC

from ..strings import has_property


def writes_without_end(body: pynini.Fst) -> bool:
    """Whether some cycle writes, and reads nothing."""
    insertions = pynini.rmepsilon(body)
    for state in insertions.states():
        arcs = list(insertions.arcs(state)) if insertions.num_input_epsilons(state) else []
        insertions.delete_arcs(state)
        for arc in arcs:
            if not arc.ilabel:
                insertions.add_arc(state, arc)
    return has_property(insertions, CYCLIC)
