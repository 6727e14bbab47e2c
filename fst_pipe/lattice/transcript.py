"""A text for a lattice that has none, such as a recogniser's: its best path, spelt out."""

from itertools import accumulate

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc, Chunk
from fst_pipe.lattice.model import Lattice


def transcript(lattice: Lattice) -> str:
    return " ".join(arc.form for arc in lattice.best())


def transcribe(lattice: Lattice) -> None:
    """Set the text and the tokens, and give every arc the offsets of the words that it rivals."""
    best = lattice.best()
    starts = list(accumulate((len(arc.form) + 1 for arc in best), initial=0))
    places = _places(lattice, best)

    def span(source: int, target: int) -> tuple[int, int]:
        first = min(places[source], len(best) - 1)
        return starts[first], starts[max(places[target], first + 1)] - 1

    lattice.text = transcript(lattice)
    lattice.start, lattice.end = 0, len(lattice.text)
    lattice.tokens = [(starts[index], starts[index + 1] - 1) for index in range(len(best))]
    lattice.arcs = [Arc._make(arc[:3] + span(*arc[:2]) + arc[5:]) for arc in lattice.arcs]
    lattice.chunks = lattice.chunks and [
        Chunk(*chunk[:3], *span(chunk.source, chunk.target), chunk.head) for chunk in lattice.chunks
    ]


def _places(lattice: Lattice, best: list[Arc]) -> list[int]:
    """For each state, about how many words of the best path come before it."""
    fixed = paths.positions_on(best)
    states = range(lattice.final + 1)
    latest = [fixed.get(state, len(fixed)) for state in states]
    for source, target, *_ in reversed(lattice.arcs):
        latest[source] = min(latest[source], latest[target])
    places = [fixed.get(state, 0) for state in states]
    for source, target, *_ in lattice.arcs:
        places[target] = max(places[target], min(places[source] + 1, latest[target]))
    return places
