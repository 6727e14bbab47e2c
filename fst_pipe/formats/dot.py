"""Graphviz: one graph a sentence, read from left to right, with the best path in bold."""

from fst_pipe.formats.escapes import shown_value
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice
from fst_pipe.reading.controls import one_line

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
# Graphviz refuses a string of more than 16 kB, and could not lay it out.
_LONGEST_LABEL = 500


class FormatWriter(Writer):
    """Writes a `digraph` for each lattice."""

    extension_in_folder = ".dot"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"digraph {_quoted(name)} {{\n{rendered}}}\n"

    def render(self, lattice: Lattice) -> str:
        best = set(lattice.best())
        lines = [
            f"graph [rankdir=LR, label={_quoted(lattice.text)}]",
            "node [shape=circle, fontsize=10, margin=0, width=0.3]",
            f"{lattice.final} [shape=doublecircle]",
        ]
        for arc in lattice.arcs:
            word = f"{arc.form} / {arc.cost:g}" if arc.cost else arc.form
            label = _quoted(word, shown_value(arc), arc.tag, arc.rule * self.options.explain)
            style = "style=bold" if arc in best else "color=gray50, fontcolor=gray30"
            lines.append(f"{arc.source} -> {arc.target} [label={label}, {style}]")
        return "".join(f"  {line};\n" for line in lines)


def _quoted(*lines: str) -> str:
    """A Graphviz string made of the lines that are not empty."""
    cut = (line[:_LONGEST_LABEL] + "…" * (len(line) > _LONGEST_LABEL) for line in lines if line)
    return '"' + "\\n".join(one_line(line).translate(_ESCAPES) for line in cut) + '"'
