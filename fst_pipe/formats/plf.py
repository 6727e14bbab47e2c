"""The Python Lattice Format of Moses and cdec: nested tuples, one lattice a line."""

import math
import re
from collections.abc import Iterator
from pathlib import Path

from fst_pipe.formats.escapes import word_of
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.lines import shown

# It looks like Python, but is matched piece by piece and never evaluated.
_ARC = re.compile(r"""\s*+\(\s*+('(?:\\.|[^'\\])*+'|"(?:\\.|[^"\\])*+")\s*+,([^()]*+)\)\s*+,?""")
_OPEN = re.compile(r"\s*+\(")
_CLOSE = re.compile(r"\s*+\)\s*+,?")
_FEATURE_NAME = re.compile(r"'[^']*+'\s*+:|[{}]|(?<![^\s,])[^\s,=]++=")
# A dearer arc's probability would be written as 0.
_DEAREST = 80.0


class FormatWriter(Writer):
    def render(self, lattice: Lattice) -> str:
        nodes: list[list[str]] = [[] for _ in range(lattice.final)]
        for arc in lattice.arcs:
            word = word_of(arc.form).replace("\\", "\\\\").replace("'", "\\'")
            score = repr(0.0 - arc.cost)
            if self.options.plf_scores == "probability":
                score = f"{math.exp(-min(arc.cost, _DEAREST)):.6g}"
            nodes[arc.source].append(f"('{word}',{score},{arc.target - arc.source}),")
        return "(" + "".join(f"({''.join(arcs)})," for arcs in nodes) + ")\n"


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    for line in source.lines():
        # A blank line is an empty lattice: lines must stay aligned with their translations.
        yield _lattice(line.strip() or "()", source, options)


def _lattice(line: str, source: Source, options: FormatOptions) -> Lattice:
    def past(pattern: re.Pattern[str], expected: str) -> int:
        if found := pattern.match(line, at):
            return found.end()
        rest = shown(line[at:]) if line[at:] else "the end of the line"
        raise source.error(f"column {at + 1}: expected {expected}, found {rest}")

    graph = Graph(source, start=0)
    node = at = 0
    at = past(_OPEN, "'('")
    while opened := _OPEN.match(line, at):
        at = opened.end()
        while arc := _ARC.match(line, at):
            at = arc.end()
            *scores, distance = _FEATURE_NAME.sub("", arc[2]).strip().removesuffix(",").split(",")
            cost = sum(_cost(source.number(score), source, options) for score in scores)
            target = node + source.index(distance.strip(), "a distance")
            graph.add(node, target, re.sub(r"\\(.)", r"\1", arc[1][1:-1]), cost)
        at = past(_CLOSE, "('word', score, distance) or ')'")
        node += 1
        source.check_size(node)
    at = past(_CLOSE, "'(' or ')'")
    past(re.compile("$"), "the end of the line")
    if any(arc.target > node for arc in graph.arcs):
        raise source.error("an arc's distance takes it past the last node")
    graph.set_final(node)
    return graph.lattice()


def _cost(score: float, source: Source, options: FormatOptions) -> float:
    if options.plf_scores == "log":
        return -score
    if score <= 0:
        raise source.error(f"{score} is not a probability. For logarithms, use --plf-scores log.")
    return -math.log(score)
