"""Writes the archive, its symbol table and its index together."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from fst_pipe import kernel
from fst_pipe.errors import UsageError
from fst_pipe.files import (
    binary_output,
    check_side_file,
    side_file,
    write_fst_archive,
    written_aside,
)
from fst_pipe.formats import jsonl
from fst_pipe.formats.escapes import word_of
from fst_pipe.formats.keys import in_key_order, keyed
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.symbols import Symbols
from fst_pipe.formats.writer import BaseWriter, Entry, ranked
from fst_pipe.lattice import Lattice

# OpenFst's default rounds weights to a thousandth at every state, which adds up along a path.
_DELTA = 1e-6


class FormatWriter(BaseWriter[tuple[bytes, bytes]]):
    """Writes an acceptor and a line of the index for each lattice.

    A rendering is that line and a draft of the FST. Words get their labels only in `write`, since
    one table serves all the lattices.
    """

    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._symbols = Symbols.of(options)
        self._index = jsonl.FormatWriter(options)

    def render(self, lattice: Lattice) -> tuple[bytes, bytes]:
        spelt = lattice
        if self._symbols.path:
            lattice, words = self._symbols.fitted(lattice)
            arcs = [arc._replace(form=word) for arc, word in zip(lattice.arcs, words, strict=True)]
            spelt = replace(lattice, arcs=arcs)
        return self._index.render(lattice), spelt._as_packed().acceptor_draft()

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path is None or (path.exists() and not path.is_file()):
            raise UsageError("an FST archive must go to a file. Name one: -o lattices.far")
        entries = in_key_order(entries, keep_ids=self.options.keep_ids)
        index_path = side_file(path, ".index.jsonl")
        check_side_file(index_path, path)
        # Nothing is renamed until all three files are whole.
        with ExitStack() as outputs:
            scratch = outputs.enter_context(written_aside(path))
            index = outputs.enter_context(binary_output(index_path))
            entries = self._symbols.then_table(entries, path, ".syms", outputs)
            write_fst_archive(scratch, self._fsts(entries, index))
            index.flush()

    def _fsts(self, entries: Iterable[Entry], index: BinaryIO) -> Iterator[tuple[str, bytes]]:
        symbols = self._symbols
        grows = not symbols.path
        spelling = word_of if grows else str
        writer = kernel.FstWriter(
            self.options.arc_type, lambda form: symbols.entry(spelling(form))[1], grows
        )
        for key, name, _, (line, draft) in keyed(ranked(entries), keep_ids=self.options.keep_ids):
            index.write(jsonl.named(name, f'"key":"{key}",'.encode() + line))
            fst = writer.write(draft)
            yield key, _determinized(fst) if self.options.determinize else fst


def _determinized(serialised: bytes) -> bytes:
    import pywrapfst

    fst = pywrapfst.determinize(pywrapfst.Fst.read_from_string(serialised), delta=_DELTA)
    return fst.minimize(delta=_DELTA).topsort().write_to_string()
