"""What is written on each arc, and under each stretch of the best path."""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import NamedTuple

from fst_pipe.formats.drawing.detours import Detour
from fst_pipe.formats.drawing.lettering import (
    FORM_SIZE,
    NOTE_SIZE,
    SOURCE_SIZE,
    shortened,
    text_width,
)
from fst_pipe.formats.escapes import shown_value
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.covers import as_typed, covers

NOTE_GAP = 5
# A label is pointed at, and WCAG asks 24 pixels each way of such a target.
LABEL_HEIGHT = _NARROWEST_LABEL = 24
_PADDING = 7
# In a text with no spaces, or a file with no offsets, one arc may stand for a page.
_LONGEST_CAPTION = 120


class Label(NamedTuple):
    """What is written on an arc: its form, and a smaller note such as its value."""

    form: str
    note: str
    excess: float  # What the cheapest path through the arc adds to the best path's cost.
    chosen: bool  # On the best path, or the entity that its tagged words make up.

    @property
    def width(self) -> int:
        note = NOTE_GAP + text_width(self.note, NOTE_SIZE) if self.note else 0
        return max(_NARROWEST_LABEL, text_width(self.form, FORM_SIZE) + note + 2 * _PADDING)


class CaptionPiece(NamedTuple):
    """A piece of the input inside which no arc starts or ends."""

    start: int
    end: int
    text: str

    @property
    def width(self) -> int:
        return text_width(self.text, SOURCE_SIZE, monospaced=True)


class Caption(NamedTuple):
    """The input under one arc of the best path, or under several that share it: `du`."""

    source: int
    target: int
    pieces: list[CaptionPiece]

    @property
    def width(self) -> int:
        return sum(piece.width for piece in self.pieces)


def labels(lattice: Lattice, detours: list[Detour]) -> dict[int, Label]:
    """The label of each arc that is drawn, by its index. `detours[0]` is the best path.

    The best path's tags are drawn in a layer of their own, and not in the labels. The last label of
    a detour shows its excess cost.
    """
    over = covers(lattice)
    entities = {cover.entity for cover in over}
    beneath = {index for _, first, last in over for index in detours[0].indices[first:last]}
    found = {}
    for rank, (indices, excess) in enumerate(detours):
        for index in indices:
            arc = lattice.arcs[index]
            chosen = not rank or arc in entities
            if index in beneath:
                arc = as_typed(lattice, arc)
            value = shown_value(arc) or arc.lang
            notes = [value] if value != lattice.surface(arc.start, arc.end) else []
            if not chosen:
                notes += arc.tag, f"+{excess:.1f}" if index == indices[-1] else ""
            note = " ".join(shortened(note) for note in notes if note)
            found[index] = Label(shortened(arc.form), note, excess, chosen)
    return found


def captions(lattice: Lattice, best: list[Arc], drawn: list[Arc]) -> list[Caption]:
    """All of the sentence's text, shared out along the best path."""
    states, offsets = [0], [lattice.start]
    reached = lattice.start
    for arc in best:
        if offsets[-1] < reached <= arc.start < arc.end:
            states.append(arc.source)
            offsets.append(arc.start)
        reached = max(reached, arc.end)
    states.append(lattice.final)
    offsets.append(lattice.end)
    borders = sorted({border for arc in drawn for border in (arc.start, arc.end)})
    return [
        Caption(*ends, _pieces(lattice, *span, borders))
        for ends, span in zip(pairwise(states), pairwise(offsets), strict=True)
    ]


def _pieces(lattice: Lattice, start: int, end: int, borders: list[int]) -> list[CaptionPiece]:
    end = start + len(lattice.surface(start, end).rstrip())
    inner = borders[bisect_right(borders, start) : bisect_left(borders, end)]
    if end - start > _LONGEST_CAPTION:
        inner = []
    return [
        CaptionPiece(*span, shortened(lattice.surface(*span), _LONGEST_CAPTION))
        for span in pairwise([start, *inner, end])
    ]
