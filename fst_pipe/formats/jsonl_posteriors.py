"""JSON Lines with each arc's posterior. It is apart so that the plain writer stays fast."""

import json

from fst_pipe.formats import jsonl
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.posteriors import posteriors


class FormatWriter(Writer):
    """Writes the lines of `jsonl`, with a `posterior` added to each arc."""

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._plain = jsonl.FormatWriter(options)

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f'{{"id":{json.dumps(name, ensure_ascii=False)},{rendered[1:]}\n'

    def render(self, lattice: Lattice) -> str:
        record = json.loads(b"{%b}" % self._plain.render(lattice))
        shares = posteriors(lattice, self.options.posterior_scale)
        for arc, posterior in zip(record["arcs"], shares, strict=True):
            arc["posterior"] = float(f"{posterior:.6g}")
        return json.dumps(record, ensure_ascii=False, separators=(",", ":"))
