"""Empty arcs taken out of a graph whose states are in topological order."""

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


class LinkWord(NamedTuple):
    """An arc of the file, stretched over the empty arcs around it."""

    source: int
    target: int
    cost: float
    acoustic: float
    arc: Arc


def words_of(arcs: list[Arc], final: int, check_size: Callable[[int], None]) -> list[LinkWord]:
    """A word stretches over the epsilons after it; a first word over those before it too."""
    # From each state, the states with a word to read that epsilons lead to, and at what weight.
    closures: dict[int, dict[int, _Weight]] = defaultdict(dict, {final: {final: _FREE}})
    words: list[LinkWord] = []
    steps = 0
    for arc in reversed(arcs):
        own, following = closures[arc.source], closures[arc.target]
        steps += len(following)
        check_size(max(len(words), steps // _STEPS_PER_ARC))
        for state, (cost, acoustic) in following.items():
            weight = arc.cost + cost, (arc.acoustic or 0.0) + acoustic
            if arc.form:
                own[arc.source] = _FREE
                words.append(LinkWord(arc.source, state, *weight, arc))
            else:
                own[state] = min(own.get(state, weight), weight)
    words += _from_start(words, closures[0], final)
    return _cheapest(words)


def _from_start(words: list[LinkWord], before: Mapping[int, _Weight], final: int) -> list[LinkWord]:
    first = [
        LinkWord(0, target, cost + before[source][0], acoustic + before[source][1], arc)
        for source, target, cost, acoustic, arc in words
        if source and source in before
    ]
    if final in before:
        first.append(LinkWord(0, final, *before[final], Arc(0, final, NOTHING, 0, 0, 0.0, "word")))
    return first


def _cheapest(words: list[LinkWord]) -> list[LinkWord]:
    kept: dict[tuple[int, int, str, str], LinkWord] = {}
    for word in sorted(words, key=lambda word: word.cost):
        kept.setdefault((word.source, word.target, word.arc.form, word.arc.tag), word)
    return [kept[key] for key in sorted(kept)]
