"""Decodes OpenFst's binary FSTs in Python, since the library aborts on a damaged one."""

import struct
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.reading.lines import shown

_HAS_INPUT_SYMBOLS, _HAS_OUTPUT_SYMBOLS, _ALIGNED = 1, 2, 4
_ALIGNMENT = 16
# The `struct` code of a weight's numbers, for each type of arc. The last four are Kaldi's.
_WEIGHTS = {
    "standard": "f", "log": "f", "log64": "d",
    "lattice4": "ff", "lattice8": "dd", "compactlattice44": "ff", "compactlattice84": "dd",
}  # fmt: skip
_LONGEST_STRING = 1 << 20


class Weight(NamedTuple):
    """The weight of an arc or of a final state. Only Kaldi's lattices have more than a cost."""

    cost: float
    acoustic: float = 0.0
    frames: int = 0  # How many transition ids a compact lattice lists.


class BinaryArc(NamedTuple):
    """An arc as the file has it, with numbers for labels."""

    source: int
    target: int
    input: int
    output: int
    weight: Weight


class BinaryFst(NamedTuple):
    """A decoded FST. Its tables of words are empty if the file has none."""

    arc_type: str
    start: int
    arcs: list[BinaryArc]
    finals: list[Weight]  # For every state: an infinite cost where it is not final.
    input_words: dict[int, str]
    output_words: dict[int, str]


class FstFile(Source):
    """A file of binary FSTs. Its errors name a key where others name a line."""

    def __init__(self, path: Path | None, options: FormatOptions, file: BufferedReader) -> None:
        super().__init__(path, options)
        self.file = file
        self.key = ""
        self._position = 0

    def error(self, cause: str, line: int | None = None) -> FstPipeError:
        place = f"FST {shown(self.key)}: " if self.key else ""
        return FstPipeError(f"{self.path or 'stdin'}: {place}{cause}")

    def fst(self) -> BinaryFst:
        """Read one FST, whose signature has just been read."""
        layout, arc_type = self._string(), self._string()
        version, flags, _, start, states, arcs = self.take("iiQqqq")
        is_const = layout == "const" and len(_WEIGHTS.get(arc_type, "")) == 1
        if not (is_const or (layout == "vector" and arc_type in _WEIGHTS)):
            kind = shown((layout, arc_type))
            raise self.error(f"FSTs of type {kind} are not read. Use fstconvert or fstmap.")
        self.expect(states >= 0)
        self.check_size(states - 1)
        inputs = self._symbols() if flags & _HAS_INPUT_SYMBOLS else {}
        outputs = self._symbols() if flags & _HAS_OUTPUT_SYMBOLS else {}
        fst = BinaryFst(arc_type, start, [], [], inputs, outputs)
        if is_const:
            # The first version was always aligned, and had no flag to say so.
            rows = self._const(states, arcs, arc_type, bool(flags & _ALIGNED) or version == 1)
        else:
            rows = self._vector(states, arc_type)
        for final, leaving in rows:
            fst.finals.append(final)
            fst.arcs.extend(leaving)
            self.check_size(len(fst.arcs))
        self.expect(all(0 <= arc.target < states for arc in fst.arcs))
        return fst

    def _vector(self, states: int, arc_type: str) -> Iterator[tuple[Weight, list[BinaryArc]]]:
        """Yield each state's final weight and arcs, from an FST of the type `vector`."""
        for state in range(states):
            final, [count] = self._weight(arc_type), self.take("q")
            self.check_size(count)
            arcs = []
            for _ in range(count):
                labels, weight, [target] = self.take("ii"), self._weight(arc_type), self.take("i")
                arcs.append(BinaryArc(state, target, labels[0], labels[1], weight))
            yield final, arcs

    def _const(
        self, states: int, count: int, arc_type: str, aligned: bool
    ) -> Iterator[tuple[Weight, list[BinaryArc]]]:
        """The same for the type `const`, which has an array of states, then one of arcs."""
        self.check_size(count)
        weight = _WEIGHTS[arc_type]
        padding = "4x" if weight == "d" else ""
        state_rows = self._array(states, f"{weight}II8x", aligned)
        arc_rows = self._array(count, f"ii{weight}i{padding}", aligned)
        for state, (final, first, size) in enumerate(state_rows):
            rows = arc_rows[first : first + size]
            yield Weight(final), [BinaryArc(state, to, i, o, Weight(w)) for i, o, w, to in rows]

    def _array(self, size: int, layout: str, aligned: bool) -> list[tuple[Any, ...]]:
        self.chunk(-self._position % _ALIGNMENT if aligned else 0)
        return [self.take(layout) for _ in range(size)]

    def _weight(self, arc_type: str) -> Weight:
        weight = Weight(*self.take(_WEIGHTS[arc_type]))
        if not arc_type.startswith("compact"):
            return weight
        [frames] = self.take("i")
        self.chunk(4 * frames)
        return weight._replace(frames=frames)

    def _symbols(self) -> dict[int, str]:
        self.take("i")  # Its signature, then its name.
        self._string()
        _, size = self.take("qq")
        entries = ((self._string(), self.take("q")) for _ in range(size))
        return {label: word for word, [label] in entries}

    def _string(self) -> str:
        return self.chunk(*self.take("i")).decode(errors="replace")

    def take(self, layout: str) -> tuple[Any, ...]:
        """Read the values of a `struct` layout."""
        size = struct.calcsize(f"={layout}")
        data = self.file.read(size)
        self._position += size
        self.expect(len(data) == size)
        return struct.unpack(f"={layout}", data)

    def expect(self, condition: bool) -> None:
        if not condition:
            raise self.error("the file is damaged or cut short")

    def chunk(self, length: int) -> bytes:
        """Read exactly `length` bytes."""
        self.expect(0 <= length <= _LONGEST_STRING)
        data: bytes = self.take(f"{length}s")[0]
        return data
