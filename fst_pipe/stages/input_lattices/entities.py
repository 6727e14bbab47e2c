"""Finds numbers, dates and other entities on all the paths of an input lattice.

A grammar's gate is the deterministic acceptor of what it reads. Each gate is run along the arcs, a
word at a time. Paths that reach the same state of the gate between the same two states of the
lattice merge, and the cheapest is kept, so the work does not depend on the number of paths. Where
the gate accepts, the grammar's transducer reads that one stretch and gives its value.
"""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from fst_pipe.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.kernel import Gate, Matcher
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import COST_DECIMALS, DETAILS
from fst_pipe.memo import Memo
from fst_pipe.stages.local_grammars.alphabet import LINE_END, label_of
from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.local_grammars.matcher import matcher_of

# The limits on the words of one match, with its context, and on the steps for one lattice.
MOST_WORDS = 24
MOST_STEPS = 2_000_000

# The index of a gate, and one of its states.
_GateState = tuple[int, int]
# The cost of the words that a gate has read so far, and those words.
_Prefix = tuple[float, tuple[Arc, ...]]
_NO_WORDS: _Prefix = 0.0, ()
# The indices of a match's first word and of the word after its last, its cost, and its arc's
# details.
_Match = tuple[int, int, float, dict[str, Any]]


class Entities:
    """Finds the matches of some local grammars in lattices."""

    def __init__(self, bundle: Bundle, families: Sequence[Family]) -> None:
        self._families = families
        self._gates = [
            Gate(bundle.view(f.forward_gate), bundle.data[f.gate_classes]) for f in families
        ]
        self._matchers = Memo[int, Matcher](
            lambda which: matcher_of(bundle, [families[which]]), capacity=len(families)
        )
        self._labels = Memo(label_of, capacity=10_000)
        self._steps = Memo(self._step, capacity=200_000)
        self._beginnings = Memo(self._begin, capacity=50_000)
        self._matches = Memo(self._match, capacity=20_000)

    def __call__(self, lattice: Lattice) -> list[Arc]:
        """An arc for each match that some path holds."""
        final, steps = lattice.final, 0
        # For each state ahead, the cheapest prefix for each gate state and state where it began.
        waiting: dict[int, dict[tuple[_GateState, int], _Prefix]] = {}
        found: list[Arc] = []
        state, prefixes = -1, {}
        for arc in lattice.arcs:
            if arc.source != state:
                state, prefixes = arc.source, waiting.pop(arc.source, {})
            if arc.kind in ("entity", "unknown"):
                continue
            before = " " if arc.source else LINE_END
            after = " " if arc.target < final else LINE_END
            active = [(gate, _NO_WORDS) for gate in self._beginnings[before, arc.form + after]]
            active += ((gate, prefix) for (gate, _), prefix in prefixes.items())
            steps += len(active)
            if steps > MOST_STEPS:
                raise FstPipeError(
                    f"{lattice.id}: the lattice is too dense to analyse (over {MOST_STEPS:,} "
                    "steps). Prune it first, with --no-analysis --threshold COST."
                )
            ahead = waiting.setdefault(arc.target, {})
            for gate, (cost, words) in active:
                following, accepted = self._steps[gate, arc.form + after]
                if accepted:
                    found += self._arcs(gate[0], (*words, arc), after)
                if following and len(words) < MOST_WORDS:
                    key = following, (words[0] if words else arc).source
                    if cost + arc.cost < ahead.get(key, (inf,))[0]:
                        ahead[key] = cost + arc.cost, (*words, arc)
        return _outside_entities(found, lattice)

    def _begin(self, key: tuple[str, str]) -> list[_GateState]:
        """The gate states from which a word can be read, with or without the space before it."""
        before, word = key
        starts = [(which, gate.start) for which, gate in enumerate(self._gates)]
        spaced = [self._steps[start, before][0] for start in starts]
        return [gate for gate in starts + spaced if gate and any(self._steps[gate, word])]

    def _step(self, key: tuple[_GateState, str]) -> tuple[_GateState | None, bool]:
        """The gate state after a text, or None; and whether the gate accepts on the way."""
        (which, state), text = key
        gate, accepted = self._gates[which], False
        for char in text:
            if (following := gate.step(state, ord(self._labels[char]))) is None:
                return None, accepted
            state = following
            accepted |= gate.accepts(state)
        return (which, state), accepted

    def _arcs(self, which: int, words: tuple[Arc, ...], after: str) -> Iterator[Arc]:
        """The entity arcs for one grammar's matches in some words that its gate accepts."""
        before = " " if words[0].source else LINE_END
        forms = tuple(word.form for word in words)
        for first, last, cost, details in self._matches[which, before, forms, after]:
            head, tail = words[first], words[last - 1]
            total = round(cost + sum(word.cost for word in words[first:last]), COST_DECIMALS)
            source, target, start, end = head.source, tail.target, head.start, tail.end
            form = self._families[which].special_word
            yield Arc(source, target, form, start, end, total, "entity", **details)

    def _match(self, key: tuple[int, str, tuple[str, ...], str]) -> list[_Match]:
        """One grammar's matches in some forms, if they start and end at the edges of words."""
        which, before, forms, after = key
        starts, ends, at = {}, {}, len(before)
        for index, form in enumerate(forms):
            starts[at], ends[at + len(form)] = index, index + 1
            at += len(form) + 1
        text = before + " ".join(forms) + after
        matches = self._matchers[which].find(text, "".join(map(self._labels.__getitem__, text)))
        return [
            (starts[start], ends[end], cost, _filled(details))
            for start, end, _, _, cost, details in matches
            if start in starts and end in ends
        ]


def _filled(details: list[str]) -> dict[str, Any]:
    """A match's details that are not empty, as keyword arguments of `Arc`."""
    return {name: value for name, value in zip(DETAILS, details, strict=True) if value}


def _outside_entities(found: list[Arc], lattice: Lattice) -> list[Arc]:
    """Drop the arcs that start under an entity of the lattice.

    A lattice made from text has its entities already, and they were chosen with the text in view.
    """
    covered = {state for arc in lattice.arcs if arc.kind == "entity" for state in range(*arc[:2])}
    return [arc for arc in found if arc.source not in covered]
