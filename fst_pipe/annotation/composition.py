"""A word lattice composed with the HMM, pruned as it is built.

OpenFst's binding has no failure arcs and no pruned composition, and reading its result back costs
more than this whole search.
"""

import sys
from collections.abc import Sequence
from math import inf
from operator import itemgetter
from typing import Any

from fst_pipe.annotation.morphology import Candidate
from fst_pipe.annotation.transitions import Transitions
from fst_pipe.lattice import Arc
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.lattice.paths import TIE

# A history that trails the best one at its state by this much more than the threshold is given
# up: the two words that it still influences hardly ever make up for it.
SEARCH_MARGIN = 4.0

# A state of the composition: the cost from the start, the cost to the end, and its number.
_Node = list[Any]
_Edge = tuple[_Node, _Node, float, Arc, tuple[str, str, str]]
_FROM_START = itemgetter(0)

# Arc's own constructor is a Python function, and this runs for every arc.
_new = tuple.__new__


def compose(
    arcs: Sequence[Arc],
    candidates: Sequence[Sequence[Candidate]],
    final: int,
    hmm: Transitions,
    threshold: float,
) -> tuple[list[Arc], list[int]]:
    """The tagged arcs within `threshold`, and for each of their states the word lattice's.

    Costs are pushed: an arc costs what taking it adds to the best way on from its source, so none
    is negative and the best path is free. There are no arcs if no path reaches `final`.
    """
    edges, end = _expand(arcs, candidates, final, hmm, threshold + SEARCH_MARGIN)
    if end[0] == inf:
        return [], []
    limit = min(end[0] + threshold + TIE, sys.float_info.max)
    kept = []
    for edge in reversed(edges):
        source = edge[0]
        onward = edge[2] + edge[1][1]
        if source[0] + onward <= limit:
            kept.append(edge)
            if onward < source[1]:
                source[1] = onward
    kept.reverse()
    origins: list[int] = []
    for source, _, _, arc, _ in kept:
        if source[2] is None:
            source[2] = len(origins)
            origins.append(arc[0])
    end[2] = len(origins)
    tagged = []
    for source, target, cost, arc, labels in kept:
        detour = cost + target[1] - source[1]
        detour = round(detour, COST_DECIMALS) if detour else 0.0
        place = source[2], target[2], arc[2], arc[3], arc[4]
        tagged.append(_new(Arc, (*place, detour, arc[6], arc[7], arc[8], arc[9], *labels)))
    tagged.sort()
    return tagged, [*origins, final]


def _expand(
    arcs: Sequence[Arc],
    candidates: Sequence[Sequence[Candidate]],
    final: int,
    hmm: Transitions,
    beam: float,
) -> tuple[list[_Edge], _Node]:
    """The composition's edges, in the order of `arcs`, and its last state."""
    steps_from, final_cost = hmm.steps, hmm.final_cost
    reached: list[dict[int, _Node]] = [{} for _ in range(final)]
    reached[0][hmm.start] = [0.0, inf, None]
    end: _Node = [inf, 0.0, None]
    edges: list[_Edge] = []
    live: list[tuple[_Node, float, Any]] = []
    state = -1
    for arc, choices in zip(arcs, candidates, strict=True):
        if arc[0] != state:
            state = arc[0]
            nodes = reached[state]
            limit = min(map(_FROM_START, nodes.values())) + beam if len(nodes) > 1 else inf
            live = [(n, n[0], steps_from[history]) for history, n in nodes.items() if n[0] <= limit]
        ahead = reached[arc[1]] if arc[1] < final else None
        for category, word_cost, labels in choices:
            word_cost += arc[5]
            for node, so_far, steps in live:
                cost, history = steps[category]
                cost += word_cost
                if ahead is None:
                    cost += final_cost[history]
                    target = end
                elif history in ahead:
                    target = ahead[history]
                else:
                    target = ahead[history] = [inf, inf, None]
                if so_far + cost < target[0]:
                    target[0] = so_far + cost
                edges.append((node, target, cost, arc, labels))
    return edges, end
