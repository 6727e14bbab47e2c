"""For people: the sentence, its best reading, then every arc that is not a plain word."""

from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice


class FormatWriter(Writer):
    def render(self, lattice: Lattice) -> str:
        best = lattice.best()
        lines = [f"# {' '.join(lattice.text.split())}"]
        for arc in lattice.arcs:
            rule = arc.rule * self.options.explain
            notes = " ".join(filter(None, [arc.kind, arc.value, arc.tag, rule]))
            mark = "*" if arc in best else " "
            lines.append(
                f"{mark} {arc.source:3} {arc.target:3}  {arc.form:24}{arc.cost:6.2f}  {notes}"
            )
        return "\n".join(lines) + "\n\n"
