"""Removes the empty arcs, or epsilons, of a graph whose states are in topological order."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from fst_pipe.lattice import Arc
from fst_pipe.lattice.arc import NOTHING

# Removing epsilons can square a lattice's size; this much work is allowed for each arc.
_STEPS_PER_ARC = 4

# A cost, and its acoustic part.
_Weight = tuple[float, float]
_FREE: _Weight = 0.0, 0.0


class StretchedArc(NamedTuple):
    """A word's `arc`, with the states and costs that it gets from the epsilons around it."""

    source: int
    target: int
    cost: float
    acoustic: float
    arc: Arc


def without_epsilons(
    arcs: list[Arc], final: int, check_size: Callable[[int], None]
) -> list[StretchedArc]:
    """Stretch each word over the epsilons after it, and a first word over those before it too.

    `check_size` is called as the result grows, and raises an error if it is too large.
    """
    # From each state, the states with a word to read that epsilons lead to, and at what weight.
    closures: dict[int, dict[int, _Weight]] = defaultdict(dict, {final: {final: _FREE}})
    words: list[StretchedArc] = []
    steps = 0
    for arc in reversed(arcs):
        own, following = closures[arc.source], closures[arc.target]
        steps += len(following)
        check_size(max(len(words), steps // _STEPS_PER_ARC))
        for state, (cost, acoustic) in following.items():
            weight = arc.cost + cost, (arc.acoustic or 0.0) + acoustic
            if arc.form:
                own[arc.source] = _FREE
                words.append(StretchedArc(arc.source, state, *weight, arc))
            else:
                own[state] = min(own.get(state, weight), weight)
    words += _from_start(words, closures[0], final)
    return _cheapest(words)


def _from_start(
    words: list[StretchedArc], before: Mapping[int, _Weight], final: int
) -> list[StretchedArc]:
    """Copies, from state 0, of the words that epsilons lead to; and an arc for a wordless path."""
    first = [
        StretchedArc(0, target, cost + before[source][0], acoustic + before[source][1], arc)
        for source, target, cost, acoustic, arc in words
        if source and source in before
    ]
    if final in before:
        first.append(
            StretchedArc(0, final, *before[final], Arc(0, final, NOTHING, 0, 0, 0.0, "word"))
        )
    return first


def _cheapest(words: list[StretchedArc]) -> list[StretchedArc]:
    """Sort the words, and keep the cheapest of those with the same states, form and tag."""
    kept: dict[tuple[int, int, str, str], StretchedArc] = {}
    for word in sorted(words, key=lambda word: word.cost):
        kept.setdefault((word.source, word.target, word.arc.form, word.arc.tag), word)
    return [kept[key] for key in sorted(kept)]
