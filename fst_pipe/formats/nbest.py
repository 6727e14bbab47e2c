"""The cheapest distinct readings of each sentence: id, rank, cost and words, parted by tabs."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from pathlib import Path

from fst_pipe.files import text_output
from fst_pipe.formats.escapes import as_key, word_of
from fst_pipe.formats.table import row_writer, separator_of
from fst_pipe.formats.writer import Entry, Writer, ranked
from fst_pipe.lattice import Lattice, paths


class FormatWriter(Writer):
    """Writes a line for each of a lattice's cheapest readings."""

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        """In a `.csv` or `.tsv`, cells are quoted, and one that looks like a formula is escaped."""
        if not separator_of(path):
            super().write(entries, path)
            return
        with text_output(path) as file:
            write = row_writer(file, path)
            for name, _, rendered in ranked(entries):
                for rank, cost, words in (line.split("\t") for line in rendered.split("\n")):
                    write([as_key(name), rank, Decimal(cost), words])

    def named(self, name: str, rank: int, rendered: str) -> str:
        return "".join(f"{as_key(name)}\t{line}\n" for line in rendered.split("\n"))

    def render(self, lattice: Lattice) -> str:
        readings = islice(paths.cheapest_paths(lattice, distinct=True), self.options.nbest)
        lines = []
        for rank, path in enumerate(readings, 1):
            arcs = [lattice.arcs[index] for index in path]
            words = (word_of(f"{arc.form}/{arc.tag}" if arc.tag else arc.form) for arc in arcs)
            lines.append(f"{rank}\t{sum(arc.cost for arc in arcs):.3f}\t{' '.join(words)}")
        return "\n".join(lines)
