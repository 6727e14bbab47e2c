"""Spelling rules as plain transducers, for training and for other tools.

A matcher turns a word into its traces, and a rewriter turns traces into spellings. A trace has one
label for each character that is kept, and one for each rule that fires.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any, NamedTuple

import pynini
from pynini.lib.pynutil import insert
from pywrapfst import Arc, Weight

from ..strings import mapping, one_of, text
from .instances import OTHER, Instance, instances
from .labels import EDGE, FIRST_RULE
from .rule import CAPITAL, CAPITALS, Rule
from .rule_file import LIGHT_KINDS
from .settings import Settings

# The most rules in one word, apart from light ones.
MOST_EDITS = 2
_LATIN_SCRIPT = range(0x21, 0x250)

# What an arc reads and writes (a character or none), its cost, and the state that it leads to.
_Move = tuple[str, str, float, Hashable]
_END = ("end",)


class Edit(NamedTuple):
    """A rule that fired at an offset of the typed word, with the letters that it changed."""

    at: int
    typed: str
    meant: str
    rule: Rule


class Traces:
    """Compiles matchers and rewriters. They read lower case, so rules on capitals are left out."""

    def __init__(self, rules: list[Rule], settings: Settings) -> None:
        self._labelled: dict[str, Instance] = {}
        for rule in rules:
            if {CAPITAL, CAPITALS}.isdisjoint(rule.typed + rule.meant):
                for instance in instances(rule, settings):
                    self._labelled[chr(FIRST_RULE + len(self._labelled))] = instance
        mentioned = {c for i in self._labelled.values() for c in "".join([*i[:3], *i.meant])}
        self._alphabet = "".join(sorted({*settings.letters, *mentioned} - {EDGE, OTHER}))

    def matcher_input(self, word: str) -> pynini.Fst:
        """A word as the matcher reads it."""
        return text("".join(char if char in self._alphabet else OTHER for char in word) + EDGE)

    def matcher(self) -> pynini.Fst:
        """A transducer from a word to each of its traces.

        Contexts are not consumed, so rules may fire side by side. It has three kinds of state:

        - `after`: the character `last` is dealt with, and the next must be in `allowed`, if given;
        - `between`: `char` is read, and is yet to be kept or to start a rule's typed side;
        - `inside`: `typed` is the start of the typed side of a rule whose left context is `left`.
        """
        # By left context and typed string: the rules that match, and the characters that extend it.
        matching: dict[tuple[str, str], list[tuple[str, Instance]]] = defaultdict(list)
        longer: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for label, instance in self._labelled.items():
            typed, left = instance.typed, instance.left
            matching[left, typed].append((label, instance))
            for length in range(len(typed)):
                longer[left, typed[:length]][typed[length]] = None
        lefts = sorted({left for left, _ in matching})
        anywhere = [label for label, instance in matching["", ""] if not instance.right]

        def moves(state: Any) -> Iterator[_Move]:
            match state:
                case ("after", last, allowed):
                    yield from (("", label, 0, state) for label in anywhere)
                    for char in allowed or self._alphabet + OTHER + EDGE:
                        yield char, "", 0, ("between", last, char)
                case ("between", last, char):
                    if char == EDGE:
                        yield "", "", 0, _END
                    elif char != OTHER:
                        yield "", char, 0, ("after", char, "")
                    for left in (left for left in lefts if not left or last in left):
                        for label, instance in matching[left, ""]:
                            if char in instance.right or (left and not instance.right):
                                yield "", label, 0, state
                        if char in longer[left, ""]:
                            yield "", "", 0, ("inside", left, char)
                case ("inside", left, typed):
                    for label, instance in matching[left, typed]:
                        yield "", label, 0, ("after", typed[-1], instance.right)
                    for char in longer[left, typed]:
                        yield char, "", 0, ("inside", left, typed + char)

        return _explored(("after", EDGE, ""), moves)

    def rewriter(
        self, edits: int, cost: Callable[[Rule], float], light: tuple[str, ...] = LIGHT_KINDS
    ) -> pynini.Fst:
        """A transducer from traces to spellings, with up to `edits` rules that are not `light`."""

        def writing(label: str, letters: str, weight: float, then: Hashable) -> _Move:
            return label, letters[:1], weight, ("write", letters[1:], then) if letters[1:] else then

        def moves(state: Any) -> Iterator[_Move]:
            match state:
                case ("write", letters, then):
                    yield writing("", letters, 0, then)
                case ("at", edits_left):
                    yield "", "", 0, _END
                    yield from ((char, char, 0, state) for char in self._alphabet)
                    for label, (*_, spellings, rule) in self._labelled.items():
                        if (then := edits_left - (rule.kind not in light)) >= 0:
                            for meant in spellings:
                                yield writing(label, meant, cost(rule), ("at", then))

        return _explored(("at", edits), moves)

    def edits(self, word: str, trace: str, form: str) -> tuple[Edit, ...]:
        """The rules that fired in a trace which turns `word` into `form`."""
        edits = []
        read = written = 0
        for label in trace:
            if label not in self._labelled:
                read, written = read + 1, written + 1
                continue
            rule = self._labelled[label].rule
            typed, meant = word[read:][: len(rule.typed)], form[written:][: len(rule.meant)]
            edits.append(Edit(read, typed, meant, rule))
            read, written = read + len(typed), written + len(meant)
        return tuple(edits)

    def plain(self) -> pynini.Fst:
        """A transducer from a word to its spellings, by one rule at its local cost or by more."""
        one = self.rewriter(1, lambda rule: rule.local, light=())
        several = self.rewriter(MOST_EDITS, lambda rule: rule.local + rule.composition)
        foreign = [c for c in map(chr, _LATIN_SCRIPT) if c not in self._alphabet]
        typed = one_of(self._alphabet) | mapping((c, OTHER) for c in foreign if c.islower())
        to_input = typed.optimize().star + insert(text(EDGE))
        capital = one_of(char for char in foreign if char.isupper())
        # This filter lets a rule finish writing before the matcher moves on: far fewer states.
        spellings = pynini.compose(
            to_input.optimize() @ self.matcher(), one | several, compose_filter="alt_sequence"
        )
        return capital.ques + spellings


def _explored(start: Hashable, moves: Callable[[Any], Iterator[_Move]]) -> pynini.Fst:
    """The FST of the states that `moves` reaches from the start."""
    fst = pynini.Fst()
    numbers: dict[Hashable, int] = {start: fst.add_state(), _END: fst.add_state()}
    fst.set_start(numbers[start]).set_final(numbers[_END])
    weights: dict[float, Weight] = {}
    pending: list[Hashable] = [start]
    while pending:
        state = pending.pop()
        for read, written, cost, target in moves(state):
            if target not in numbers:
                numbers[target] = fst.add_state()
                pending.append(target)
            if cost not in weights:
                weights[cost] = Weight("tropical", cost)
            labels = ord(read) if read else 0, ord(written) if written else 0
            fst.add_arc(numbers[state], Arc(*labels, weights[cost], numbers[target]))
    fst.arcsort("ilabel")
    return fst
