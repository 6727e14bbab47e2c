"""The cheapest distinct readings of each sentence: id, rank, cost and words, parted by tabs."""

from itertools import islice

from fst_pipe.formats.escapes import as_key, word_of
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice, paths


class FormatWriter(Writer):
    """Writes a line for each of a lattice's cheapest readings."""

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
