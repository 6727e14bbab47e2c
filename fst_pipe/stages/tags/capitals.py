"""A capital inside a sentence: the tagger's counts say whether it makes a name."""

from collections import defaultdict

from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED
from fst_pipe.stages.tags.morphology import Candidate, Morphology, with_penalty


def weigh_capitals(
    lattice: Lattice, arcs: list[Arc], candidates: list[list[Candidate]], morphology: Morphology
) -> None:
    """Share a capitalised word's candidates among the arcs that read it with and without capital.

    The word stage ranked those by a rule of thumb, so the candidates make up for their costs.
    """
    text, origin = lattice.text, lattice.start
    first_word = next((at for at, char in enumerate(text, origin) if char.isalnum()), lattice.end)
    spellings: dict[tuple[int, int, str], dict[bool, int]] = defaultdict(dict)
    for index, arc in enumerate(arcs):
        if arc[3] > first_word and text[arc[3] - origin : arc[3] - origin + 1].isupper():
            typed = lattice.surface(arc.start, arc.end)
            lowered = arc.kind == "variant" and arc.form == typed.lower()
            as_typed = arc.form in (typed, UNKNOWN_CAPITALISED) and arc.kind != "part"
            if typed.istitle() and (lowered or as_typed):
                spellings[arc.source, arc.target, typed].setdefault(lowered, index)
    for (_, _, typed), indices in spellings.items():
        if found := morphology.capitalised[typed]:
            least = min(arcs[index].cost for index in indices.values())
            for lowered, index in indices.items():
                own = [c for c in found if len(indices) == 1 or c.labels[1][0].islower() == lowered]
                candidates[index] = with_penalty(own, least - arcs[index].cost)
