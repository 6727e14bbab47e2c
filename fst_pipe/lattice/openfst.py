"""Arcs as an OpenFst acceptor."""

from collections.abc import Sequence

import pynini
import pywrapfst

from fst_pipe.lattice.arc import EPSILON, Arc
from fst_pipe.lattice.paths import final_state


def to_acceptor(arcs: Sequence[Arc], symbols: pywrapfst.SymbolTable | None = None) -> pynini.Fst:
    """The acceptor that `Lattice.to_fst` returns."""
    if symbols is None:
        symbols = pywrapfst.SymbolTable()
    if not symbols.member(0):
        symbols.add_symbol(EPSILON, 0)
    fst = pynini.Fst()
    fst.add_states(final_state(arcs) + 1)
    fst.set_start(0)
    fst.set_final(final_state(arcs))
    for arc in arcs:
        label = symbols.add_symbol(arc.form)
        fst.add_arc(arc.source, pywrapfst.Arc(label, label, arc.cost, arc.target))
    fst.set_input_symbols(symbols)
    fst.set_output_symbols(symbols)
    return fst
