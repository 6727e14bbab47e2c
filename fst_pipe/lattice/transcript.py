"""Gives a text to a lattice that has none, such as a recogniser's: its best path's words."""

from itertools import accumulate

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc, Chunk
from fst_pipe.lattice.model import Lattice


def transcript(lattice: Lattice) -> str:
    """The forms of the best path, with spaces between them."""
    return " ".join(arc.form for arc in lattice.best())


def transcribe(lattice: Lattice) -> None:
    """Set the lattice's text to its transcript, in place, with tokens and offsets to match.

    An arc off the best path gets the offsets of the best path's words that it competes with. No
    arc keeps its edits, which were for another text.
    """
    best = lattice.best()
    starts = list(accumulate((len(arc.form) + 1 for arc in best), initial=0))
    positions = _estimated_positions(lattice, best)

    def span(source: int, target: int) -> tuple[int, int]:
        first = min(positions[source], len(best) - 1)
        return starts[first], starts[max(positions[target], first + 1)] - 1

    lattice.text = transcript(lattice)
    lattice.start, lattice.end = 0, len(lattice.text)
    lattice.tokens = [(starts[index], starts[index + 1] - 1) for index in range(len(best))]
    lattice.arcs = [Arc._make((*arc[:3], *span(*arc[:2]), *arc[5:-1], ())) for arc in lattice.arcs]
    lattice.chunks = lattice.chunks and [
        Chunk(*chunk[:3], *span(chunk.source, chunk.target), chunk.head) for chunk in lattice.chunks
    ]


def _estimated_positions(lattice: Lattice, best: list[Arc]) -> list[int]:
    """For each state, about how many words of the best path come before it."""
    fixed = paths.positions_on(best)
    states = range(lattice.final + 1)
    latest = [fixed.get(state, len(fixed)) for state in states]
    for source, target, *_ in reversed(lattice.arcs):
        latest[source] = min(latest[source], latest[target])
    positions = [fixed.get(state, 0) for state in states]
    for source, target, *_ in lattice.arcs:
        positions[target] = max(positions[target], min(positions[source] + 1, latest[target]))
    return positions
