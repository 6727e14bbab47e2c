"""JSON Lines: one object per sentence. Built by hand, which is several times faster than `json`."""

import json
from functools import partial
from json.encoder import encode_basestring as quoted
from typing import Any

from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.machines.memo import Memo

FORMAT_VERSION = 1
_CHUNK_KEYS = "label", "from", "to", "start", "end", "head"


def _closing_fields(fields: tuple[Any, ...], explain: bool) -> str:
    cost, *texts = fields
    named = zip(Arc._fields[6:], texts, strict=True)
    shown = [(key, text) for key, text in named if text and (explain or key != "rule")]
    return f'"cost":{cost!r}' + "".join(f',"{key}":{quoted(text)}' for key, text in shown)


_CLOSINGS = [Memo(partial(_closing_fields, explain=on), capacity=20_000) for on in (False, True)]


class FormatWriter(Writer):
    def named(self, name: str, rank: int, rendered: str) -> str:
        return f'{{"id":{quoted(name)},{rendered}'

    def render(self, lattice: Lattice) -> str:
        closing = _CLOSINGS[self.options.explain]
        arcs = [
            f'{{"from":{arc[0]},"to":{arc[1]},"form":{quoted(arc[2])},'
            f'"start":{arc[3]},"end":{arc[4]},{closing[arc[5:]]}}}'
            for arc in lattice.arcs
        ]
        tokens = [f"[{start},{end}]" for start, end in lattice.tokens]
        best = map(str, paths.best_path(lattice.arcs))
        layers = "" if lattice.times is None and lattice.chunks is None else _layers(lattice)
        return (
            f'"version":{FORMAT_VERSION},"lang":{quoted(lattice.lang)},'
            f'"start":{lattice.start},"end":{lattice.end},"text":{quoted(lattice.text)},'
            f'"tokens":[{",".join(tokens)}],"arcs":[{",".join(arcs)}],'
            f'"best":[{",".join(best)}]{layers}}}\n'
        )


def _layers(lattice: Lattice) -> str:
    chunks = lattice.chunks and [dict(zip(_CHUNK_KEYS, c, strict=True)) for c in lattice.chunks]
    return "".join(
        f',"{key}":{json.dumps(layer, ensure_ascii=False, separators=(",", ":"))}'
        for key, layer in (("times", lattice.times), ("chunks", chunks))
        if layer is not None
    )
