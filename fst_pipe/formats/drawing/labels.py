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
_PADDING = 7
# In a text with no spaces, or a file with no offsets, one arc may stand for a page.
_LONGEST_CAPTION = 120


class Label(NamedTuple):
    form: str
    note: str
    excess: float
    chosen: bool  # On the best path, or the entity that its tagged words make up.

    @property
    def width(self) -> int:
        note = NOTE_GAP + text_width(self.note, NOTE_SIZE) if self.note else 0
        return text_width(self.form, FORM_SIZE) + note + 2 * _PADDING


class Characters(NamedTuple):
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
    pieces: list[Characters]

    @property
    def width(self) -> int:
        return sum(piece.width for piece in self.pieces)


def labels(lattice: Lattice, strands: list[Detour]) -> dict[int, Label]:
    """By arc index. The best path's tags have their own layer; a detour ends with its excess."""
    over = covers(lattice)
    entities = {cover.entity for cover in over}
    beneath = {index for _, first, last in over for index in strands[0].indices[first:last]}
    found = {}
    for rank, (indices, excess) in enumerate(strands):
        for index in indices:
            arc = lattice.arcs[index]
            chosen = not rank or arc in entities
            if index in beneath:
                arc = as_typed(lattice, arc)
            value = shown_value(arc) or arc.lang
            notes = [value * (value != lattice.surface(arc.start, arc.end))]
            if not chosen:
                notes += arc.tag, f"+{excess:.1f}" * (index == indices[-1])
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


def _pieces(lattice: Lattice, start: int, end: int, borders: list[int]) -> list[Characters]:
    end = start + len(lattice.surface(start, end).rstrip())
    inner = borders[bisect_right(borders, start) : bisect_left(borders, end)]
    if end - start > _LONGEST_CAPTION:
        inner = []
    return [
        Characters(*span, shortened(lattice.surface(*span), _LONGEST_CAPTION))
        for span in pairwise([start, *inner, end])
    ]
