"""Spelling rules as FSTs: a matcher from words to traces, and rewriters from traces to spellings.

A trace has one label for each character that is kept, and one for each rule that fires.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

import pynini
from pynini.lib.pynutil import insert
from pywrapfst import Arc, Weight

from fst_pipe.stages.spelling.markers import EDGE, FIRST_RULE_LABEL, LENGTHS, OTHER
from fst_pipe.stages.spelling.model import Rule, Settings

from ..build import Parts
from ..strings import mapping, one_of, text
from .instances import Instance, instances
from .rule_file import LIGHT_KINDS, merged

# What an arc reads and writes (a character or none), its cost, and the state that it leads to.
_Move = tuple[str, str, float, Hashable]
_START, _END = ("start",), ("end",)
_ACCENT_KINDS = "accent", "ligature"
# A search allows fewer edits in its zone, the part of the word that it reads first. A longer zone
# would save little more: few words share six letters.
_LONGEST_ZONE = 6
# The forward zone's share of a word, by the number of edits, that makes both searches quickest.
_FORWARD_SHARE = {0: 0.0, 1: 0.45, 2: 0.52}


def rule_parts(rules: Iterable[Rule], settings: Settings) -> Parts:
    """Every part of a bundle that depends on the rules. Later rules replace their earlier twins."""
    machines = RuleMachines(merged(rules), settings)
    matcher = machines.matcher()
    return {
        "spelling/rule_table": machines.table,
        "spelling/matches": matcher,
        "spelling/accents/matches": machines.matcher(_ACCENT_KINDS),
        "spelling/accents/forward": machines.rewriter(0, 0, light=_ACCENT_KINDS),
        # One edit cannot be in both zones; of two, either one is outside the first zone, or
        # neither is in the last.
        "spelling/one/forward": machines.rewriter(1, 0, then_ending=True),
        "spelling/one/backward": machines.rewriter(1, 0, backward=True),
        "spelling/likely/forward": machines.rewriter(2, 1, only=_is_likely_edit),
        "spelling/likely/backward": machines.rewriter(2, 0, backward=True, only=_is_likely_edit),
        "spelling/two/forward": machines.rewriter(2, 1),
        "spelling/two/backward": machines.rewriter(2, 0, backward=True),
        "spelling/rules": machines.plain(matcher),
    }


def _is_likely_edit(rule: Rule) -> bool:
    """Light rules and `X` → `Y` take most of a two-edit search, and give few of its finds."""
    return rule.kind not in LIGHT_KINDS and rule[:4] != ("X", "Y", "", "")


class RuleMachines:
    def __init__(self, rules: list[Rule], settings: Settings) -> None:
        self._labelled: dict[str, Instance] = {}
        first_labels = []
        for rule in rules:
            first_labels.append(FIRST_RULE_LABEL + len(self._labelled))
            for instance in instances(rule, settings):
                self._labelled[chr(FIRST_RULE_LABEL + len(self._labelled))] = instance
        mentioned = {c for i in self._labelled.values() for c in "".join([*i[:3], *i.meant])}
        self._alphabet = "".join(sorted({*settings.letters, *mentioned} - {EDGE, OTHER}))
        self.table = {"rules": rules, "first_labels": first_labels, "alphabet": self._alphabet}

    def matcher(self, kinds: tuple[str, ...] = ()) -> pynini.Fst:
        """A length, a word, EDGE and the length again, to every trace between the same lengths.

        Contexts are not consumed, so rules may fire side by side. `kinds` keeps only those rules.
        """
        matching: dict[tuple[str, str], list[tuple[str, Instance]]] = defaultdict(list)
        longer: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for label, instance in self._labelled.items():
            if kinds and instance.rule.kind not in kinds:
                continue
            typed, left = instance.typed, instance.left
            matching[left, typed].append((label, instance))
            for length in range(len(typed)):
                longer[left, typed[:length]][typed[length]] = None
        lefts = sorted({left for left, _ in matching})
        anywhere = [label for label, instance in matching["", ""] if not instance.right]

        def moves(state: Any) -> Iterator[_Move]:
            match state:
                case ("start",):
                    yield from ((length, length, 0, ("after", EDGE, "")) for length in LENGTHS)
                case ("after", last, allowed):
                    yield from (("", label, 0, state) for label in anywhere)
                    for char in allowed or self._alphabet + OTHER + EDGE:
                        yield char, "", 0, ("between", last, char)
                case ("between", last, char):
                    if char == EDGE:
                        yield from ((length, length, 0, _END) for length in LENGTHS)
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

        return _explored(moves)

    def rewriter(
        self,
        edits: int,
        zone_edits: int,
        *,
        backward: bool = False,
        then_ending: bool = False,
        light: tuple[str, ...] = LIGHT_KINDS,
        only: Callable[[Rule], bool] = lambda rule: True,
        cost: Callable[[Rule], float] = lambda rule: rule.local,
    ) -> pynini.Fst:
        """Traces to spellings: up to `edits` edits, `zone_edits` of them within the first zone.

        `then_ending` allows one more rule if it is bound to the word's end, where it costs no time.
        """
        usable = {label: i for label, i in self._labelled.items() if only(i.rule)}
        ends = [(length, "", 0, _END) for length in LENGTHS]

        def at(zone: int, in_zone: int, in_all: int) -> Hashable:
            bound = zone > 0 and in_zone < in_all
            return ("at", zone, in_zone, in_all) if bound else ("at", 0, 0, in_all)

        def writing(label: str, letters: str, weight: float, then: Hashable) -> _Move:
            return label, letters[:1], weight, ("write", letters[1:], then) if letters[1:] else then

        def moves(state: Any) -> Iterator[_Move]:
            match state:
                case ("start",):
                    for length, label in enumerate(LENGTHS):
                        cut = round(length * _FORWARD_SHARE[edits])
                        zone = min(_LONGEST_ZONE, length - cut if backward else cut)
                        yield label, "", 0, at(zone, zone_edits, edits)
                case ("write", letters, then):
                    yield writing("", letters, 0, then)
                case ("at", zone, in_zone, in_all):
                    yield from ends
                    for char in self._alphabet:
                        yield char, char, 0, at(zone - 1, in_zone, in_all)
                    for label, (typed, _, right, spellings, rule) in usable.items():
                        counted = rule.kind not in light
                        # A rule that straddles the zone's end is outside it.
                        zoned = counted and zone > 0 and len(typed) <= zone
                        if counted <= in_all and zoned <= in_zone:
                            then = at(zone - len(typed), in_zone - zoned, in_all - counted)
                        elif then_ending and right == EDGE and not in_all:
                            then = ("ended",)
                        else:
                            continue
                        for meant in spellings:
                            yield writing(label, meant[:: -1 if backward else 1], cost(rule), then)
                case ("ended",):
                    yield from ends

        return _explored(moves)

    def plain(self, matcher: pynini.Fst) -> pynini.Fst:
        """A word to its spellings, with no filter and with composition costs.

        It is the union of a machine for one rule, at its local cost, and one for several.
        """
        one = self.rewriter(1, 1, light=())
        several = self.rewriter(2, 2, cost=lambda rule: rule.local + rule.composition)
        foreign = [c for c in map(chr, range(0x21, 0x250)) if c not in self._alphabet]
        typed = one_of(self._alphabet) | mapping((c, OTHER) for c in foreign if c.islower())
        tape = insert(text(LENGTHS[0])) + typed.optimize().star + insert(text(EDGE + LENGTHS[0]))
        capital = one_of(char for char in foreign if char.isupper())
        # This filter lets a rule finish writing before the matcher moves on: far fewer states.
        spellings = pynini.compose(
            tape.optimize() @ matcher, one | several, compose_filter="alt_sequence"
        )
        return capital.ques + spellings


def _explored(moves: Callable[[Any], Iterator[_Move]]) -> pynini.Fst:
    """The FST of the states that `moves` reaches from the start."""
    fst = pynini.Fst()
    numbers: dict[Hashable, int] = {_START: fst.add_state(), _END: fst.add_state()}
    fst.set_start(numbers[_START]).set_final(numbers[_END])
    weights: dict[float, Weight] = {}
    pending: list[Hashable] = [_START]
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
