"""A local grammar's patterns, and the parts that a bundle holds for it."""

from collections import defaultdict
from dataclasses import asdict

import pynini
from pynini.lib.pynutil import insert

from fst_pipe.engine.families import Family

from . import markers
from .alphabet import alphabet
from .build import Parts
from .strings import compact, labels_of, minimal, unweighted


def marked(
    before: pynini.FstLike, body: pynini.FstLike, after: pynini.FstLike, *, one_token: bool = False
) -> pynini.Fst:
    """A pattern that matches `body` between two contexts.

    The match's value is all that the three write. With `one_token`, the match is never cut.
    """
    opening = markers.OPEN + markers.ONE_TOKEN * one_token
    return pynini.concat(before, insert(opening)) + body + insert(markers.CLOSE) + after


def field(number: int, fst: pynini.FstLike) -> pynini.Fst:
    """Make the output of `fst`, and any output after it, the value's field of that number."""
    return insert(markers.FIELDS[number]) + fst


def family_parts(family: Family, *patterns: pynini.Fst) -> Parts:
    """The parts that a bundle holds for a local grammar: its transducer, and its two gates.

    A gate is the transducer's input side as a deterministic acceptor, forwards or backwards.
    """
    transducer = compact(pynini.union(*patterns))
    if not transducer.num_states():
        return {}  # The language's data gives the family nothing to match.
    domain = unweighted(pynini.project(transducer, "input"))
    if family.over == "characters":
        alphabet().check(labels_of(domain))
    groups = _equivalent_labels(domain)
    if others := [(ord(label), ord(labels[0])) for labels in groups for label in labels[1:]]:
        domain.relabel_pairs(ipairs=others, opairs=others)
    forward = minimal(domain)
    return {
        f"family/{family.name}{family.variant}": asdict(family),
        family.gate_classes: groups,
        family.transducer: transducer,
        family.forward_gate: forward,
        family.backward_gate: minimal(pynini.reverse(forward)),
    }


def _equivalent_labels(acceptor: pynini.Fst) -> list[str]:
    """The groups of labels that join the same states. A gate needs arcs for one label of each."""
    moves = defaultdict(set)
    for state in acceptor.states():
        for arc in acceptor.arcs(state):
            if arc.ilabel:
                moves[chr(arc.ilabel)].add((state, arc.nextstate))
    groups = defaultdict[frozenset[tuple[int, int]], str](str)
    for label in sorted(moves):
        groups[frozenset(moves[label])] += label
    return [labels for labels in groups.values() if len(labels) > 1]
