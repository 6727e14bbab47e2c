"""OpenFst's text format, with words as labels. A blank line follows each lattice."""

import logging
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source, is_index
from fst_pipe.formats.symbols import LabellingWriter, input_words
from fst_pipe.lattice import Lattice
from fst_pipe.reading.lines import fields_of

_Row = tuple[int, list[str]]  # A line's number and its fields.

_log = logging.getLogger("fst_pipe")


class _Table(NamedTuple):
    """The symbol table of a file that is read. It is empty if there is none."""

    by_label: dict[int, str]
    words: set[str]
    given: bool  # By a flag, and not only found beside the file.

    def are_numbers(self, labels: Iterable[str]) -> bool:
        """Whether the labels are this table's numbers, and not words made of digits."""
        found = set(labels)
        are_words = not self.given and found <= self.words
        return bool(self.words) and all(map(is_index, found)) and not are_words


class FormatWriter(LabellingWriter):
    """Writes five columns, with the word as both labels."""

    extension_in_folder = ".att"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return super().named(name, rank, rendered) + "\n"

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{word}\t{word}\t{cost}\n"


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    words = input_words(path, options, ".syms")
    table = _Table(words, set(words.values()), bool(options.from_symbols or options.symbols))
    rows: list[_Row] = []
    for fields in map(fields_of, source.lines()):
        if fields and fields != ["--"]:  # HFST parts its machines so.
            rows.append((source.line, fields))
            source.check_size(len(rows))
        elif rows:
            yield _lattice(rows, table, source)
            rows = []
    if rows:
        yield _lattice(rows, table, source)


def _lattice(rows: list[_Row], table: _Table, source: Source) -> Lattice:
    """The lattice of one FST's rows. Of a transducer, the output side is read."""
    graph, last_line = Graph(source), source.line
    arcs = [fields for _, fields in rows if len(fields) > 2]
    column = 2 if _is_acceptor(arcs, table, source) else 3
    numbered = table.are_numbers(label for arc in arcs for label in arc[2 : column + 1])
    empty = table.by_label.get(0)
    for source.line, fields in rows:
        state = source.index(fields[0])
        if len(fields) <= 2:
            graph.set_final(state, sum(map(source.cost, fields[1:])))
        elif column < len(fields) <= column + 2:
            word = source.word(fields[column], table.by_label) if numbered else fields[column]
            cost = sum(map(source.cost, fields[column + 1 :]))
            graph.add(state, source.index(fields[1]), "" if word == empty else word, cost)
        else:
            raise source.error(
                f"expected {column + 1} or {column + 2} fields, as on the other arcs"
            )
    lattice = graph.lattice()
    source.line = last_line
    return lattice


def _is_acceptor(arcs: list[list[str]], table: _Table, source: Source) -> bool:
    """Whether the arcs have one label.

    Four fields may end in two labels, or in a label and a weight. The other lines and the table
    tell which.
    """
    widths = set(map(len, arcs))
    if widths != {4}:
        return max(widths, default=0) < 5
    third, fourth = [arc[2] for arc in arcs], [arc[3] for arc in arcs]
    if third == fourth or not all(map(_is_number, fourth)):
        return False
    if not all(map(is_index, third + fourth)):
        return not table.words.issuperset(fourth)
    if table.words and not all(int(label) in table.by_label for label in fourth):
        return True
    _log.warning(
        "%s:%d: the fourth column is read as output labels, as OpenFst does by default. "
        "If it holds weights, write one of them with a decimal point.",
        *(source.path or "stdin", source.line),
    )
    return False


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
