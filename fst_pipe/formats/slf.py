"""HTK's Standard Lattice Format: written with words on nodes, read with them on nodes or links."""

import math
import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from fst_pipe.formats.escapes import as_key, word_of
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.lines import shown

_EMPTY = "!NULL"
_TARGET = attrgetter("target")
_FIELD = re.compile(
    r"""[ \t]*+(\w++)=("(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'|(?:\\.|[^ \t\\])++)(?=[ \t]|$)"""
)
_ESCAPE = re.compile(rb"\\([0-3][0-7]{2}|.)")
_SHORT_NAMES = {
    "VERSION": "V", "UTTERANCE": "U", "NODES": "N", "LINKS": "L", "time": "t", "WORD": "W",
    "START": "S", "END": "E", "acoustic": "a", "language": "l",
}  # fmt: skip


class FormatWriter(Writer):
    extension_in_folder = ".slf"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"VERSION=1.0\nUTTERANCE={_quoted(as_key(name) or str(rank))}\n{rendered}"

    def render(self, lattice: Lattice) -> str:
        """Each state is an empty node, and each arc a node between two of them."""
        nodes: list[str] = []
        links = []
        state_nodes = {0: 0}

        def add_node(word: str, state: int) -> int:
            time = f" t={lattice.times[state]!r}" if lattice.times else ""
            nodes.append(f"I={len(nodes)}{time} W={word}\n")
            return len(nodes) - 1

        add_node(_EMPTY, 0)
        for target, arcs in groupby(sorted(lattice.arcs, key=_TARGET), _TARGET):
            words = [(arc, add_node(_quoted(word_of(arc.form)), target)) for arc in arcs]
            state_nodes[target] = add_node(_EMPTY, target)
            for arc, node in words:
                links.append(f"S={state_nodes[arc.source]} E={node} l={0.0 - arc.cost!r}")
                links.append(f"S={node} E={state_nodes[target]} l=0.0")
        numbered = (f"J={number} {link}\n" for number, link in enumerate(links))
        return f"N={len(nodes)} L={len(links)}\n{''.join(nodes)}{''.join(numbered)}"


def _quoted(word: str) -> str:
    return re.sub(r"""^'|["\\]""", r"\\\g<0>", word)


class _Utterance:
    """The lines of one lattice, as they are read."""

    def __init__(self, source: Source, options: FormatOptions) -> None:
        self.header: dict[str, str] = {}
        self.nodes: dict[int, dict[str, str]] = {}
        self.links: list[tuple[int, dict[str, str]]] = []
        self._source = source
        self._acoustic_scale = options.acoustic_scale
        self._numbers: dict[str, float] = {}
        self._times: dict[int, float] = {}

    def add(self, fields: dict[str, str]) -> None:
        source = self._source
        if "I" not in fields and "J" not in fields:
            self._add_header(fields)
        elif not self._numbers.keys() >= {"N", "L"}:
            raise source.error("the size line (N= L=) must come before the nodes and links")
        elif "J" in fields:
            self.links.append((source.line, fields))
            if len(self.links) > self._numbers["L"]:
                raise source.error(f"there are more links than the {self.header['L']} announced")
        elif (node := self._node(fields, "I")) in self.nodes:
            raise source.error(f"node {node} is defined twice")
        else:
            self.nodes[node] = fields
            if "t" in fields:
                self._times[node] = source.number(fields["t"]) * self._numbers.get("tscale", 1)

    def lattice(self) -> Lattice:
        source, last_line = self._source, self._source.line
        sizes = self._numbers.get("N"), self._numbers.get("L")
        if len(self.links) != sizes[1] or (self.nodes and len(self.nodes) != sizes[0]):
            raise source.error(
                f"found {len(self.nodes)} nodes and {len(self.links)} links, for N="
                f"{self.header.get('N', '?')} L={self.header.get('L', '?')}. Is the file cut short?"
            )
        graph = Graph(source, self.header.get("U", ""))
        for source.line, link in self.links:
            target = self._node(link, "E")
            word = link.get("W") or self.nodes.get(target, {}).get("W", _EMPTY)
            graph.add(self._node(link, "S"), target, word, self._cost(link, word))
        source.line = last_line
        graph.times = self._times
        self._set_ends(graph)
        return graph.lattice()

    def _add_header(self, fields: dict[str, str]) -> None:
        source = self._source
        if "SUBLAT" in fields:
            raise source.error("sub-lattices are not read. Expand them first.")
        self.header |= fields
        for name, value in fields.items():
            if name in ("N", "L", "start", "end"):
                self._numbers[name] = count = source.index(value, f"a value for {name}")
                source.check_size(count)
            elif name in ("base", "lmscale", "acscale", "prscale", "wdpenalty", "tscale"):
                self._numbers[name] = source.number(value)
        if (base := self._numbers.get("base", 0)) < 0 or base == 1:
            raise source.error(f"{base} is no base for logarithms")

    def _node(self, fields: dict[str, str], name: str) -> int:
        node = self._source.index(fields.get(name, ""), f"a node in {name}=")
        if node >= self._numbers["N"]:
            raise self._source.error(f"there is no node {node}: N={self.header['N']}")
        return node

    def _cost(self, link: dict[str, str], word: str) -> float:
        setting, base = self._numbers.get, self._numbers.get("base", math.e)
        acoustic = setting("acscale", 1) if self._acoustic_scale is None else self._acoustic_scale
        scales = {"a": acoustic, "l": setting("lmscale", 1), "r": setting("prscale", 1)}
        scores = [(self._source.number(link[key]), scales[key]) for key in scales if key in link]
        if word != _EMPTY and setting("wdpenalty"):
            scores.append((self._numbers["wdpenalty"], 1))
        if base:
            return -math.log(base) * sum(score * scale for score, scale in scores)
        if any(score <= 0 for score, _ in scores):
            raise self._source.error("with base=0, scores are probabilities and must be above 0")
        return -sum(math.log(score) * scale for score, scale in scores)

    def _set_ends(self, graph: Graph) -> None:
        sources, targets = {arc.source for arc in graph.arcs}, {arc.target for arc in graph.arcs}
        starts = {int(self._numbers["start"])} if "start" in self._numbers else sources - targets
        ends = {int(self._numbers["end"])} if "end" in self._numbers else targets - sources
        if len(starts) > 1:
            raise self._source.error(f"{len(starts)} nodes have no link into them; one may start")
        graph.start = start = min(starts or sources or {0})
        # With no end, there is a cycle, which the graph will report; or no link at all.
        for end in ends or {start}:
            graph.set_final(end)
        if (word := self.nodes.get(start, {}).get("W", _EMPTY)) != _EMPTY:
            graph.add(-1, start, word, 0.0)
            graph.start, graph.times[-1] = -1, 0.0


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    utterance = _Utterance(source, options)
    for line in source.lines():
        if fields := _fields(line.strip(" \t"), source):
            # A header after the links begins the next lattice.
            if utterance.links and "I" not in fields and "J" not in fields:
                yield utterance.lattice()
                utterance = _Utterance(source, options)
            utterance.add(fields)
    if utterance.header:
        yield utterance.lattice()


def _fields(line: str, source: Source) -> dict[str, str]:
    fields, at = {}, 0
    while found := _FIELD.match(line, at):
        fields[_SHORT_NAMES.get(found[1], found[1])] = _unquoted(found[2])
        at = found.end()
    if (rest := line[at:].lstrip()) and not rest.startswith("#"):
        raise source.error(f"expected name=value, found {shown(rest)}")
    return fields


def _unquoted(value: str) -> str:
    if len(value) > 1 and value[0] == value[-1] and value[0] in "\"'":
        value = value[1:-1]
    if "\\" not in value:
        return value
    data = _ESCAPE.sub(lambda c: bytes([int(c[1], 8)]) if len(c[1]) > 1 else c[1], value.encode())
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")
