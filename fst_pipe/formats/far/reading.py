"""OpenFst's binary files, decoded here: on a damaged one, the library aborts the process."""

import struct
from collections.abc import Iterator
from io import BufferedReader
from math import inf
from pathlib import Path
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.symbols import input_words
from fst_pipe.lattice import Lattice
from fst_pipe.reading.inputs import open_binary
from fst_pipe.reading.lines import shown

# The first bytes of the two kinds of archive, and of an FST.
_TABLE, _LIST, _FST = b"\x5c\xf3\xb2\x7e", b"\x5c\x51\x56\x00", b"\xd6\xfd\xb2\x7e"
_HAS_INPUT_SYMBOLS, _HAS_OUTPUT_SYMBOLS, _ALIGNED = 1, 2, 4
# The `struct` code of a weight, for each type of FST and of arc that is read.
_WEIGHTS = {(fst, arc): "f" for fst in ("vector", "const") for arc in ("standard", "log")} | {
    ("vector", "log64"): "d"
}
_LONGEST_STRING = 1 << 20

# A final cost; and each arc's input label, output label, cost and target.
_State = tuple[float, list[tuple[int, int, float, int]]]


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    with open_binary(path) as file:
        archive = _Archive(path, options, file)
        signature = file.read(len(_FST))
        if signature not in (_TABLE, _LIST, _FST):
            raise archive.error("not an OpenFst archive or FST")
        words = input_words(path, options, ".syms")
        for _ in [""] if signature == _FST else archive.keys(indexed=signature == _TABLE):
            yield archive.lattice(words)


class _Archive(Source):
    """Has keys where other files have lines."""

    def __init__(self, path: Path | None, options: FormatOptions, file: BufferedReader) -> None:
        super().__init__(path, options)
        self._file = file
        self._key = ""

    def error(self, cause: str, line: int | None = None) -> FstPipeError:
        place = f"FST {shown(self._key)}: " if self._key else ""
        return FstPipeError(f"{self.path or 'stdin'}: {place}{cause}")

    def keys(self, *, indexed: bool) -> Iterator[str]:
        """Each key, with the file just past its FST's signature. The index is only checked."""
        count = 0
        self._take("i")  # The version.
        while True:
            [length] = self._take("i")
            if not length and not indexed:
                return
            # Where a key's length would be, the index begins with the 64-bit number of entries.
            if indexed and length == count and self._file.peek(1)[:1] == b"\0":
                self._expect(self._take(f"i{8 * count}xq") == (0, count))
                return
            self._key = self._bytes(length).decode(errors="replace")
            self._expect(self._bytes(len(_FST)) == _FST)
            count += 1
            yield self._key

    def lattice(self, words: dict[int, str]) -> Lattice:
        """A transducer gives its output side."""
        kind = self._string(), self._string()
        _, flags, _, start, states, arcs = self._take("iiQqqq")
        if kind not in _WEIGHTS or flags & _ALIGNED:
            raise self.error(f"FSTs of type {shown(kind)} are not read. Use fstconvert or fstmap.")
        self._expect(states >= 0)
        self.check_size(states - 1)
        for flag in _HAS_INPUT_SYMBOLS, _HAS_OUTPUT_SYMBOLS:
            if flags & flag:
                words = self._symbols()
        if not words:
            raise self.error("it has no symbols. Give its table with --from-symbols.")
        graph = Graph(self, self._key, start)
        layout = self._const(states, arcs) if kind[0] == "const" else self._vector(states, kind)
        for state, (final_cost, leaving) in enumerate(layout):
            for _, label, cost, target in leaving:
                self._expect(0 <= target < states)
                graph.add(state, target, self.word(str(label), words), self.number(cost))
            if final_cost != inf:
                graph.set_final(state, self.number(final_cost))
        return graph.lattice()

    def _vector(self, states: int, kind: tuple[str, str]) -> Iterator[_State]:
        for _ in range(states):
            final_cost, count = self._take(f"{_WEIGHTS[kind]}q")
            yield final_cost, self._arcs(count, _WEIGHTS[kind])

    def _const(self, states: int, count: int) -> Iterator[_State]:
        rows = [self._take("fII8x") for _ in range(states)]
        arcs = self._arcs(count, "f")
        return ((final_cost, arcs[first : first + size]) for final_cost, first, size in rows)

    def _arcs(self, count: int, weight: str) -> list[Any]:
        self.check_size(count)
        return [self._take(f"ii{weight}i") for _ in range(count)]

    def _symbols(self) -> dict[int, str]:
        self._take("i")  # Its signature, then its name.
        self._string()
        _, size = self._take("qq")
        entries = ((self._string(), self._take("q")) for _ in range(size))
        return {label: word for word, [label] in entries}

    def _string(self) -> str:
        return self._bytes(*self._take("i")).decode(errors="replace")

    def _bytes(self, length: int) -> bytes:
        self._expect(0 <= length <= _LONGEST_STRING)
        data: bytes = self._take(f"{length}s")[0]
        return data

    def _take(self, layout: str) -> tuple[Any, ...]:
        size = struct.calcsize(f"={layout}")
        data = self._file.read(size)
        self._expect(len(data) == size)
        return struct.unpack(f"={layout}", data)

    def _expect(self, condition: bool) -> None:
        if not condition:
            raise self.error("the file is damaged or cut short")
