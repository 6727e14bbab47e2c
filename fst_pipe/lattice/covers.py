"""The entities that a tagged best path reads word by word.

Universal Dependencies tags each word of `3 mai`, so the tagged best path takes the words, and the
entity's arc covers them as an alternative.
"""

from typing import NamedTuple

from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice


class Cover(NamedTuple):
    """An entity, and the slice `best[first:last]` of the best path that it covers."""

    entity: Arc
    first: int
    last: int


def covers(lattice: Lattice) -> list[Cover]:
    """The longest entities, in order, that only the phrase penalty keeps off the best path."""
    if not lattice.arcs[0].tag:
        return []
    return [Cover(lattice.arcs[index], *words) for index, *words in lattice._as_packed().covers()]


def as_typed(lattice: Lattice, arc: Arc) -> Arc:
    """A word under an entity, with its typed text in place of any special word and value."""
    if arc.kind not in ("entity", "unknown"):
        return arc
    form = lattice.surface(arc.start, arc.end) or arc.form
    return arc._replace(
        form=form, kind="word", value="", unit="", other_value="", lang="", fields=()
    )
