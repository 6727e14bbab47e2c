"""The FSTs of an OpenFst archive, or a single FST, as lattices."""

from collections.abc import Iterator
from pathlib import Path

from fst_pipe.files import FST_SIGNATURE, LIST_SIGNATURE, TABLE_SIGNATURE
from fst_pipe.formats.binary_fst import BinaryFst, FstFile
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.symbols import input_words
from fst_pipe.lattice import Lattice
from fst_pipe.reading.inputs import open_binary


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    with open_binary(path) as file:
        source = FstFile(path, options, file)
        signature = source.chunk(len(FST_SIGNATURE)) if file.peek(1) else b""
        if signature not in (TABLE_SIGNATURE, LIST_SIGNATURE, FST_SIGNATURE):
            raise source.error("not an OpenFst archive or FST")
        given = input_words(path, options, ".syms")
        first = None
        is_alone, indexed = signature == FST_SIGNATURE, signature == TABLE_SIGNATURE
        for fst in [source.fst()] if is_alone else _archived(source, indexed=indexed):
            first = first or fst
            # `farcompilestrings` gives the table to the first FST only.
            words = _own_words(fst, fst) or given or _own_words(fst, first)
            yield _lattice(fst, words, source)


def _archived(source: FstFile, *, indexed: bool) -> Iterator[BinaryFst]:
    """Yield each FST of an archive, with `source.key` set to its key. The index is only checked."""
    count = 0
    source.take("i")  # The version.
    while True:
        [length] = source.take("i")
        if not length and not indexed:
            return
        # Where a key's length would be, the index begins with the 64-bit number of entries.
        if indexed and length == count and source.file.peek(1)[:1] == b"\0":
            source.expect(source.take(f"i{8 * count}xq") == (0, count))
            return
        source.key = source.chunk(length).decode(errors="replace")
        source.expect(source.chunk(len(FST_SIGNATURE)) == FST_SIGNATURE)
        count += 1
        yield source.fst()


def _own_words(fst: BinaryFst, owner: BinaryFst) -> dict[int, str]:
    """The words for the output labels of `fst`, from the tables that `owner` carries.

    An input table serves only if `fst` is an acceptor.
    """
    if owner.output_words or not owner.input_words:
        return owner.output_words
    return owner.input_words if all(arc.input == arc.output for arc in fst.arcs) else {}


def _lattice(fst: BinaryFst, words: dict[int, str], source: FstFile) -> Lattice:
    if "lattice" in fst.arc_type:
        raise source.error("this is one of Kaldi's lattices. Use --from kaldi-lattice.")
    if not words and any(arc.output for arc in fst.arcs):
        raise source.error("it has no output symbols. Give its table with --from-symbols.")
    graph = Graph(source, source.key, fst.start)
    for arc in fst.arcs:
        word = source.word(str(arc.output), words)
        graph.add(arc.source, arc.target, word, source.cost(arc.weight.cost))
    for state, weight in enumerate(fst.finals):
        graph.set_final(state, source.cost(weight.cost))
    return graph.lattice_or_nothing()
