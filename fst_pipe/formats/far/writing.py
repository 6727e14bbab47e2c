"""The archive, its table and its index, written together."""

import errno
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import TextIO

import pywrapfst

from fst_pipe.errors import UsageError
from fst_pipe.files import text_output, written_aside
from fst_pipe.formats import jsonl
from fst_pipe.formats.keys import in_key_order, keyed
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.symbols import LabellingWriter, side_file
from fst_pipe.formats.writer import Entry, ranked
from fst_pipe.lattice import Lattice

# OpenFst's default rounds weights to a thousandth at every state, which adds up along a path.
_DELTA = 1e-6


class FormatWriter(LabellingWriter):
    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._index = jsonl.FormatWriter(options)

    def render(self, lattice: Lattice) -> str:
        """The index's line, then the arcs."""
        lattice = self.symbols.fitted(lattice)
        return self._index.render(lattice) + self.arcs_of(lattice)

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source} {target} {label} {cost}\n"

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path is None or (path.exists() and not path.is_file()):
            raise UsageError("an FST archive must go to a file. Name one: -o lattices.far")
        entries = in_key_order(entries, keep_ids=self.options.keep_ids)
        # Nothing is renamed until all three files are whole.
        with ExitStack() as outputs:
            scratch = outputs.enter_context(written_aside(path))
            scratch.touch()  # OpenFst would not say why it cannot.
            index = outputs.enter_context(text_output(side_file(path, ".index.jsonl")))
            try:
                last_key = self._fill(scratch, self.then_table(entries, path, outputs), index)
                whole = not last_key or pywrapfst.FarReader.open(str(scratch)).find(last_key)
            except pywrapfst.FstError:
                whole = False
            if not whole:
                raise OSError(errno.EIO, "Could not be written. Is the disk full?", str(path))
            index.flush()

    def _fill(self, path: Path, entries: Iterable[Entry], index: TextIO) -> str:
        arc_type = self.options.arc_type
        archive = pywrapfst.FarWriter.create(str(path), arc_type, "sttable")
        compiler = pywrapfst.Compiler(arc_type=arc_type, acceptor=True, keep_state_numbering=True)
        key = ""
        for key, name, rank, rendered in keyed(ranked(entries), keep_ids=self.options.keep_ids):
            line, _, arcs = rendered.partition("\n")
            index.write(self._index.named(name, rank, f'"key":"{key}",{line}\n'))
            compiler.write(self.named(name, rank, arcs))
            fst = compiler.compile()
            if self.options.determinize:
                fst = pywrapfst.determinize(fst, delta=_DELTA).minimize(delta=_DELTA).topsort()
            archive[key] = fst
        return key  # Leaving closes the archive, which has no method for that.
