"""Lays a lattice out: states along one line, detours in lanes above it, all cut into rows."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from typing import NamedTuple

from fst_pipe.formats.drawing.detours import Detour, detours
from fst_pipe.formats.drawing.labels import captions, labels
from fst_pipe.formats.drawing.lettering import NOTE_SIZE, shortened, text_width
from fst_pipe.lattice import Lattice

# The room on each side of a label, in which its arc changes lane.
BEND = 14
_BESIDE_TEXT = 12
_SMOOTHING_PASSES = 6
# A row may end this early, as a share of the width, to cut through fewer arcs.
_SHORTEST_ROW = 0.6


class Row(NamedTuple):
    """The stretch of the long line, from `left` to `right`, that is drawn as one row."""

    left: int
    right: int
    reach: int  # Where its drawing ends: past `right`, if a cut arc needs room for its label.
    indices: list[int]  # The arcs that are in it, in whole or in part.


class Layout:
    """The position of everything in a lattice's drawing.

    `x` gives each state's position. `lane` gives each arc's lane, by its index, and `state_lane`
    each state's. Lanes count upwards from the best path, which is lane 0.
    """

    def __init__(self, lattice: Lattice) -> None:
        self.arcs = lattice.arcs
        all_detours = detours(self.arcs)
        self.best = [self.arcs[index] for index in all_detours[0].indices]
        self.labels = labels(lattice, all_detours)
        self.captions = captions(lattice, self.best, [self.arcs[index] for index in self.labels])
        states = {0, *(arc.target for arc in self.best)}
        # In a file that was edited, a chunk may have left the best path.
        self.chunks = [
            chunk
            for chunk in lattice.chunks or ()
            if chunk.source < chunk.target and {chunk.source, chunk.target} <= states
        ]
        self.x = _positions(self._room_needed())
        self.lane: dict[int, int] = {}
        self.state_lane = {0: 0, lattice.final: 0}
        self._fill_lanes(all_detours)

    def extent(self, index: int) -> tuple[int, int]:
        return self.x[self.arcs[index].source], self.x[self.arcs[index].target]

    def rows(self, width: int) -> list[Row]:
        """Rows of at most `width`, unless one word is wider."""
        crossed, reach = self._cuts()
        cuts = list(crossed)
        edges = [0]
        while edges[-1] < cuts[-1]:
            left = edges[-1]
            ahead = cuts[bisect_right(cuts, left) : bisect_right(cuts, left + width) + 1]
            fitting = [cut for cut in ahead if reach[cut] <= left + width] or ahead[:1]
            late = [cut for cut in fitting if cut >= left + _SHORTEST_ROW * width] or fitting[-1:]
            edges.append(min(late, key=lambda cut: (crossed[cut], -cut)))
        rows = [Row(left, right, reach[right], []) for left, right in pairwise(edges)]
        for index in self.labels:
            left, right = self.extent(index)
            for row in rows[bisect_right(edges, left) - 1 : bisect_right(edges, right - 1)]:
                row.indices.append(index)
        return rows

    def _room_needed(self) -> Iterator[tuple[int, int, int]]:
        """Yield pairs of states, each with the least distance that what lies between them needs."""
        for index, label in self.labels.items():
            yield *self.arcs[index][:2], label.width + 2 * BEND
        for caption in self.captions:
            yield caption.source, caption.target, caption.width + _BESIDE_TEXT
        names = [(arc.source, arc.target, arc.tag) for arc in self.best if arc.tag]
        names += [(chunk.source, chunk.target, chunk.label) for chunk in self.chunks]
        for source, target, name in names:
            yield source, target, text_width(shortened(name), NOTE_SIZE) + _BESIDE_TEXT

    def _fill_lanes(self, all_detours: list[Detour]) -> None:
        """Each detour goes in the lowest lane that is free along its length."""
        column = {x: rank for rank, x in enumerate(sorted(set(self.x.values())))}
        filled: dict[int, int] = defaultdict(int)  # For each lane, a bit per column.
        for detour in [all_detours[0], *self._shortest_first(all_detours[1:])]:
            left, right = self.extent(detour.indices[0])[0], self.extent(detour.indices[-1])[1]
            columns = (1 << column[right]) - (1 << column[left])
            lane = next(lane for lane in count() if not filled[lane] & columns)
            filled[lane] |= columns
            self.lane |= dict.fromkeys(detour.indices, lane)
            self.state_lane |= {self.arcs[index].target: lane for index in detour.indices[:-1]}

    def _shortest_first(self, branches: list[Detour]) -> list[Detour]:
        """Sort detours so that long ones arch over short ones, and none precedes its parent."""
        lengths = []
        owner_length: dict[int, int] = defaultdict(int)  # By state.
        for indices, _ in branches:
            source, target = self.arcs[indices[0]].source, self.arcs[indices[-1]].target
            length = max(
                self.x[target] - self.x[source], owner_length[source], owner_length[target]
            )
            owner_length |= {self.arcs[index].target: length for index in indices[:-1]}
            lengths.append(length)
        return [branches[rank] for rank in sorted(range(len(branches)), key=lengths.__getitem__)]

    def _cuts(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each x at which a row may end: the arcs and chunks that it cuts, and its reach."""
        cuts = [self.x[caption.target] for caption in self.captions]
        crossed, reach = dict.fromkeys(cuts, 0), {cut: cut for cut in cuts}
        spans = [(*self.extent(index), BEND + label.width) for index, label in self.labels.items()]
        spans += [(self.x[chunk.source], self.x[chunk.target], 0) for chunk in self.chunks]
        for left, right, room in spans:
            for cut in cuts[bisect_right(cuts, left) : bisect_right(cuts, right - 1)]:
                crossed[cut] += 1
                reach[cut] = max(reach[cut], left + room)
        return crossed, reach


def _positions(needs: Iterable[tuple[int, int, int]]) -> dict[int, int]:
    """Each state's x, in the narrowest layout that meets the needs, with the slack shared out."""
    before, after = defaultdict(list), defaultdict(list)
    for source, target, room in needs:
        before[target].append((source, room))
        after[source].append((target, room))
    x = {0: 0}

    def earliest(state: int) -> int:
        return max(x[source] + room for source, room in before[state])

    states = sorted(before)
    for state in states:
        x[state] = earliest(state)
    for _ in range(_SMOOTHING_PASSES):
        for state in reversed(states[:-1]):
            latest = min(x[target] - room for target, room in after[state])
            x[state] = (earliest(state) + latest) // 2
    return x
