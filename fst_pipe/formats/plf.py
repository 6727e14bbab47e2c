"""The Python Lattice Format of Moses and cdec: nested tuples, one lattice a line."""

import logging
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fst_pipe.formats.escapes import word_of
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.plf_jumps import within_jump
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.lines import shown

# It looks like Python, but is matched piece by piece and never evaluated.
_ARC = re.compile(r"""\s*+\(\s*+('(?:\\.|[^'\\])*+'|"(?:\\.|[^"\\])*+")\s*+,([^()]*+)\)\s*+,?""")
_OPEN = re.compile(r"\s*+\(")
_CLOSE = re.compile(r"\s*+\)\s*+,?")
_FEATURE_NAME = re.compile(r"'[^']*+'\s*+:|[{}]|(?<![^\s,])[^\s,=]++=")
# The highest cost that is written as a probability: that of a dearer arc would be read as 0.
_DEAREST = 80.0
# Moses refuses a longer jump, unless its `max-phrase-length` is raised.
_MOSES_JUMP = 20
# In Moses a bar parts a word's factors.
_BAR = "&#124;"

_log = logging.getLogger("fst_pipe")


class FormatWriter(Writer):
    """Writes a line for each lattice, with scores for cdec or for Moses."""

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._for_moses = options.plf_scores == "probability"
        default = _MOSES_JUMP if self._for_moses else 0
        self._longest = default if options.max_jump is None else options.max_jump
        self._warned = False

    def render(self, lattice: Lattice) -> str:
        lattice = self._thinned(lattice)
        nodes: list[list[str]] = [[] for _ in range(lattice.final)]
        for arc in lattice.arcs:
            word = word_of(arc.form).replace("\\", "\\\\").replace("'", "\\'")
            word = word.replace(_BAR, f"%26{_BAR[1:]}").replace("|", _BAR)
            score = repr(0.0 - arc.cost)
            if self._for_moses:
                score = f"{math.exp(-min(arc.cost, _DEAREST)):.6g}"
            nodes[arc.source].append(f"('{word}',{score},{arc.target - arc.source}),")
        return "(" + "".join(f"({''.join(arcs)})," for arcs in nodes) + ")\n"

    def _thinned(self, lattice: Lattice) -> Lattice:
        """The lattice without the arcs that jump too far. The first such loss is reported."""
        thinned = within_jump(lattice, self._longest) if self._longest else lattice
        if thinned is not lattice and not self._warned:
            self._warned = True
            _log.warning(
                "some rivals were left out, so that no arc jumps more than %d states. To keep "
                "them, give --max-jump 0 and raise Moses's -max-phrase-length.",
                self._longest,
            )
        return thinned


class _Arc(NamedTuple):
    """An arc as the file has it. The costs of its scores are summed."""

    source: int
    target: int
    word: str
    scores: list[float]


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    meaning = options.from_plf_scores
    # Unless the option says, the first line with a score other than 0 settles what scores mean.
    for line in source.lines():
        # A blank line is an empty lattice: lines must stay aligned with their translations.
        arcs, final = _parsed(line.strip() or "()", source)
        scores = [score for arc in arcs for score in arc.scores]
        if not meaning and any(scores):
            meaning = "probability" if all(0 <= score <= 1 for score in scores) else "log"
            if meaning == "probability":
                _log.warning(
                    "%s:%d: the scores look like probabilities, and are read as such. "
                    "Say which they are with --from-plf-scores.",
                    path or "stdin",
                    source.line,
                )
        graph = Graph(source, start=0)
        for arc in arcs:
            cost = sum(_cost(score, meaning, source) for score in arc.scores)
            graph.add(arc.source, arc.target, arc.word, cost)
        graph.set_final(final)
        yield graph.lattice()


def _parsed(line: str, source: Source) -> tuple[list[_Arc], int]:
    """A line's arcs, and its last node."""

    def past(pattern: re.Pattern[str], expected: str) -> int:
        if found := pattern.match(line, at):
            return found.end()
        rest = shown(line[at:]) if line[at:] else "the end of the line"
        raise source.error(f"column {at + 1}: expected {expected}, found {rest}")

    arcs: list[_Arc] = []
    node = at = 0
    at = past(_OPEN, "'('")
    while opened := _OPEN.match(line, at):
        at = opened.end()
        while arc := _ARC.match(line, at):
            at = arc.end()
            *scores, distance = _FEATURE_NAME.sub("", arc[2]).strip().removesuffix(",").split(",")
            numbers = [-source.cost(score, negated=True) for score in scores]
            target = node + source.index(distance.strip(), "a distance")
            word = re.sub(r"\\(.)", r"\1", arc[1][1:-1]).replace(_BAR, "|")
            source.check_size(len(arcs))
            arcs.append(_Arc(node, target, word, numbers))
        at = past(_CLOSE, "('word', score, distance) or ')'")
        node += 1
        source.check_size(node)
    at = past(_CLOSE, "'(' or ')'")
    past(re.compile("$"), "the end of the line")
    if any(arc.target > node for arc in arcs):
        raise source.error("an arc's distance takes it past the last node")
    return arcs, node


def _cost(score: float, meaning: str | None, source: Source) -> float:
    if meaning != "probability":
        return -score
    if score < 0:
        raise source.error(
            f"{score} is not a probability. For logarithms, use --from-plf-scores log."
        )
    # As in Moses, an arc of probability 0 is very dear, but is still a way through.
    return -math.log(score) if score else _DEAREST
