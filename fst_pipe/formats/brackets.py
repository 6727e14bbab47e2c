"""A lattice as one expression of sequences and `( | )` alternatives."""

import heapq
from collections import defaultdict
from collections.abc import Iterable

from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import Lattice

# Crossing arcs cannot be bracketed without repeating words, and a dense lattice explodes.
LONGEST_EXPRESSION = 20_000_000


def bracketed(lattice: Lattice, labels: Iterable[str]) -> str:
    """The expression for a lattice, with one of `labels` for each arc.

    States are removed one by one, each time joining the texts that enter a state to those that
    leave it. The states whose removal repeats the least text go first.
    """
    leaving: dict[int, dict[int, list[str]]] = defaultdict(dict)
    entering: dict[int, dict[int, list[str]]] = defaultdict(dict)

    def add(source: int, target: int, text: str) -> None:
        entering[target][source] = leaving[source].setdefault(target, [])
        leaving[source][target].append(text)

    def rank(state: int) -> tuple[bool, int, int]:
        """The sort key: whether all paths visit the state, then the text it repeats and joins."""
        before, after = _length(entering[state]), _length(leaving[state])
        repeats = before * (len(leaving[state]) - 1) + after * (len(entering[state]) - 1)
        return state in unavoidable, repeats, before + after

    unavoidable, furthest = set(), 0
    for arc, label in zip(lattice.arcs, labels, strict=True):
        add(arc.source, arc.target, label)
        if arc.source == furthest:
            unavoidable.add(furthest)
        furthest = max(furthest, arc.target)
    ranks = {state: rank(state) for state in range(1, lattice.final)}
    queue = sorted((known, state) for state, known in ranks.items())
    repeated = 0
    while queue:
        known, state = heapq.heappop(queue)
        if ranks.get(state) != known:
            continue
        repeated += ranks.pop(state)[1]
        if repeated > LONGEST_EXPRESSION:
            raise FstPipeError(
                f"{lattice.id}: the lattice is too dense to bracket. "
                "Prune it with --threshold, or write it as udag."
            )
        before = {source: _choice(leaving[source].pop(state)) for source in entering.pop(state)}
        after = {target: _choice(entering[target].pop(state)) for target in leaving.pop(state)}
        for source, first in before.items():
            for target, second in after.items():
                add(source, target, f"{first} {second}")
        for neighbour in filter(ranks.__contains__, [*before, *after]):
            ranks[neighbour] = rank(neighbour)
            heapq.heappush(queue, (ranks[neighbour], neighbour))
    return _choice(leaving[0][lattice.final])


def _length(edges: dict[int, list[str]]) -> int:
    return sum(len(text) for texts in edges.values() for text in texts)


def _choice(texts: list[str]) -> str:
    return texts[0] if len(texts) == 1 else f"({' | '.join(dict.fromkeys(texts))})"
