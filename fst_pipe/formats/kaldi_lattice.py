"""Kaldi's text archive of lattices: written compact, read in either kind."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from fst_pipe.formats import kaldi
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.lattice import Lattice
from fst_pipe.reading.lines import shown

# Kaldi's usual frame shift. An archive does not record its own.
_FRAME_SECONDS = 0.01


class FormatWriter(kaldi.FormatWriter):
    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{label}\t{cost},0,\n"


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    scale = 1.0 if options.acoustic_scale is None else options.acoustic_scale
    return kaldi.read_archive(path, options, partial(_read_line, scale))


def _read_line(
    scale: float, fields: list[str], graph: Graph, source: Source, words: dict[int, str]
) -> None:
    weight = fields.pop().split(",") if len(fields) > 1 and "," in fields[-1] else ["0", "0"]
    if len(weight) > 3 or len(fields) not in (1, 3, 4):
        raise source.error(
            f"expected `source target word [graph,acoustic,ids]`, found {shown(' '.join(fields))}"
        )
    cost = source.number(weight[0]) + scale * source.number(weight[1])
    state = source.index(fields[0])
    if len(fields) == 1:
        graph.set_final(state, cost)
        return
    target = source.index(fields[1])
    graph.add(state, target, source.word(fields[-1], words), cost)
    # Each transition id is one frame: a compact lattice lists them, a plain one reads one an arc.
    listed = len(weight[2].split("_")) if weight[2:] not in ([], [""]) else 0
    frames = source.index(fields[2], "a label") > 0 if len(fields) == 4 else listed
    graph.durations[state, target] = frames * _FRAME_SECONDS
