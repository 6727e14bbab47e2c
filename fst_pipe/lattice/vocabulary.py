"""A lattice fitted to the words that a decoder knows."""

from collections.abc import Callable

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS, NOTHING
from fst_pipe.lattice.subsets import with_arcs
from fst_pipe.reading.typography import plain

# What a decoder's table or model may call the words that it lacks.
UNKNOWN_WORDS = "<unk>", "<UNK>"
# The decoder's word for an arc; None if it has none.
Spelling = Callable[[Arc], str | None]
# `shouldn't've` and `donne-le-moi` have three.
_MOST_PIECES = 4


def spellings(lattice: Lattice, arc: Arc) -> tuple[str, ...]:
    """How a decoder may spell an arc, best first. It may know an entity only as it was typed."""
    typed = lattice.surface(arc.start, arc.end) if arc.kind in ("unknown", "entity") else arc.form
    return arc.form, typed, typed.lower(), typed.upper()


def fitted(lattice: Lattice, spelling: Spelling, *, whole_words: bool = True) -> Lattice:
    """Without the unknown arcs that known ones can replace, or two arcs that read alike.

    A model gives its unknown word the mass of all that it lacks, so such an arc would often win.
    """
    arcs = paths.without_duplicates(lattice.arcs, spelling)
    if not all(map(spelling, arcs)):
        whole = _whole_words(lattice, spelling) if whole_words else []
        arcs = _needed(paths.without_duplicates(arcs + whole, spelling), spelling)
    if arcs == lattice.arcs:
        return lattice
    return with_arcs(lattice, arcs)


def _whole_words(lattice: Lattice, spelling: Spelling) -> list[Arc]:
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
            if all(map(spelling, run)):
                continue
            first, last = run[0], run[-1]
            cost = round(sum(arc.cost for arc in run), COST_DECIMALS)
            typed = lattice.surface(first.start, last.end)
            for form in dict.fromkeys([plain(typed), typed]):
                whole = Arc(first.source, last.target, form, first.start, last.end, cost, "word")
                if spelling(whole):
                    found.append(whole)
                    break
    return found


def _touches(lattice: Lattice, before: Arc, after: Arc) -> bool:
    """Whether nothing parts two arcs in the text. The parts of `du` share their offsets."""
    if before.kind == after.kind == "part" and before[3:5] == after[3:5]:
        return True
    return before.end == after.start and " " not in lattice.surface(before.start, after.end)


def _needed(arcs: list[Arc], spelling: Spelling) -> list[Arc]:
    """The arcs of the paths that leave unknown no stretch which known words cover."""
    known = [bool(spelling(arc)) for arc in arcs]
    final = paths.final_state(arcs)
    # An unknown arc counts for the states that it passes, so that it cannot swallow known words.
    gaps = [
        arc._replace(cost=0.0 if is_known and arc.form != NOTHING else arc.target - arc.source)
        for arc, is_known in zip(arcs, known, strict=True)
    ]
    fewest = paths.within_threshold(gaps, 0.5)
    needed = {gap[:3] for gap in fewest}
    # No known path covers a URL with unknown pieces, and it is still best read as one word.
    uncovered = {gap.source for gap in fewest if gap.cost}
    kept = [
        arc
        for arc, is_known in zip(arcs, known, strict=True)
        if is_known
        or arc[:3] in needed
        or (arc.kind == "entity" and not uncovered.isdisjoint(range(arc.source, arc.target)))
    ]
    return paths.connected(kept, final)
