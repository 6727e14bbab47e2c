"""JSON Lines: one object per sentence. Built by hand, which is several times faster than `json`."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from json.encoder import encode_basestring as quoted
from pathlib import Path
from typing import Any, get_args

from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Chunk, Kind, Lattice, paths
from fst_pipe.lattice.spliced import Splice, SplicedLattice
from fst_pipe.memo import Memo

FORMAT_VERSION = 1
_CHUNK_KEYS = "label", "from", "to", "start", "end", "head"


def _closing_fields(fields: tuple[Any, ...], explain: bool) -> str:
    return ",".join(
        f'"{key}":{quoted(value) if isinstance(value, str) else repr(value)}'
        for key, value in zip(Arc._fields[5:], fields, strict=True)
        if value not in ("", None) and (explain or key != "rule")
    )


_CLOSINGS = [Memo(partial(_closing_fields, explain=on), capacity=20_000) for on in (False, True)]


class FormatWriter(Writer):
    def named(self, name: str, rank: int, rendered: str) -> str:
        return f'{{"id":{quoted(name)},{rendered}'

    def render(self, lattice: Lattice) -> str:
        explain = self.options.explain
        if isinstance(lattice, SplicedLattice) and not explain and (splice := lattice.splice):
            arcs, best = _spliced(splice)
        else:
            arcs, best = _arcs(lattice.arcs, explain), paths.best_path(lattice.arcs)
        tokens = ",[%d,%d]" * len(lattice.tokens) % tuple(chain.from_iterable(lattice.tokens))
        layers = "" if lattice.times is None and lattice.chunks is None else _layers(lattice)
        return (
            f'"version":{FORMAT_VERSION},"lang":{quoted(lattice.lang)},'
            f'"start":{lattice.start},"end":{lattice.end},"text":{quoted(lattice.text)},'
            f'"tokens":[{tokens[1:]}],"arcs":[{",".join(arcs)}],'
            f'"best":[{(",%d" * len(best) % tuple(best))[1:]}]{layers}}}\n'
        )


def _arcs(arcs: Sequence[Arc], explain: bool) -> list[str]:
    closing = _CLOSINGS[explain]
    return [
        f'{{"from":{arc[0]},"to":{arc[1]},"form":{quoted(arc[2])},'
        f'"start":{arc[3]},"end":{arc[4]},{closing[arc[5:]]}}}'
        for arc in arcs
    ]


def _spliced(splice: Splice) -> tuple[list[str], list[int]]:
    """The same arcs and best path, straight from the fragments."""
    closing = _CLOSINGS[False]
    for fragment in [fragment for fragment in splice.fragments if not fragment.rendered]:
        fragment.rendered = tuple(
            (*arc[:2], quoted(arc.form), *arc[3:5], closing[arc[5:]]) for arc in fragment.arcs
        )
    arcs = [
        f'{{"from":{state + source},"to":{state + target},"form":{form},'
        f'"start":{at + start},"end":{at + end},{rest}}}'
        for fragment, state, at in zip(*splice[:3], strict=False)
        for source, target, form, start, end, rest in fragment.rendered
    ]
    places, best = splice.indices()
    for place, bridge in zip(places, _arcs(splice.bridges, explain=False), strict=True):
        arcs.insert(place, bridge)
    return arcs, best


def _layers(lattice: Lattice) -> str:
    named = [dict(zip(_CHUNK_KEYS, chunk, strict=True)) for chunk in lattice.chunks or ()]
    chunks = None if lattice.chunks is None else named
    return "".join(
        f',"{key}":{json.dumps(layer, ensure_ascii=False, separators=(",", ":"))}'
        for key, layer in (("times", lattice.times), ("chunks", chunks))
        if layer is not None
    )


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    for line in source.lines():
        if not line.strip():
            continue
        try:
            record = json.loads(line)
        except (ValueError, RecursionError) as error:
            cause = getattr(error, "msg", "too deep or too long")
            raise source.error(f"not JSON, or cut short ({cause})") from error
        yield _lattice(_Record(record, source), source)


class _Record:
    """A JSON object whose fields are checked as they are taken."""

    def __init__(self, fields: Any, source: Source) -> None:
        if not isinstance(fields, dict):
            raise source.error("a lattice, an arc and a chunk must each be a JSON object")
        self.fields, self._source = fields, source

    def take(self, key: str, kind: type, default: Any = None) -> Any:
        value = self.fields.get(key, default)
        if type(value) is not kind and (type(value), kind) != (int, float):
            raise self._source.error(f'"{key}" is missing, or is not of type {kind.__name__}')
        return value


def _lattice(record: _Record, source: Source) -> Lattice:
    if (version := record.take("version", int, FORMAT_VERSION)) > FORMAT_VERSION:
        raise source.error(f"format version {version} is too new. Upgrade fst-pipe.")
    graph = Graph(source, record.take("id", str, ""), start=0)
    graph.lang = record.take("lang", str, "")
    for fields in record.take("arcs", list):
        graph.add_arc(_arc(_Record(fields, source), source))
    graph.set_final(max((arc.target for arc in graph.arcs), default=0))
    if "text" in record.fields:
        tokens = record.take("tokens", list)
        if not all(type(span) is list and list(map(type, span)) == [int, int] for span in tokens):
            raise source.error('"tokens" must hold pairs of offsets')
        graph.set_text(record.take("text", str), record.take("start", int, 0), map(tuple, tokens))
    graph.times = dict(enumerate(map(source.number, record.take("times", list, []))))
    if "chunks" in record.fields:
        chunks = (_Record(fields, source) for fields in record.take("chunks", list))
        graph.chunks = [
            Chunk(chunk.take("label", str), *(chunk.take(key, int) for key in _CHUNK_KEYS[1:]))
            for chunk in chunks
        ]
    return graph.lattice()


def _arc(record: _Record, source: Source) -> Arc:
    take = record.take
    if (kind := take("kind", str, "word")) not in get_args(Kind):
        raise source.error(f'"kind" must be one of {", ".join(get_args(Kind))}')
    place = take("from", int), take("to", int), take("form", str)
    span = take("start", int, 0), take("end", int, 0)
    details: dict[str, Any] = {
        key: source.number(take(key, float)) if default is None else take(key, str)
        for key, default in Arc._field_defaults.items()
        if key in record.fields
    }
    return Arc(*place, *span, source.number(take("cost", float, 0)), kind, **details)
