"""A lexicon read backwards."""

from collections.abc import Iterable

import pynini
from pywrapfst import Arc, Weight

from ..strings import minimal, text, unweighted


def backwards(spelling: pynini.Fst, lexicon: pynini.Fst) -> pynini.Fst:
    """An acceptor of the reverse of each string that `spelling` makes a word, and of some more.

    Epsilon arcs join the parts of compounds. Any part may come before any other here: to keep track
    of which may not would take minutes and gigabytes.
    """
    words = unweighted(spelling @ _starting_with_a_letter(lexicon))
    joints = _cut_joints(words)
    words.project("input")
    if not joints:
        return _reversed(words)
    sources, targets = map(set, zip(*joints, strict=True))
    heads = _starting_at(words, targets)
    modifiers = _starting_at(words, {words.start(), *targets})
    for state in modifiers.states():
        modifiers.set_final(state, 0 if state in sources else Weight.zero("tropical"))
    compounds = _reversed(minimal(heads)) + _reversed(minimal(modifiers) - text("")).plus
    return _reversed(minimal(words)) | compounds


def _starting_with_a_letter(lexicon: pynini.Fst) -> pynini.Fst:
    """The lexicon without the epsilon arcs at its start, which join no parts."""
    lexicon = lexicon.copy()
    opening, start = [lexicon.start()], lexicon.add_state()
    for state in opening:
        for arc in list(lexicon.arcs(state)):
            if arc.ilabel:
                lexicon.add_arc(start, arc)
            elif arc.nextstate not in opening:
                opening.append(arc.nextstate)
    lexicon.set_start(start).arcsort("ilabel")
    return lexicon


def _cut_joints(words: pynini.Fst) -> list[tuple[int, int]]:
    """Delete the arcs that neither read nor write, and return the two states of each."""
    joints = []
    for state in list(filter(words.num_output_epsilons, words.states())):
        arcs = list(words.arcs(state))
        words.delete_arcs(state)
        for arc in arcs:
            if _is_empty(arc):
                joints.append((state, arc.nextstate))
            else:
                words.add_arc(state, arc)
    return joints


def _is_empty(arc: Arc) -> bool:
    return not (arc.ilabel or arc.olabel)


def _starting_at(fst: pynini.Fst, states: Iterable[int]) -> pynini.Fst:
    fst = fst.copy()
    fst.set_start(fst.add_state())
    for state in sorted(states):
        fst.add_arc(fst.start(), Arc(0, 0, 0, state))
    return fst


def _reversed(acceptor: pynini.Fst) -> pynini.Fst:
    reverse = pynini.determinize(pynini.reverse(acceptor))
    reverse.minimize()
    return reverse
