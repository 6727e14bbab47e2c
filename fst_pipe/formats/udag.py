"""SxPipe's list of transitions, as its `dag2udag` prints it. A comment line holds the costs."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from fst_pipe.formats.escapes import EMPTY_WORDS, form_of, word_of
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import RANK, Writer
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.lines import shown

_BEGIN, _END, _COSTS = "##DAG BEGIN", "##DAG END", "# costs ="
_PROTECTED = {"{": "_ACC_O", "}": "_ACC_F", "_": "_UNDERSCORE"}
_UNPROTECTED = {word: form for form, word in _PROTECTED.items()}
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_IN_COMMENT = str.maketrans(_ENTITIES | {char: f"\\{char}" for char in "\\%{}"})
_COMMENT_ESCAPES = {escape: char for char, escape in _ENTITIES.items()}
_TOKEN = re.compile(r'<F id="E\d{1,9}F(\d{1,9})">([^<]++)</F>')


class FormatWriter(Writer):
    """Writes a block of transitions for each lattice. Its states count from 1."""

    def named(self, name: str, rank: int, rendered: str) -> str:
        return rendered.replace(RANK, str(rank))

    def render(self, lattice: Lattice) -> str:
        lines = [_BEGIN]
        if any(arc.cost for arc in lattice.arcs):
            lines.append(" ".join([_COSTS, *(f"{arc.cost:.12g}" for arc in lattice.arcs)]))
        for arc, comment in zip(lattice.arcs, comments(lattice), strict=True):
            lines.append(f"{arc.source + 1}\t{comment} {sxpipe_word(arc.form)} \t{arc.target + 1}")
        return "\n".join([*lines, _END, ""])


def comments(lattice: Lattice) -> Iterator[str]:
    """For each arc, SxPipe's comment, which lists the tokens that the arc covers."""
    texts = (one_line(lattice.surface(*span)).translate(_IN_COMMENT) for span in lattice.tokens)
    tokens = [f'<F id="E{RANK}F{number}">{text}</F>' for number, text in enumerate(texts, 1)]
    for arc in lattice.arcs:
        covered = tokens_under(lattice, arc.start, arc.end)
        yield "{" + " ".join(tokens[covered.start : covered.stop]) + "}"


def sxpipe_word(form: str) -> str:
    """A form as SxPipe spells it. One that looks like its name for a brace is escaped."""
    if form in _UNPROTECTED:
        return f"%5F{form[1:].replace('_', '%5F')}"
    return _PROTECTED.get(form) or word_of(form)


class _Block:
    """Collects the lines between `##DAG BEGIN` and `##DAG END`."""

    def __init__(self, source: Source) -> None:
        self.costs: list[float] = []
        self._source = source
        self._graph = Graph(source, start=1)
        self._tokens: dict[int, str] = {}
        self._covered: list[list[int]] = []

    def add(self, line: str) -> None:
        source = self._source
        fields = line.split(maxsplit=1)
        fields[1:] = fields[-1].rsplit(maxsplit=1)
        if len(fields) != 3:
            raise source.error(f"expected `state label state`, found {shown(line)}")
        comment, word = _comment_and_word(fields[1], source)
        tokens = {int(number): _unescaped(text) for number, text in _TOKEN.findall(comment)}
        self._tokens |= tokens
        self._covered.append(sorted(tokens))
        form = "" if word in EMPTY_WORDS else _UNPROTECTED.get(word) or form_of(word)
        arc = Arc(source.index(fields[0]), source.index(fields[2]), form, 0, 0, 0.0, "word")
        self._graph.add_arc(arc)

    def lattice(self) -> Lattice:
        graph = self._graph
        if self.costs:
            if len(self.costs) != len(graph.arcs):
                cause = f"{len(self.costs)} costs are listed for {len(graph.arcs)} transitions"
                raise self._source.error(cause)
            graph.arcs = [a._replace(cost=c) for a, c in zip(graph.arcs, self.costs, strict=True)]
        words = zip(graph.arcs, self._covered, strict=True)
        if self._tokens and all(covered for arc, covered in words if arc.form):
            self._tie_to_tokens()
        graph.set_final(max((arc.target for arc in graph.arcs), default=1))
        return graph.lattice()

    def _tie_to_tokens(self) -> None:
        """Give the graph a text and offsets, which the format lacks, from its tokens."""
        graph, tokens = self._graph, dict(sorted(self._tokens.items()))
        starts = accumulate((len(text) + 1 for text in tokens.values()), initial=0)
        spans = {n: (at, at + len(tokens[n])) for n, at in zip(tokens, starts, strict=False)}
        graph.set_text(" ".join(tokens.values()), 0, spans.values())
        graph.arcs = [
            arc._replace(start=spans[covered[0]][0], end=spans[covered[-1]][1]) if covered else arc
            for arc, covered in zip(graph.arcs, self._covered, strict=True)
        ]


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    block = None
    for line in filter(None, map(str.strip, source.lines())):
        if line.startswith("#") and line not in (_BEGIN, _END):
            if block and line.startswith(_COSTS):
                block.costs = list(map(source.number, line.removeprefix(_COSTS).split()))
        elif (line == _BEGIN) != (block is None):
            raise source.error(f"expected {_END if block else _BEGIN}, found {shown(line)}")
        elif block is None:
            block = _Block(source)
        elif line == _END:
            yield block.lattice()
            block = None
        else:
            block.add(line)
    if block:
        raise source.error(f"{_END} is missing. Is the file cut short?")


def _comment_and_word(label: str, source: Source) -> tuple[str, str]:
    """Split a transition's label into its comment and its word. What follows is dropped."""
    end = depth = 0
    if label.startswith("{"):
        for brace in re.finditer(r"\\.|[{}]", label):
            depth += (brace[0] == "{") - (brace[0] == "}")
            if not depth:
                end = brace.end()
                break
    words = label[end:].split(maxsplit=1)
    if depth or not words:
        raise source.error("expected a closed {comment}, then a word")
    return label[:end], words[0]


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)|&(?:amp|lt|gt);", lambda c: c[1] or _COMMENT_ESCAPES[c[0]], text)
