"""A lattice in HTML: its sentence, its picture and its cheapest readings."""

from itertools import islice
from typing import get_args

from fst_pipe.formats.drawing.lettering import escaped, shortened
from fst_pipe.formats.drawing.picture import DEFAULT_WIDTH, draw
from fst_pipe.lattice import Kind, Lattice, paths
from fst_pipe.lattice.covers import as_typed, covers

_KINDS = "".join(f'<li class="{kind}">{kind}</li>' for kind in get_args(Kind))
LEGEND = f"""<div class="legend"><ul>{_KINDS}</ul>
<p>The bold line is the likeliest reading. <b>+2.3</b> is the cost that another one adds: each 2.3
makes it ten times less likely. <b>_uw</b> is an unknown word left as typed, <b>_Uw</b> one with a
capital, and a name such as <b>_DATE</b> stands for an entity. <kbd>Enter</kbd> goes into a lattice,
the arrows move in it, and <kbd>Esc</kbd> leaves it.</p></div>"""


def section(name: str, body: str) -> str:
    """A section is one Tab stop. pointing.js lets the keys into it."""
    return (
        f'<section class="sentence" tabindex="0" role="group" aria-label="Lattice {escaped(name)}">'
        f"\n<h2>{escaped(name)}</h2>\n{body}</section>\n"
    )


def section_body(lattice: Lattice, nbest: int, width: int = DEFAULT_WIDTH, remark: str = "") -> str:
    size = f"{len(lattice.arcs):,} arc{'s' * (len(lattice.arcs) > 1)}"
    facts = " · ".join(filter(None, [lattice.lang, size, remark]))
    return (
        f'<p class="facts">{escaped(facts)}</p>\n'
        f'<p class="typed" dir="auto">{escaped(lattice.text)}</p>\n'
        f'<figure tabindex="-1">{draw(lattice, width).element()}</figure>\n'
        f"{_readings(lattice, nbest)}"
    )


def _readings(lattice: Lattice, nbest: int) -> str:
    """The list of the cheapest readings, with their excess costs and differing words marked."""
    arcs = lattice.arcs
    cheapest = list(islice(paths.cheapest_paths(lattice, distinct=True), nbest))
    costs = [sum(arcs[index].cost for index in path) for path in cheapest]
    best = lattice.best()
    usual = {(arc.form, arc.tag, arc.start) for arc in best}
    beneath = {arc[2:5] for _, first, last in covers(lattice) for arc in best[first:last]}
    items: list[str] = []
    for path, cost in zip(cheapest, costs, strict=True):
        words = []
        for arc in (arcs[index] for index in path):
            form = as_typed(lattice, arc).form if arc[2:5] in beneath else arc.form
            word = escaped(shortened(form).replace(" ", "_"))
            if (arc.form, arc.tag, arc.start) not in usual:
                tag = arc.tag and f"<small>/{escaped(arc.tag)}</small>"
                word = f'<mark class="{escaped(arc.kind)}">{word}{tag}</mark>'
            words.append(word)
        excess = f"+{max(0, cost - costs[0]):.2f}" if items else "best"
        items.append(
            f'<li data-arcs="{" ".join(map(str, path))}" tabindex="-1">'
            f'<data value="{cost:.3f}">{excess}</data> <span>{" ".join(words)}</span></li>\n'
        )
    summary = f"{len(items)} best readings" if len(items) > 1 else "Best reading"
    return (
        f'<details open><summary tabindex="-1">{summary}</summary>'
        f"<ol>\n{''.join(items)}</ol></details>\n"
    )
