"""JSON Lines: one object per sentence. The kernel writes all of a line but its id."""

import json
from collections.abc import Iterable, Iterator
from json.encoder import encode_basestring as quoted
from pathlib import Path
from typing import Any, get_args

from fst_pipe import kernel
from fst_pipe.files import binary_output
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.writer import BaseWriter, Entry
from fst_pipe.lattice import Arc, Chunk, Edit, Kind, Lattice

FORMAT_VERSION = kernel.JSON_VERSION
_CHUNK_KEYS = "label", "from", "to", "start", "end", "head"


class FormatWriter(BaseWriter[bytes]):
    """Writes a line for each lattice. A rendering holds the fields that follow the id."""

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self.kernel_writer: kernel.JsonWriter = kernel.JsonWriter(options.explain)

    def render(self, lattice: Lattice) -> bytes:
        return self.kernel_writer.write(
            lattice.lang, lattice.end, lattice.text, lattice._as_packed()
        )

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        with binary_output(path) as file:
            file.writelines(named(name, fields) for name, fields in entries if name is not None)


def named(name: str, fields: bytes) -> bytes:
    """A whole line, from a lattice's id and its rendering."""
    return b'{"id":%b,%b}\n' % (quoted(name).encode(errors="replace"), fields)


def record_of(lattice: Lattice, *, explain: bool) -> dict[str, Any]:
    """The object of a lattice's line, as a dict."""
    fields = FormatWriter(FormatOptions(explain=explain)).render(lattice)
    record: dict[str, Any] = json.loads(named(lattice.id, fields))
    return record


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
        if key in record.fields and key not in ("edits", "fields")
    }
    named = _Record(take("fields", dict, {}), source)
    details["fields"] = tuple((name, named.take(name, str)) for name in named.fields)
    edits = (_Record(fields, source).take for fields in take("edits", list, []))
    details["edits"] = tuple(Edit(e("start", int), e("end", int), e("text", str)) for e in edits)
    return Arc(*place, *span, source.number(take("cost", float, 0)), kind, **details)
