"""JSON Lines: one object per sentence. Built by hand, which is several times faster than `json`."""

from functools import partial
from json.encoder import encode_basestring as quoted
from typing import Any

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.machines.memo import Memo

FORMAT_VERSION = 1


def _closing_fields(fields: tuple[Any, ...], explain: bool) -> str:
    cost, *texts = fields
    named = zip(Arc._fields[6:], texts, strict=True)
    shown = [(key, text) for key, text in named if text and (explain or key != "rule")]
    return f'"cost":{cost!r}' + "".join(f',"{key}":{quoted(text)}' for key, text in shown)


_CLOSINGS = [Memo(partial(_closing_fields, explain=on), capacity=20_000) for on in (False, True)]


def render(lattice: Lattice, explain: bool = False) -> str:
    closing = _CLOSINGS[explain]
    arcs = [
        f'{{"from":{arc[0]},"to":{arc[1]},"form":{quoted(arc[2])},'
        f'"start":{arc[3]},"end":{arc[4]},{closing[arc[5:]]}}}'
        for arc in lattice.arcs
    ]
    tokens = [f"[{start},{end}]" for start, end in lattice.tokens]
    best = map(str, paths.best_path(lattice.arcs))
    return (
        f'{{"id":{quoted(lattice.id)},"version":{FORMAT_VERSION},"lang":{quoted(lattice.lang)},'
        f'"start":{lattice.start},"end":{lattice.end},"text":{quoted(lattice.text)},'
        f'"tokens":[{",".join(tokens)}],"arcs":[{",".join(arcs)}],"best":[{",".join(best)}]}}\n'
    )
