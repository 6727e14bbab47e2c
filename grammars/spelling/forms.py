"""The lexicon's forms, read back from the cascade, so that a bundle holds them only once."""

import pynini
import pywrapfst

from fst_pipe.engine.bundle import Bundle

from ..build.step import mutable
from ..strings import minimal
from .lexicon import LEXICON, WordClass

# Together, these classes hold every form exactly once.
_DISJOINT_CLASSES = (
    *(WordClass.WORD, WordClass.DETACHED, WordClass.CLITIC),
    *(WordClass.LINKED_CLITIC, WordClass.PREFIX, WordClass.SUFFIX),
)
# An epsilon arc that joins two parts of the lexicon takes this label, to survive minimisation.
_KEPT_EPSILON = 0x10FFFF


def lexicon_of(bundle: Bundle) -> pynini.Fst:
    """A bundle's weighted acceptor of forms.

    An older bundle, or one with a user's words, stores it. Otherwise it is read from the cascade.
    """
    if "lexicon" in bundle:
        return mutable(bundle.fst("lexicon"))
    words = mutable(bundle.fst(LEXICON))
    classes = list(words.arcs(words.start()))
    words.set_start(words.add_state())
    for arc in classes:
        if chr(arc.ilabel) in _DISJOINT_CLASSES:
            words.add_arc(words.start(), arc)
    _protect_epsilons(words.connect())
    forms = minimal(words.project("output"))
    forms.relabel_pairs(ipairs=[(_KEPT_EPSILON, 0)], opairs=[(_KEPT_EPSILON, 0)]).arcsort("ilabel")
    return forms


def _protect_epsilons(words: pynini.Fst) -> None:
    for state in list(filter(words.num_input_epsilons, words.states())):
        arcs = list(words.arcs(state))
        words.delete_arcs(state)
        for arc in arcs:
            written = arc.olabel if arc.ilabel or arc.olabel else _KEPT_EPSILON
            words.add_arc(state, pywrapfst.Arc(arc.ilabel, written, arc.weight, arc.nextstate))
