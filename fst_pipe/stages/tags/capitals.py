"""Lets the tagger's counts decide whether a capital inside a sentence makes a name."""

from collections import defaultdict

from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED
from fst_pipe.stages.tags.morphology import Morphology, TagCandidate, with_penalty


def weigh_capitals(
    lattice: Lattice, arcs: list[Arc], candidates: list[list[TagCandidate]], morphology: Morphology
) -> None:
    """Replace, in place, the candidates of each capitalised word after the sentence's first.

    The arc that keeps the capital gets the candidates whose lemma has one, and the arc in lower
    case gets the others. The word stage ranked the two arcs by a rule of thumb, so the difference
    between their costs is cancelled.
    """
    for typed, indices in _capitalised_words(lattice, arcs):
        if found := morphology.capitalised[typed]:
            least = min(arcs[index].cost for index in indices.values())
            for lowered, index in indices.items():
                own = [c for c in found if len(indices) == 1 or c.lemma[0].islower() == lowered]
                candidates[index] = with_penalty(own, least - arcs[index].cost)


def _capitalised_words(lattice: Lattice, arcs: list[Arc]) -> list[tuple[str, dict[bool, int]]]:
    """Each such word as typed, with the indices of its arcs, keyed by whether they lower it."""
    text, origin = lattice.text, lattice.start
    first_word = next((at for at, char in enumerate(text, origin) if char.isalnum()), lattice.end)
    spellings: dict[tuple[int, int, str], dict[bool, int]] = defaultdict(dict)
    for index, arc in enumerate(arcs):
        if arc.start > first_word and text[arc.start - origin : arc.start - origin + 1].isupper():
            typed = lattice.surface(arc.start, arc.end)
            lowered = arc.kind == "variant" and arc.form == typed.lower()
            as_typed = arc.form in (typed, UNKNOWN_CAPITALISED) and arc.kind != "part"
            if typed.istitle() and (lowered or as_typed):
                spellings[arc.source, arc.target, typed].setdefault(lowered, index)
    return [(typed, indices) for (_, _, typed), indices in spellings.items()]
