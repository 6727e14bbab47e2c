"""A local grammar as a rule on plain text: `vingt-cinq` to `25`, with no context and no marks."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache

import pynini
import pywrapfst

from .. import markers
from ..alphabet import CLASS_LABELS, LINE_END, Alphabet, alphabet
from ..strings import compact, labels_of, one_of
from .fields import MARKS, in_order

# Where a path is: in the left context, in the match, or in the right context.
_BEFORE, _INSIDE, _AFTER = range(3)
# For an arc, and whether it is in the match: the labels and the cost of each arc that replaces it.
_Replacing = Callable[[pywrapfst.Arc, bool], Iterator[tuple[int, int, float]]]
# The markers that tell the engine about spans and tokens, and are no part of a value.
_HINTS = markers.OPEN, markers.CLOSE, markers.ONE_TOKEN, markers.UNCUT, markers.CUT, markers.GLUE
# Each character of a class needs an arc of its own, so these stop at the Latin script.
_LETTERS = range(1, 0x180)
_PUNCTUATION = range(0x2000, 0x2070)


def plain_rule(transducer: pynini.Fst) -> tuple[pynini.Fst, bool]:
    """The rule, and whether it is complete: a few patterns may be too large to put in order."""
    rule, is_complete = in_order(compact(_without_context(transducer)))
    return _with_value(compact(rule)).arcsort("ilabel"), is_complete


def writes_something(rule: pynini.Fst) -> bool:
    return any(arc.olabel for state in rule.states() for arc in rule.arcs(state))


def _with_value(rule: pynini.Fst) -> pynini.Fst:
    """The paths that write something. The others would erase `31 avril`, which has no value."""
    written = labels_of(pynini.project(rule, "output"))
    return compact(rule @ one_of(sorted(written)).plus) if written else rule


def _without_context(transducer: pynini.Fst) -> pynini.Fst:
    """The paths whose contexts are empty or line ends, made to read the match alone.

    They read real characters in place of class labels, and write no hint.
    """
    hints, classes = set(map(ord, _HINTS)), set(map(ord, CLASS_LABELS))

    def arcs(arc: pywrapfst.Arc, is_inside: bool) -> Iterator[tuple[int, int, float]]:
        written = 0 if arc.olabel in hints else arc.olabel
        for code in (
            _characters(alphabet()).get(arc.ilabel, []) if is_inside and arc.ilabel else [0]
        ):
            yield code, code if written in classes else written, float(arc.weight)

    return standing_alone(transducer, markers.OPEN + markers.CLOSE, arcs)


def standing_alone(transducer: pywrapfst.Fst, edges: str, arcs: _Replacing) -> pynini.Fst:
    """The paths whose contexts are empty or line ends, with each arc replaced by its `arcs`.

    `edges` are the labels that open and close the match. Without them, there is no context.
    """
    phase_after = dict(zip(map(ord, edges), (_INSIDE, _AFTER), strict=False))
    rule = pynini.Fst()
    numbers: dict[tuple[int, int], int] = {}
    pending: list[tuple[int, int]] = []

    def number(place: tuple[int, int]) -> int:
        if place not in numbers:
            numbers[place] = rule.add_state()
            pending.append(place)
        return numbers[place]

    rule.set_start(number((transducer.start(), _BEFORE if edges else _INSIDE)))
    while pending:
        state, phase = place = pending.pop()
        if phase == _AFTER or not edges:
            rule.set_final(numbers[place], transducer.final(state))
        for arc in transducer.arcs(state):
            if phase != _INSIDE and arc.ilabel not in (0, ord(LINE_END)):
                continue
            for read, written, cost in arcs(arc, phase == _INSIDE):
                target = number((arc.nextstate, phase_after.get(arc.olabel, phase)))
                rule.add_arc(numbers[place], pywrapfst.Arc(read, written, cost, target))
    return pynini.connect(rule)


@cache
def _characters(own: Alphabet) -> dict[int, list[int]]:
    """The code points that each label of the grammars' alphabet stands for."""
    private = set(CLASS_LABELS + MARKS)
    wanted = {*map(chr, _LETTERS), *map(chr, _PUNCTUATION), *own.labels, "\u02bc"} - private
    found = defaultdict(list)
    for char in sorted(wanted):
        if len(label := own.label_of(char)) == 1:
            found[ord(label)].append(ord(char))
    return dict(found)
