"""The corrections on a best path, as changes to whole tokens of the text that was typed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import merge
from math import isfinite
from typing import TYPE_CHECKING, NamedTuple

from fst_pipe.kernel import PackedLattice
from fst_pipe.lattice.arc import Edit
from fst_pipe.lattice.model import Lattice
from fst_pipe.lattice.rewordings import rewordings

if TYPE_CHECKING:
    from fst_pipe.reading.documents.prose import Prose

_PROBABILITY_DECIMALS = 4
_MOST_RUNNERS_UP = 5


class RunnerUp(NamedTuple):
    """Another correction of the same text.

    Attributes:
        after: What it writes.
        probability: How likely it is that the writer meant this.
    """

    after: str
    probability: float


class Correction(NamedTuple):
    """A change to one or more whole tokens: `before`, from `start` to `end`, becomes `after`.

    Attributes:
        start: The offset in the input of the first character.
        end: The offset just past the last one.
        before: The text as it was typed.
        after: The text as it is corrected.
        probability: How likely it is that the writer meant `after`, from 0 to 1.
        runners_up: Up to five other corrections, likeliest first. Each has an `after` and a
            `probability`. Most of the probability that is left belongs to `before`.
        made: False for a suggestion, whose probability is below `min_probability`.
        margin: How much more `before` costs than `after`. It is None if the lattice comes from a
            file, and lacks that reading.
    """

    start: int
    end: int
    before: str
    after: str
    probability: float
    runners_up: tuple[RunnerUp, ...]
    made: bool
    margin: float | None


def corrections(lattice: Lattice) -> Iterator[Edit]:
    """Yield the changes that the best path makes, its spoken or written forms included."""
    packed = lattice._as_packed()
    made = (
        Edit(each.start, each.end, each.after) for each in unpacked(packed, lattice) if each.made
    )
    return merge(made, rewordings(packed, lattice))


def weighed(lattice: Lattice) -> list[Correction]:
    """The best path's corrections and the suggestions, in order.

    A program may have changed the arcs. So the conversion's figures, which saw the readings that
    have since been pruned, count only for the corrections that are still made.
    """
    known = {each[:4]: each for each in lattice._as_converted}
    present = (each for each in unpacked(lattice._as_packed(), lattice) if each.made)
    made = [known.get(each[:4], each)._replace(made=True) for each in present]
    suggested = [
        each
        for each in known.values()
        if not each.made and not any(m.start < each.end and each.start < m.end for m in made)
    ]
    return sorted(made + suggested)


def unpacked(packed: PackedLattice, lattice: Lattice) -> list[Correction]:
    found = []
    for start, end, spellings, made, lead in packed.corrections():
        best, *others = (
            RunnerUp(edited(lattice, start, end, edits), round(probability, _PROBABILITY_DECIMALS))
            for edits, probability in spellings[: 1 + _MOST_RUNNERS_UP]
        )
        typed, known = lattice.surface(start, end), lead if isfinite(lead) else None
        if best.after != typed:
            found.append(Correction(start, end, typed, *best, tuple(others), made, known))
    return found


def in_source(correction: Correction, prose: "Prose") -> Correction | None:
    """A correction of an extract, as a change to its source. None if it cannot be made there."""
    if not (patches := prose.patches(correction.start, correction.end, correction.after)):
        return None
    start, end = prose.extract.span(correction.start, correction.end)
    start, end = min(start, patches[0].start), max(end, patches[-1].end)
    own = replace(prose, source=prose.source[start - prose.start : end - prose.start], start=start)
    others = []
    for each in correction.runners_up:
        found = prose.patches(correction.start, correction.end, each.after)
        if found and start <= found[0].start and found[-1].end <= end:
            others.append(each._replace(after=own.patched(found)))
    return correction._replace(
        start=start, end=end, before=own.source, after=own.patched(patches), runners_up=(*others,)
    )


def edited(lattice: Lattice, start: int, end: int, edits: Iterable[tuple[int, int, str]]) -> str:
    """The text between two offsets, after some edits that lie there, in order."""
    pieces: list[str] = []
    for edit_start, edit_end, text in edits:
        pieces += lattice.surface(start, edit_start), text
        start = edit_end
    return "".join(pieces) + lattice.surface(start, end)
