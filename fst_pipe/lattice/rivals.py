"""The alternatives to each stretch of a best path, as the `text` format lists them."""

from typing import NamedTuple

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import Arc
from fst_pipe.lattice.model import Lattice

# A recogniser's lattice has thousands of detours: only the cheapest are worth a look.
_RIVALS_PER_WORD = 10


class Rival(NamedTuple):
    """Another reading of a stretch of the best path."""

    excess: float  # What the detour adds to the best path's cost.
    arcs: list[Arc]


def rivals(lattice: Lattice) -> dict[tuple[int, int], list[Rival]]:
    """The other readings of each slice `(first, last)` of the best path, cheapest first.

    Each arc off the best path is shown once, in the cheapest detour through it.
    """
    arcs, through = lattice.arcs, paths.PathsThroughArcs(lattice.arcs)
    best_indices = paths.best_path(arcs)
    best = [arcs[index] for index in best_indices]
    positions = paths.positions_on(best)
    found: dict[tuple[int, int], list[Rival]] = {}
    shown, readings = set(best_indices), set[object]()
    for index in through.cheapest_first():
        if index in shown:
            continue
        indices = through.detour(index, positions)
        shown.update(indices)
        detour = [arcs[step] for step in indices]
        first, last, detour = _trimmed(
            detour, best, positions[detour[0].source], positions[detour[-1].target]
        )
        reading = first, last, _words(detour)
        if reading not in readings and _words(detour) != _words(best[first:last]):
            readings.add(reading)
            found.setdefault((first, last), []).append(Rival(through.excess[index], detour))
            if len(readings) > _RIVALS_PER_WORD * len(best):
                break
    return found


def _trimmed(
    detour: list[Arc], best: list[Arc], first: int, last: int
) -> tuple[int, int, list[Arc]]:
    """Drop the words that a detour shares with `best[first:last]` at either end, and keep one.

    A recogniser's paths often read the same word with another timing.
    """
    while min(len(detour), last - first) > 1 and _words(detour[:1]) == _words([best[first]]):
        first, detour = first + 1, detour[1:]
    while min(len(detour), last - first) > 1 and _words(detour[-1:]) == _words([best[last - 1]]):
        last, detour = last - 1, detour[:-1]
    return first, last, detour


def _words(arcs: list[Arc]) -> tuple[tuple[str, str], ...]:
    return tuple((arc.form, arc.tag) for arc in arcs)
