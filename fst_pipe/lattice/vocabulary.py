"""Fits a lattice to the vocabulary of a decoder's symbol table or of a language model."""

from collections.abc import Callable

from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS, NOTHING, span_of
from fst_pipe.lattice.subsets import with_arcs
from fst_pipe.reading.typography import plain

# What a decoder's table or model may call the words that it lacks.
UNKNOWN_WORDS = "<unk>", "<UNK>"
# The decoder's word for an arc; None if it has none.
Spelling = Callable[[Arc], str | None]
# The most arcs that are joined into one word. `shouldn't've` and `donne-le-moi` have three.
_MOST_PIECES = 4


def spellings(lattice: Lattice, arc: Arc) -> tuple[str, ...]:
    """The ways a decoder may spell an arc, best first. It may know an entity only as typed."""
    typed = lattice.surface(arc.start, arc.end) if arc.kind in ("unknown", "entity") else arc.form
    return arc.form, typed, typed.lower(), typed.upper()


def fitted(lattice: Lattice, spelling: Spelling, *, whole_words: bool = True) -> Lattice:
    """Drop the arcs that the vocabulary lacks, wherever words that it has cover the same text.

    A model gives its unknown word the probability of all the words that it lacks, so such an arc
    would often win. Of two arcs that are spelt alike, the cheaper stays. With `whole_words`, a word
    that the vocabulary has only whole is first added beside its pieces.
    """
    arcs = paths.without_duplicates(lattice.arcs, spelling)
    if not all(map(spelling, arcs)):
        whole = _whole_words(lattice, spelling) if whole_words else []
        arcs = _without_needless_unknowns(
            paths.without_duplicates(arcs + whole, spelling), spelling
        )
    if arcs == lattice.arcs:
        return lattice
    return with_arcs(lattice, arcs)


def _whole_words(lattice: Lattice, spelling: Spelling) -> list[Arc]:
    """Arcs for the known words that the lattice has only in pieces: `don't` for `do` `n't`."""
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
    """Whether two arcs are adjacent in the text. The parts of `du` share their offsets."""
    if before.kind == after.kind == "part" and span_of(before) == span_of(after):
        return True
    return before.end == after.start and " " not in lattice.surface(before.start, after.end)


def _without_needless_unknowns(arcs: list[Arc], spelling: Spelling) -> list[Arc]:
    """Keep the known arcs, and the unknown ones on the paths that leave the least unknown."""
    known = [bool(spelling(arc)) for arc in arcs]
    final = paths.final_state(arcs)
    # An unknown arc costs the number of states that it passes, so that one long unknown arc does
    # not beat a path with known words.
    gaps = [
        arc._replace(cost=0.0 if is_known and arc.form != NOTHING else arc.target - arc.source)
        for arc, is_known in zip(arcs, known, strict=True)
    ]
    # These costs are whole numbers, so this keeps all the paths that tie for the best.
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
