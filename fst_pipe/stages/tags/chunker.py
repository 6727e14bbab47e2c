"""Groups tagged words into chunks, by Abney's cascade of finite-state levels.

Each level groups the units that the one below left, longest match first.
"""

from math import inf

from fst_pipe.bundle import Bundle
from fst_pipe.errors import DamagedBundleError, UsageError
from fst_pipe.lattice import Chunk, Lattice
from fst_pipe.memo import Memo
from fst_pipe.stages.tags.alphabet import CHUNK_LABELS, HEAD

# No phrase is longer, and a run of thousands of adjectives must not take quadratic time.
LONGEST_MATCH = 50


class _Level:
    """One level of the cascade, which groups consecutive units by their labels.

    Its domain is the deterministic acceptor of what its rules read, and finds the longest match.
    The transducer of the rules then gives that match's label and head.
    """

    def __init__(self, bundle: Bundle, name: str) -> None:
        self._rules = bundle.view(name)
        self._domain = bundle.view(f"{name}.domain")
        self._next = Memo(self._step, capacity=10_000)
        self._groups = Memo(self._group, capacity=10_000)

    def __call__(self, units: list[Chunk]) -> list[Chunk]:
        grouped = []
        first = 0
        while first < len(units):
            end = self._longest_match(units, first)
            if end == first:
                grouped.append(units[first])
                end += 1
            else:
                label, head = self._groups[tuple(unit.label for unit in units[first:end])]
                left, right = units[first], units[end - 1]
                span = left.source, right.target, left.start, right.end
                grouped.append(Chunk(label, *span, units[first + head].head))
            first = end
        return grouped

    def _longest_match(self, units: list[Chunk], first: int) -> int:
        state, end = self._domain.start, first
        for at in range(first, min(len(units), first + LONGEST_MATCH)):
            if (following := self._next[state, units[at].label]) is None:
                break
            state = following
            if self._domain.final_cost(state) < inf:
                end = at + 1
        return end

    def _step(self, key: tuple[int, str]) -> int | None:
        state, name = key
        return self._domain.walk(state, f"{name} ")

    def _group(self, names: tuple[str, ...]) -> tuple[str, int]:
        """The label and the head's index that the first matching rule gives.

        If that rule allows several heads, the last is taken.
        """
        outputs = self._rules.transduce("".join(f"{name} " for name in names))
        if not outputs or any(not 0 <= output.find(HEAD) < len(names) for output in outputs):
            raise DamagedBundleError("a rule of its chunker has no head")
        output = min(outputs, key=lambda output: (outputs[output], -output.index(HEAD)))
        return output[len(names) :], output.index(HEAD)


class Chunker:
    """Finds the chunks of tagged lattices."""

    def __init__(self, bundle: Bundle) -> None:
        if "chunker" not in bundle.data:
            raise UsageError(f"the bundle for {bundle.lang!r} has no chunker. Use --tag alone.")
        self._levels = [_Level(bundle, name) for name in bundle.data["chunker"]]

    def __call__(self, lattice: Lattice) -> list[Chunk]:
        """The chunks of a tagged lattice's best path."""
        units = [
            Chunk(arc.tag, arc.source, arc.target, arc.start, arc.end, arc.source)
            for arc in lattice.best()
        ]
        for level in self._levels:
            units = level(units)
        return [unit for unit in units if unit.label in CHUNK_LABELS]
