"""For people: the sentence, its best reading, then every arc that is not a plain word."""

from fst_pipe.lattice import Lattice


def render(lattice: Lattice, explain: bool = False) -> str:
    best = lattice.best()
    lines = [f"# {lattice.id}: {' '.join(lattice.text.split())}"]
    for arc in lattice.arcs:
        notes = " ".join(filter(None, [arc.kind, arc.value, arc.rule if explain else ""]))
        mark = "*" if arc in best else " "
        lines.append(f"{mark} {arc.source:3} {arc.target:3}  {arc.form:24}{arc.cost:6.2f}  {notes}")
    return "\n".join(lines) + "\n\n"
