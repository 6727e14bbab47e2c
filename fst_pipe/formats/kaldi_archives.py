"""Reads Kaldi's archives of FSTs or of lattices, in text or in binary."""

import re
from collections.abc import Iterable, Iterator
from math import inf
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import UsageError
from fst_pipe.files import FST_SIGNATURE
from fst_pipe.formats.binary_fst import FstFile, Weight
from fst_pipe.formats.graph import END, Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source, is_index
from fst_pipe.formats.symbols import input_words
from fst_pipe.lattice import Lattice
from fst_pipe.reading.inputs import blocks_of, input_name, open_binary, text_in
from fst_pipe.reading.lines import fields_of, shown

# Kaldi's usual frame shift. An archive does not record its own.
_FRAME_SECONDS = 0.01
_BLOCK_BYTES = 1 << 16
# A line lists one word's transition ids. This many characters hold hours of them.
_LONGEST_LINE = 4_000_000
_BINARY_ENTRY = re.compile(rb"[^\s]+ " + re.escape(FST_SIGNATURE))
_LATTICE_WEIGHT = re.compile(r"[^,]+,[^,]+(?:,.*)?")


class _Row(NamedTuple):
    """An arc, or a final weight if `target` is `END`."""

    line: int
    source: int
    target: int
    label: str
    weight: Weight


def read_archive(path: Path | None, options: FormatOptions, *, lattices: bool) -> Iterator[Lattice]:
    """Yield an archive's lattices.

    `lattices` says whether a text archive holds Kaldi's lattices or FSTs. A binary one says so
    itself.
    """
    words = input_words(path, options, ".words.txt")
    with open_binary(path) as file:
        if _BINARY_ENTRY.match(file.peek(_BLOCK_BYTES)):
            yield from _binary(FstFile(path, options, file), words)
            return
        # A pipe cannot be opened again.
        blocks = text_in(blocks_of(file), input_name(path), options.encoding).blocks
        yield from _text(Source(path, options), blocks, words, lattices)


def _binary(source: FstFile, words: dict[int, str]) -> Iterator[Lattice]:
    while source.file.peek(1):
        key = bytearray()
        while (byte := source.chunk(1)) != b" ":
            key += byte
            source.expect(len(key) < _BLOCK_BYTES)
        source.key = key.decode(errors="replace").strip()
        source.expect(source.chunk(len(FST_SIGNATURE)) == FST_SIGNATURE)
        fst = source.fst()
        plain = fst.arc_type.startswith("lattice")
        rows = [
            _Row(0, *arc[:2], str(arc.output), _framed(arc.weight, arc.input if plain else 0))
            for arc in fst.arcs
        ]
        rows += (_Row(0, state, END, "0", weight) for state, weight in enumerate(fst.finals))
        graph = Graph(source, source.key, fst.start)
        graph.epsilons_are_silence = not plain
        yield _lattice(graph, rows, source, fst.output_words or words)


def _text(
    source: Source, blocks: Iterable[str], words: dict[int, str], lattices: bool
) -> Iterator[Lattice]:
    graph, has_words = None, False
    rows: list[_Row] = []
    for fields in map(fields_of, source.lines(blocks, _LONGEST_LINE)):
        if graph is None:
            if len(fields) > 1:
                raise source.error("expected a key alone on its line. Is this a Kaldi archive?")
            if fields:
                graph, rows = Graph(source, fields[0]), []
                graph.epsilons_are_silence = lattices
        elif fields:
            rows.append(_lattice_row(fields, graph, source) if lattices else _row(fields, source))
            source.check_size(len(rows) - 1)
            # `int2sym.pl` puts words in place of labels. Some words are numbers, but not all.
            has_words = has_words or not is_index(rows[-1].label)
        else:
            yield _lattice(graph, rows, source, None if has_words else words)
            graph = None
    if graph:
        if not rows:
            raise source.error("the lattice has no final state. Is the file cut short?")
        yield _lattice(graph, rows, source, None if has_words else words)


def _row(fields: list[str], source: Source) -> _Row:
    """Parse a line of an FST."""
    if len(fields) > 1 and _LATTICE_WEIGHT.fullmatch(fields[-1]):
        raise source.error("this weight is a lattice's. Read the file with --from kaldi-lattice.")
    if len(fields) not in (1, 2, 4, 5):
        raise source.error("expected `source target input output [cost]` or `state [cost]`")
    state = source.index(fields[0])
    weight = Weight(source.cost(fields[-1]) if len(fields) in (2, 5) else 0.0)
    if len(fields) <= 2:
        return _Row(source.line, state, END, "0", weight)
    return _Row(source.line, state, source.index(fields[1]), fields[3], weight)


def _lattice_row(fields: list[str], graph: Graph, source: Source) -> _Row:
    """Parse a line of a lattice. One with two labels shows that the lattice is not compact."""
    weighted = len(fields) > 1 and _LATTICE_WEIGHT.fullmatch(fields[-1])
    cost, acoustic, *ids = fields.pop().split(",") if weighted else ["0", "0"]
    if len(ids) > 1 or len(fields) not in (1, 3, 4):
        raise source.error(
            f"expected `source target word [graph,acoustic,ids]`, found {shown(' '.join(fields))}"
        )
    frames = len(ids[0].split("_")) if any(ids) else 0
    state = source.index(fields[0])
    weight = Weight(source.cost(cost), source.cost(acoustic), frames)
    if len(fields) == 1:
        return _Row(source.line, state, END, "0", weight)
    if len(fields) == 4:
        graph.epsilons_are_silence = False  # Here a word's later frames are on empty arcs.
        weight = _framed(weight, source.index(fields[2], "a transition id"))
    return _Row(source.line, state, source.index(fields[1]), fields[-1], weight)


def _framed(weight: Weight, transition_id: int) -> Weight:
    """The weight of an arc of a plain lattice, which lasts one frame if it has a transition id."""
    return weight._replace(frames=1) if transition_id else weight


def _lattice(
    graph: Graph, rows: list[_Row], source: Source, words: dict[int, str] | None
) -> Lattice:
    """Build one lattice from its rows. `words` is None if the labels are words already."""
    options, last_line = source.options, source.line
    scale = 1.0 if options.acoustic_scale is None else options.acoustic_scale
    for source.line, state, target, label, weight in rows:
        cost, acoustic = source.cost(weight.cost), source.cost(weight.acoustic)
        acoustic = acoustic if acoustic == inf else scale * acoustic
        if target == END:
            graph.set_final(state, cost + acoustic, acoustic)
        else:
            graph.add(state, target, _word(label, words, source), cost + acoustic, acoustic)
        graph.durations[state, target] = weight.frames * (options.frame_shift or _FRAME_SECONDS)
    source.line = last_line
    return graph.lattice_or_nothing()


def _word(label: str, words: dict[int, str] | None, source: Source) -> str:
    if words is None:
        return label
    if not words and label != "0":
        raise UsageError(
            f"{source.path or 'stdin'}: no words.txt is beside it. "
            "Give its table with --from-symbols."
        )
    return source.word(label, words)
