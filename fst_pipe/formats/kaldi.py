"""Kaldi's text archive of FSTs. Labels are numbers, so a table of words goes with it."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.formats.escapes import as_key
from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.formats.symbols import LabellingWriter, fields_of, input_words
from fst_pipe.formats.writer import Entry
from fst_pipe.lattice import Lattice

# Adds one line's fields to a graph, given the words of the labels.
LineReader = Callable[[list[str], Graph, Source, dict[int, str]], None]


class FormatWriter(LabellingWriter):
    table_extension = ".words.txt"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"{as_key(name) or rank} \n{super().named(name, rank, rendered)}\n"

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{label}\t{label}\t{cost}\n"

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        if path is None and not self.options.symbols:
            raise UsageError(
                "a Kaldi archive holds numbers, not words. Name a file with -o, to get "
                "its table beside it, or give your decoder's table with --symbols."
            )
        super().write(entries, path)


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    return read_archive(path, options, _read_line)


def read_archive(
    path: Path | None, options: FormatOptions, read_line: LineReader
) -> Iterator[Lattice]:
    words = input_words(path, options, ".words.txt")
    if not words:
        raise UsageError(
            f"{path or 'stdin'}: no words.txt is beside it. Give its table with --from-symbols."
        )
    source = Source(path, options)
    graph = None
    for fields in map(fields_of, source.lines()):
        if graph is None:
            if len(fields) > 1:
                raise source.error("expected a key alone on its line. Is this a text archive?")
            graph = Graph(source, fields[0]) if fields else None
        elif fields:
            read_line(fields, graph, source, words)
        else:
            if not graph.arcs:  # Kaldi writes a failed decoding so.
                graph.set_final(0)
            yield graph.lattice()
            graph = None
    if graph:
        yield graph.lattice()


def _read_line(fields: list[str], graph: Graph, source: Source, words: dict[int, str]) -> None:
    state = source.index(fields[0])
    if "," in fields[-1]:
        raise source.error("this weight is a lattice's. Read the file with --from kaldi-lattice.")
    if len(fields) <= 2:
        graph.set_final(state, sum(map(source.number, fields[1:])))
    elif len(fields) in (4, 5):
        cost = sum(map(source.number, fields[4:]))
        graph.add(state, source.index(fields[1]), source.word(fields[3], words), cost)
    else:
        raise source.error("expected `source target input output [cost]` or `state [cost]`")
