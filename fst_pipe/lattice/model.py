"""The lattice of one sentence."""

from dataclasses import dataclass, field, fields, replace
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

from fst_pipe.errors import UsageError
from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc, Chunk, Span
from fst_pipe.lattice.packing import UNPACKERS

if TYPE_CHECKING:
    import pynini
    import pywrapfst

_LONGEST_SHOWN = 60


@dataclass(eq=False, repr=False)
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
    # The input between the sentence before and this one, where a pipeline has read both.
    gap: str | None = field(default=None, compare=False)

    @classmethod
    def _of_packed(cls, lang: str, start: int, end: int, text: str, packed: PackedLattice) -> Self:
        """One whose `tokens` and `arcs` are made when they are first read."""
        lattice = cls.__new__(cls)
        vars(lattice).update(id="", lang=lang, start=start, end=end, text=text, _packed=packed)
        return lattice

    if not TYPE_CHECKING:  # A type checker would take any misspelt attribute for a field.

        def __getattr__(self, name: str) -> Any:
            if name not in UNPACKERS or "_packed" not in vars(self):
                raise AttributeError(f"'Lattice' object has no attribute {name!r}")
            return vars(self).setdefault(name, UNPACKERS[name](self._packed))

    def _as_packed(self) -> PackedLattice:
        """For the kernel. Tokens or arcs that have been read may also have been changed."""
        known = vars(self)
        if "arcs" in known or "tokens" in known:
            return PackedLattice(self.tokens, self.arcs)
        packed: PackedLattice = known["_packed"]
        return packed

    def __getstate__(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name != "_packed"}
        return own | {"tokens": self.tokens, "arcs": self.arcs}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lattice) and all(
            getattr(self, each.name) == getattr(other, each.name)
            for each in fields(self)
            if each.compare
        )

    def __repr__(self) -> str:
        text = self.text if len(self.text) <= _LONGEST_SHOWN else f"{self.text[:_LONGEST_SHOWN]}…"
        return f"<Lattice {self.id!r}, {len(self.arcs)} arcs: {text!r}>"

    @property
    def entities(self) -> list[Arc]:
        """The dates, numbers, addresses and other entities of the best reading, in order."""
        from fst_pipe.lattice.covers import covers

        # A tagged best path reads an entity word by word.
        best = self.best()
        for entity, first, last in reversed(covers(self)):
            best[first:last] = [entity]
        return [arc for arc in best if arc.kind == "entity"]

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
        if n < 0:
            raise UsageError(f"n must be 0 or more, not {n}")
        cheapest = islice(paths.cheapest_paths(self.arcs), n)
        return [[self.arcs[index] for index in path] for path in cheapest]

    def pruned(self, threshold: float) -> "Lattice":
        """A copy with the arcs that lie on a path within `threshold` of the best one."""
        if not threshold >= 0:
            raise UsageError(f"threshold must be 0 or more, not {threshold}")
        kept = paths.within_threshold(self.arcs, threshold)
        states = paths.used_states(kept)
        times = self.times and [self.times[state] for state in states]
        chunks = self.chunks and _renumbered_chunks(self.chunks, states)
        return replace(self, arcs=paths.renumbered(kept), times=times, chunks=chunks)

    def corrected(self) -> str:
        """`text`, with the best path's corrections."""
        from fst_pipe.lattice.corrections import corrections

        pieces: list[str] = []
        at = self.start
        for start, end, text in corrections(self):
            pieces += self.surface(at, start), text
            at = end
        return "".join(pieces) + self.surface(at, self.end)

    def to_dict(self, *, explain: bool = False) -> dict[str, Any]:
        """The object that `--format jsonl` writes. With `explain`, each arc has its rule."""
        from fst_pipe.formats.jsonl import record_of

        return record_of(self, explain=explain)

    def to_fst(self, symbols: "pywrapfst.SymbolTable | None" = None) -> "pynini.Fst":
        """A tropical acceptor over forms. New forms are added to `symbols`, if given."""
        from fst_pipe.lattice.openfst import to_acceptor

        return to_acceptor(self.arcs, symbols)

    def _repr_svg_(self) -> str:
        """What Jupyter shows."""
        from fst_pipe.formats.drawing.picture import draw

        return draw(self).document()


def _renumbered_chunks(chunks: list[Chunk], states: list[int]) -> list[Chunk]:
    """The chunks of a lattice that keeps only `states`.

    In a file that was edited, a chunk may lie off the best path. It goes with its states.
    """
    number = {state: rank for rank, state in enumerate(states)}
    return [
        c._replace(source=number[c.source], target=number[c.target], head=number[c.head])
        for c in chunks
        if number.keys() >= {c.source, c.target, c.head}
    ]
