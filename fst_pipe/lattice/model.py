"""The lattice of one sentence."""

from dataclasses import dataclass, fields, replace
from itertools import islice

import pynini
import pywrapfst

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc, Chunk, Span
from fst_pipe.lattice.openfst import to_acceptor


@dataclass(eq=False)
class Lattice:
    """All readings of one sentence, as an acyclic weighted graph of words.

    `arcs` is sorted and never empty. States are numbered in topological order: 0 is the start
    and `final` the only final one. Offsets are half-open and count code points of the input.
    """

    id: str
    lang: str
    start: int
    end: int
    text: str
    tokens: list[Span]
    arcs: list[Arc]
    times: list[float] | None = None  # Seconds at each state, in a recogniser's lattice.
    chunks: list[Chunk] | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lattice) and all(
            getattr(self, field.name) == getattr(other, field.name) for field in fields(self)
        )

    @property
    def final(self) -> int:
        return paths.final_state(self.arcs)

    def surface(self, start: int, end: int) -> str:
        """The input between two offsets of this sentence."""
        return self.text[start - self.start : end - self.start]

    def best(self) -> list[Arc]:
        """The arcs of the cheapest path."""
        return [self.arcs[index] for index in paths.best_path(self.arcs)]

    def nbest(self, n: int) -> list[list[Arc]]:
        """Up to `n` paths, cheapest first."""
        cheapest = islice(paths.cheapest_paths(self.arcs), n)
        return [[self.arcs[index] for index in path] for path in cheapest]

    def pruned(self, threshold: float) -> "Lattice":
        """A copy with the arcs that lie on a path within `threshold` of the best one."""
        kept = paths.within_threshold(self.arcs, threshold)
        states = paths.used_states(kept)
        times = self.times and [self.times[state] for state in states]
        rank = states.index
        chunks = self.chunks and [
            chunk._replace(
                source=rank(chunk.source), target=rank(chunk.target), head=rank(chunk.head)
            )
            for chunk in self.chunks
        ]
        return replace(self, arcs=paths.renumbered(kept), times=times, chunks=chunks)

    def to_fst(self, symbols: pywrapfst.SymbolTable | None = None) -> pynini.Fst:
        """A tropical acceptor over forms. New forms are added to `symbols`, if given."""
        return to_acceptor(self.arcs, symbols)

    def _repr_svg_(self) -> str:
        """What Jupyter shows."""
        from fst_pipe.formats.drawing.picture import draw

        return draw(self).document()
