"""OpenFst's text format, with words as labels. A blank line follows each lattice."""

from collections.abc import Iterator
from pathlib import Path

from fst_pipe.formats.graph import Graph
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source, is_index
from fst_pipe.formats.symbols import LabellingWriter, fields_of, input_words
from fst_pipe.lattice import Lattice

_Row = tuple[int, list[str]]  # A line's number and its fields.


class FormatWriter(LabellingWriter):
    extension_in_folder = ".att"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return super().named(name, rank, rendered) + "\n"

    def arc_line(self, source: str, target: str, word: str, label: int, cost: str) -> str:
        return f"{source}\t{target}\t{word}\t{word}\t{cost}\n"


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    words = input_words(path, options)
    rows: list[_Row] = []
    for fields in map(fields_of, source.lines()):
        if fields and fields != ["--"]:  # HFST parts its machines so.
            rows.append((source.line, fields))
            source.check_size(len(rows))
        elif rows:
            yield _lattice(rows, words, source)
            rows = []
    if rows:
        yield _lattice(rows, words, source)


def _lattice(rows: list[_Row], words: dict[int, str], source: Source) -> Lattice:
    """A transducer gives its output side."""
    graph, last_line = Graph(source), source.line
    arcs = [fields for _, fields in rows if len(fields) > 2]
    column = 2 if _is_acceptor(arcs) else 3
    numbered = bool(words) and all(is_index(label) for arc in arcs for label in arc[2 : column + 1])
    for source.line, fields in rows:
        state = source.index(fields[0])
        if len(fields) <= 2:
            if fields[-1] != "Infinity":
                graph.set_final(state, sum(map(source.number, fields[1:])))
        elif column < len(fields) <= column + 2:
            word = source.word(fields[column], words) if numbered else fields[column]
            cost = sum(map(source.number, fields[column + 1 :]))
            graph.add(state, source.index(fields[1]), word, cost)
        else:
            raise source.error(
                f"expected {column + 1} or {column + 2} fields, as on the other arcs"
            )
    lattice = graph.lattice()
    source.line = last_line
    return lattice


def _is_acceptor(arcs: list[list[str]]) -> bool:
    """Four fields are two labels, or one and a weight: the other lines tell which."""
    widths = set(map(len, arcs))
    if widths != {4}:
        return max(widths, default=0) < 5
    return all(_is_number(arc[3]) for arc in arcs) and any(arc[2] != arc[3] for arc in arcs)


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
