"""What a recogniser knew of its words: their acoustic costs and their times."""

from bisect import bisect_left
from dataclasses import replace

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import COST_DECIMALS, Arc
from fst_pipe.lattice.model import Lattice

# The kinds of arc that analysis adds beside a recogniser's words.
ADDED = "entity", "compound", "part"
# The acoustic part is finer than a cost, since a writer divides it by a small scale.
ACOUSTIC_DECIMALS = 6
# The words under an added reading are sought among this many of the cheapest.
_WAYS = 8

# The cost of some words in a row, its acoustic part, and the silence after the last.
_Way = tuple[float, float, float]


def language_and_acoustic(arc: Arc, scale: float | None) -> tuple[float, float]:
    """An arc's two costs, with the acoustic one as it was before `scale`."""
    if not arc.acoustic:
        return arc.cost, 0.0
    language = round(arc.cost - arc.acoustic, COST_DECIMALS) + 0.0
    return language, round(arc.acoustic / (scale or 1), ACOUSTIC_DECIMALS - 2)


def seconds_of(arc: Arc, times: list[float]) -> tuple[float, float]:
    """When a word starts and ends."""
    start, end = times[arc.source], times[arc.target]
    return start, max(start, round(end - (arc.silence or 0), COST_DECIMALS))


def with_acoustics(lattice: Lattice) -> Lattice:
    """The readings that analysis added get the acoustic cost and silence of the words under them.

    An added reading costs a little more than its words, so they are taken to be the dearest way
    between its states that costs no more than it.
    """
    words = [arc for arc in lattice.arcs if arc.kind not in ADDED]
    if not any(arc.acoustic or arc.silence for arc in words):
        return lattice
    # The parts of an agglutinate are a chain through states of their own.
    outer = set(paths.used_states(words))
    following = {arc.source: arc.target for arc in lattice.arcs if arc.source not in outer}
    ways: dict[tuple[int, int], list[_Way]] = {}
    silences: dict[int, float | None] = {}
    arcs = []
    for arc in lattice.arcs:
        if arc.kind in ADDED and arc.acoustic is None and arc.silence is None:
            source, target = arc[:2]
            if source in outer:
                while target in following:
                    target = following[target]
                if (source, target) not in ways:
                    ways[source, target] = _ways(words, source, target)
                beneath = ways[source, target] or [(0.0, 0.0, 0.0)]
                affordable = [way for way in beneath if way[0] <= arc.cost + paths.TIE]
                _, acoustic, silence = affordable[-1] if affordable else beneath[0]
                arc = arc._replace(acoustic=round(acoustic, ACOUSTIC_DECIMALS) or None)
                pending = silence or None
            else:
                pending = silences.get(source)
            if arc.target in outer:
                arc = arc._replace(silence=pending)
            else:
                silences[arc.target] = pending
        arcs.append(arc)
    return replace(lattice, arcs=arcs)


def _ways(words: list[Arc], source: int, target: int) -> list[_Way]:
    reached: dict[int, list[_Way]] = {source: [(0.0, 0.0, 0.0)]}
    for arc in words[bisect_left(words, (source,)) : bisect_left(words, (target,))]:
        if arc.source in reached and arc.target <= target:
            longer = [
                (cost + arc.cost, acoustic + (arc.acoustic or 0), arc.silence or 0)
                for cost, acoustic, _ in reached[arc.source]
            ]
            reached[arc.target] = sorted(reached.get(arc.target, []) + longer)[:_WAYS]
    return reached.get(target, [])
