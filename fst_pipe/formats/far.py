"""An OpenFst archive: one acceptor a sentence, with a symbol table and an index beside it."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import TextIO

import pywrapfst

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import text_output, written_aside
from fst_pipe.formats import jsonl
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source, shown
from fst_pipe.formats.symbols import LabellingWriter, input_words, side_file
from fst_pipe.formats.writer import Entry, key_of, ranked
from fst_pipe.lattice import Lattice

# The first bytes of the two kinds of archive, and of a single FST.
_SIGNATURES = b"\x5c\xf3\xb2\x7e", b"\x5c\x51\x56\x00", b"\xd6\xfd\xb2\x7e"
# OpenFst's default rounds weights to a thousandth at every state, which adds up along a path.
_DELTA = 1e-6


class FormatWriter(LabellingWriter):
    def __init__(self, options: FormatOptions) -> None:
        super().__init__(options)
        self._index = jsonl.FormatWriter(options)

    def render(self, lattice: Lattice) -> str:
        """The index's line, then the arcs."""
        return self._index.render(lattice) + super().render(lattice)

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source} {target} {label} {cost}\n"

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path is None or (path.exists() and not path.is_file()):
            raise UsageError("an FST archive must go to a file. Name one: -o lattices.far")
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
        for name, rank, rendered in ranked(entries):
            key = key_of(rank)
            line, _, arcs = rendered.partition("\n")
            index.write(self._index.named(name, rank, f'"key":"{key}",{line}\n'))
            compiler.write(self.named(name, rank, arcs))
            fst = compiler.compile()
            if self.options.determinize:
                fst = pywrapfst.determinize(fst, delta=_DELTA).minimize(delta=_DELTA).topsort()
            archive[key] = fst
        return key  # Leaving closes the archive, which has no method for that.


class _Archive(Source):
    """Has keys where other files have lines."""

    key = ""

    def error(self, cause: str, line: int | None = None) -> FstPipeError:
        return FstPipeError(f"{self.path}: FST {shown(self.key)}: {cause}")


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    if path is None or (path.exists() and not path.is_file()):
        raise UsageError("an FST archive cannot be read from a pipe. Name its file.")
    with path.open("rb") as file:
        head = file.read(len(_SIGNATURES[0]))
    if head not in _SIGNATURES:
        raise FstPipeError(f"{path}: not an OpenFst archive or FST.")
    source, words = _Archive(path, options), input_words(path, options, ".syms")
    damaged = FstPipeError(f"{path}: the archive is damaged or cut short.")
    try:
        archive = pywrapfst.FarReader.open(str(path))
        while not archive.done():
            source.key = archive.get_key()
            yield _lattice(archive.get_fst(), words, source)
            archive.next()
    except (pywrapfst.FstError, UnicodeDecodeError, MemoryError) as error:
        raise damaged from error
    if archive.error():
        raise damaged


def _lattice(fst: pywrapfst.Fst, words: dict[int, str], source: _Archive) -> Lattice:
    """A transducer gives its output side."""
    if (own := fst.output_symbols()) is not None:
        words = dict(iter(own))
    if not words:
        raise source.error("it has no symbols. Give its table with --from-symbols.")
    graph = Graph(source, source.key, fst.start())
    for state in fst.states():
        for arc in fst.arcs(state):
            word = source.word(str(arc.olabel), words)
            graph.add(state, arc.nextstate, word, source.number(arc.weight.to_string()))
        if (weight := fst.final(state).to_string()) != "Infinity":
            graph.set_final(state, source.number(weight))
    return graph.lattice()
