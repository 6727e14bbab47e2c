"""`Lattice`: all the readings of one sentence."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

from fst_pipe.errors import UsageError
from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc, Chunk, Span
from fst_pipe.lattice.packing import UNPACKERS, chunks_of

if TYPE_CHECKING:
    import pynini
    import pywrapfst

    from fst_pipe.lattice.corrections import Correction

_LONGEST_SHOWN = 60


@dataclass(eq=False, repr=False)
class Lattice:
    """All the readings of one sentence, as a graph of words with costs.

    The graph's nodes are called states, and are numbered from 0 to `final`. Each `Arc` is a word
    that leads from one state to a higher one. Each path from 0 to `final` is one reading of the
    sentence. It costs the sum of its arcs' costs, and the cheapest path is the likeliest reading.

    Offsets count characters from the start of the whole input, as Python's slices do.

    Attributes:
        id: The lattice's name, such as `text-1`.
        lang: The code of the sentence's language. A lattice read from a file may have none.
        start: The offset of the sentence's first character.
        end: The offset just past its last character.
        text: The sentence as it was typed: `input[start:end]`. If the lattice comes from a file
            that has no text, this is the words of its best path.
        tokens: The `(start, end)` offsets of each token. Every visible character lies in exactly
            one. An arc may cover several tokens, or part of one.
        arcs: The words of all the readings, sorted by `source` and then `target`. It is never
            empty, and every arc lies on a path.
        times: In a speech recogniser's lattice, the time of each state in seconds. Otherwise None.
        chunks: With `chunk=True` in `Pipeline.load`, the phrases of the best path. Each has a
            `label` such as `NP`, the states `source` and `target`, the offsets `start` and `end`,
            and `head`, the state that its head word leaves. Otherwise None.
        gap: The text between the sentence before and this one, such as a space or a blank line.
            It is None in a lattice read from a file.
    """

    id: str
    lang: str
    start: int
    end: int
    text: str
    tokens: list[Span]
    arcs: list[Arc]
    times: list[float] | None = None
    chunks: list[Chunk] | None = None
    gap: str | None = field(default=None, compare=False)

    @classmethod
    def _of_packed(cls, lang: str, start: int, end: int, text: str, packed: PackedLattice) -> Self:
        """A lattice whose `tokens` and `arcs` stay in the kernel until they are first read."""
        lattice = cls.__new__(cls)
        vars(lattice).update(id="", lang=lang, start=start, end=end, text=text, _packed=packed)
        return lattice

    def _with_packed(self, packed: PackedLattice) -> Self:
        """A lattice of the same sentence, with the paths that the kernel has made of this one."""
        lattice = self._of_packed(self.lang, self.start, self.end, self.text, packed)
        lattice.id, lattice.gap = self.id, self.gap
        lattice.times, lattice.chunks = packed.times() or None, chunks_of(packed)
        return lattice

    if not TYPE_CHECKING:  # A type checker would take any misspelt attribute for a field.

        def __getattr__(self, name: str) -> Any:
            if name not in UNPACKERS or "_packed" not in vars(self):
                raise AttributeError(f"'Lattice' object has no attribute {name!r}")
            return vars(self).setdefault(name, UNPACKERS[name](self._packed))

    def _as_packed(self) -> PackedLattice:
        """The lattice in the kernel's form.

        It is packed again if any of its lists has been read, since that may have been changed.
        """
        known = vars(self)
        if "arcs" in known or "tokens" in known or self.times or self.chunks is not None:
            return PackedLattice(self)
        packed: PackedLattice = known["_packed"]
        return packed

    @cached_property
    def _as_converted(self) -> list["Correction"]:
        """The corrections as the conversion weighed them."""
        from fst_pipe.lattice.corrections import unpacked

        return unpacked(vars(self)["_packed"], self) if "_packed" in vars(self) else []

    def __getstate__(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name != "_packed"}
        return own | {name: getattr(self, name) for name in ("tokens", "arcs", "_as_converted")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        from fst_pipe.lattice.inferred_edits import infer_edits

        vars(self).update(state)
        infer_edits(self)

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
        """The arcs of the best reading's dates, numbers, addresses and other entities, in order.

        Each entity is one arc, even in a tagged lattice, whose best path reads it word by word.
        """
        from fst_pipe.lattice.covers import covers

        # A tagged best path reads an entity word by word.
        best = self.best()
        for entity, first, last in reversed(covers(self)):
            best[first:last] = [entity]
        return [arc for arc in best if arc.kind == "entity"]

    @property
    def edits(self) -> list["Correction"]:
        """The best reading's corrections, and any suggestions, in order.

        A threshold changes none of them. In a lattice that was read from a file, they are weighed
        against the arcs that it has.
        """
        from fst_pipe.lattice.corrections import weighed

        return weighed(self)

    @property
    def final(self) -> int:
        """The last state, at which every path ends. The lattice has `final + 1` states."""
        return paths.final_state(self.arcs)

    def surface(self, start: int, end: int) -> str:
        """Return the text as typed between two offsets, such as an arc's `start` and `end`.

        The offsets count from the start of the whole input, and must lie in this sentence.
        """
        return self.text[start - self.start : end - self.start]

    def best(self) -> list[Arc]:
        """Return the likeliest reading: the arcs of the cheapest path, in order."""
        return [self.arcs[index] for index in paths.best_path(self.arcs)]

    def nbest(self, n: int) -> list[list[Arc]]:
        """Return the `n` likeliest readings, cheapest first, each as a list of arcs.

        There are fewer if the lattice has fewer paths. The first is that of `best`.

        Raises:
            FstPipeError: `n` is negative.
        """
        if n < 0:
            raise UsageError(f"n must be 0 or more, not {n}")
        cheapest = islice(paths.cheapest_paths(self), n)
        return [[self.arcs[index] for index in path] for path in cheapest]

    def pruned(self, threshold: float) -> "Lattice":
        """Return a copy without the unlikely readings. Its states are numbered anew.

        Args:
            threshold: An arc is kept if it lies on a path that costs at most this much more than
                the best path. 0 keeps only the best path and, in a tagged lattice, its entities.

        Raises:
            FstPipeError: `threshold` is negative.
        """
        if not threshold >= 0:
            raise UsageError(f"threshold must be 0 or more, not {threshold}")
        lattice = self._with_packed(self._as_packed().pruned(threshold))
        lattice._as_converted = self.edits
        return lattice

    def corrected(self) -> str:
        """Return `text` with the best path's spelling corrections, and no other change."""
        from fst_pipe.lattice.corrections import corrections, edited

        return edited(self, self.start, self.end, corrections(self))

    def to_dict(self, *, explain: bool = False, fixed: bool = False) -> dict[str, Any]:
        """Return the lattice as plain data: the object that the `jsonl` format writes.

        An arc's `source` and `target` have the keys `"from"` and `"to"`, and its empty fields are
        left out. `"best"` lists the indices of the best path's arcs.

        Args:
            explain: Give each arc's `rule` too.
            fixed: Return the row that the `parquet` format writes, whose keys are always the same.
                `arrow_schema` gives their types.
        """
        if fixed:
            from fst_pipe.formats.parquet import fixed_record_of

            return fixed_record_of(self, explain=explain)
        from fst_pipe.formats.jsonl import record_of

        return record_of(self, explain=explain)

    def to_fst(self, symbols: "pywrapfst.SymbolTable | None" = None) -> "pynini.Fst":
        """Return the lattice as a `pynini.Fst`, for use with pynini or OpenFst.

        It is an acceptor with the same states. Its labels stand for the arcs' forms, and its
        tropical weights are their costs. The table from forms to labels is attached to it.

        Args:
            symbols: A table to share among several lattices. The forms that it lacks are added
                to it. By default a new table is made.
        """
        from fst_pipe.lattice.openfst import to_acceptor

        return to_acceptor(self.arcs, symbols)

    def _repr_svg_(self) -> str:
        """The drawing that Jupyter shows."""
        from fst_pipe.formats.drawing.picture import draw

        return draw(self).document()
