"""A word lattice composed with the HMM, pruned as it is built.

OpenFst's binding has no failure arcs and no pruned composition, and reading its result back costs
more than this whole search.
"""

import sys
from collections.abc import Sequence
from math import inf
from operator import itemgetter
from typing import Any

from fst_pipe.lattice import Arc
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.lattice.paths import TIE
from fst_pipe.stages.tags.morphology import Candidate
from fst_pipe.stages.tags.transitions import Transitions

# A history that trails the best one at its state by this much more than the threshold is given
# up: the two words that it still influences hardly ever make up for it.
SEARCH_MARGIN = 4.0
# A low threshold must not change the best path, so it does not narrow the search below this.
NARROWEST_SEARCH = 9.0

# A state of the composition. Lists, because attributes are slower to make and to read:
# the cost from the start, the edges that leave it, the cost to the end, and its number.
_Node = list[Any]
_FROM_START = itemgetter(0)
# A tagged arc without its source: target, the word lattice's arc, cost, and labels.
_Edge = tuple[int, int, float, tuple[str, str, str]]
_COST = itemgetter(2)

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
    beam = max(threshold + SEARCH_MARGIN, NARROWEST_SEARCH)
    reached, best = _expand(arcs, candidates, final, hmm, beam)
    if best == inf:
        return [], []
    states = _pruned(reached, arcs, min(best + threshold + TIE, sys.float_info.max))
    last = len(states)
    tagged = []
    for source, edges in enumerate(reversed(states)):
        for target, index, cost, labels in edges:
            _, _, form, start, end, _, kind, rule, value, lang, _, _, _, *rest = arcs[index]
            word = source, last - target, form, start, end, cost, kind, rule, value, lang
            tagged.append(_new(Arc, (*word, *labels, *rest)))
    tagged.sort()
    return tagged, [*(arcs[edges[0][1]][0] for edges in reversed(states)), final]


def _expand(
    arcs: Sequence[Arc],
    candidates: Sequence[Sequence[Candidate]],
    final: int,
    hmm: Transitions,
    beam: float,
) -> tuple[list[dict[int, _Node]], float]:
    """The node of each history at each state of the word lattice, and the best path's cost."""
    steps_from, final_cost = hmm.steps, hmm.final_cost
    reached: list[dict[int, _Node]] = [{} for _ in range(final)]
    reached[0][hmm.start] = [0.0, [], inf, 0]
    end: _Node = [inf, [], 0.0, 0]
    live: list[tuple[float, list[Any], Any]] = []
    state = -1
    for index, arc in enumerate(arcs):
        if arc[0] != state:
            state = arc[0]
            nodes = reached[state]
            limit = min(map(_FROM_START, nodes.values())) + beam if len(nodes) > 1 else inf
            live = [
                (n[0], n[1], steps_from[history]) for history, n in nodes.items() if n[0] <= limit
            ]
        ahead = reached[arc[1]] if arc[1] < final else None
        for category, word_cost, labels in candidates[index]:
            word_cost += arc[5]
            for so_far, leaving, steps in live:
                cost, history = steps[category]
                cost += word_cost
                if ahead is None:
                    cost += final_cost[history]
                    target = end
                elif history in ahead:
                    target = ahead[history]
                else:
                    target = ahead[history] = [inf, [], inf, 0]
                if so_far + cost < target[0]:
                    target[0] = so_far + cost
                leaving.append((target, index, cost, labels))
    return reached, end[0]


def _pruned(
    reached: list[dict[int, _Node]], arcs: Sequence[Arc], limit: float
) -> list[tuple[_Edge, ...]]:
    """The edges of each state that a path within `limit` visits, from the end backwards.

    The final state is number 0. Histories with the same future become one state.
    """
    numbers: dict[tuple[_Edge, ...], int] = {}
    for nodes in reversed(reached):
        for node in nodes.values():
            allowed = limit - node[0]
            kept = []
            for target, index, cost, labels in node[1]:
                if (onward := cost + target[2]) <= allowed:
                    kept.append((target[3], index, onward, labels))
            if len(kept) == 1:
                [(number, index, node[2], labels)] = kept
                node[3] = numbers.setdefault(((number, index, 0.0, labels),), len(numbers) + 1)
            elif kept:
                kept.sort(key=_COST)
                node[2] = kept[0][2]
                node[3] = numbers.setdefault(_pushed(kept, arcs), len(numbers) + 1)
    return list(numbers)


def _pushed(cheapest_first: list[_Edge], arcs: Sequence[Arc]) -> tuple[_Edge, ...]:
    """Of the edges with the same target, form and tag, a lattice holds only the cheapest."""
    best = cheapest_first[0][2]
    distinct: dict[tuple[int, str, str], _Edge] = {}
    for target, index, cost, labels in cheapest_first:
        edge = target, index, round(cost - best, COST_DECIMALS), labels
        distinct.setdefault((target, arcs[index][2], labels[0]), edge)
    return tuple(distinct.values())
