"""A lattice fitted to the words that a decoder knows."""

from collections.abc import Callable
from dataclasses import replace

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.lattice.surface import spelt

# Whether the decoder has a word for an arc.
Knows = Callable[[Arc], bool]
# `shouldn't've` and `donne-le-moi` have three.
_MOST_PIECES = 4


def fitted(lattice: Lattice, knows: Knows) -> Lattice:
    """Without the unknown arcs that known ones can replace.

    A model gives its unknown word the mass of all that it lacks, so such an arc would often win.
    """
    if all(map(knows, lattice.arcs)):
        return lattice
    arcs = paths.without_duplicates(lattice.arcs + _whole_words(lattice, knows))
    return _with_arcs(lattice, _needed(arcs, knows))


def _whole_words(lattice: Lattice, knows: Knows) -> list[Arc]:
    """Known words that the text has whole and the lattice in pieces: `don't` for `do` `n't`."""
    leaving: dict[int, list[Arc]] = {}
    for arc in lattice.arcs:
        if arc.kind in ("word", "variant", "part", "unknown"):
            leaving.setdefault(arc.source, []).append(arc)
    found = []
    runs = [[arc] for arcs in leaving.values() for arc in arcs]
    for _ in range(_MOST_PIECES - 1):
        runs = [
            [*run, arc]
            for run in runs
            for arc in leaving.get(run[-1].target, ())
            if _touches(lattice, run[-1], arc)
        ]
        for run in runs:
            first, last = run[0], run[-1]
            cost = round(sum(arc.cost for arc in run), COST_DECIMALS)
            typed = lattice.surface(first.start, last.end)
            wholes = (
                Arc(first.source, last.target, form, first.start, last.end, cost, "word")
                for form in _spellings(typed, spelt([arc.form for arc in run]))
            )
            if not all(map(knows, run)) and (whole := next(filter(knows, wholes), None)):
                found.append(whole)
    return found


def _touches(lattice: Lattice, before: Arc, after: Arc) -> bool:
    """Whether nothing parts two arcs in the text. The parts of `du` share their offsets."""
    if before.kind == after.kind == "part" and before[3:5] == after[3:5]:
        return True
    return before.end == after.start and " " not in lattice.surface(before.start, after.end)


def _spellings(typed: str, from_forms: str) -> list[str]:
    """Forms have the plain apostrophe that tables have; they count if they are the same word."""
    same_letters = [c for c in typed.lower() if c.isalnum()] == [
        c for c in from_forms.lower() if c.isalnum()
    ]
    return [from_forms, typed] if same_letters and " " not in from_forms else [typed]


def _needed(arcs: list[Arc], knows: Knows) -> list[Arc]:
    """The arcs of the paths that leave unknown no stretch which known words cover."""
    known = [knows(arc) for arc in arcs]
    final = paths.final_state(arcs)
    # An unknown arc counts for the states that it passes, so that it cannot swallow known words.
    gaps = [
        arc._replace(cost=0.0 if is_known else arc.target - arc.source)
        for arc, is_known in zip(arcs, known, strict=True)
    ]
    fewest = {gap[:3] for gap in paths.within_threshold(gaps, 0.5)}
    kept = [arc for arc, is_known in zip(arcs, known, strict=True) if is_known or arc[:3] in fewest]
    return paths.connected(kept, final)


def _with_arcs(lattice: Lattice, arcs: list[Arc]) -> Lattice:
    states = paths.used_states(arcs)
    times = lattice.times and [lattice.times[state] for state in states]
    return replace(lattice, arcs=paths.renumbered(arcs), times=times, chunks=None)
