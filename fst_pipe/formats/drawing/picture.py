"""A lattice in SVG: rows of arcs, each above its source text, its tags and its chunks.

Colours and fonts are left to picture.css, so that a page can forbid inline styles.
"""

import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from fst_pipe.formats.drawing.labels import LABEL_HEIGHT, NOTE_GAP, Label
from fst_pipe.formats.drawing.layout import BEND, Layout, Row
from fst_pipe.formats.drawing.lettering import escaped, shortened
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE

DEFAULT_WIDTH = 960
_MARGIN = 22
_LANE = 30
_ROW_GAP = 22
# The heights of the layers under the best path.
_TEXT_LAYER, _TAG_LAYER, _CHUNK_LAYER = 46, 18, 26
# How far an arc that is cut between two rows runs into the margin.
_OVERHANG = 12
_REMARK_CHARACTER_WIDTH = 7
_LONGEST_DETAIL = 200  # In characters, for a line of a tooltip.


class Picture(NamedTuple):
    """A finished drawing: its size in pixels, and its SVG elements."""

    width: int
    height: int
    shapes: str

    def element(self) -> str:
        """An `<svg>` element, for a page that has the style sheet."""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="fst-lattice" width="{self.width}" '
            f'height="{self.height}" viewBox="0 0 {self.width} {self.height}">\n'
            f"{self.shapes}</svg>\n"
        )

    def document(self) -> str:
        """A whole SVG file, with its styles and a background, to show on a page of any colour."""
        paper = '<rect class="paper" width="100%" height="100%" rx="10"/>'
        shapes = f"<style>\n{_portable_style()}</style>\n{paper}\n{self.shapes}"
        return self._replace(shapes=shapes).element()


def asset(name: str) -> str:
    return files("fst_pipe.formats.drawing").joinpath(name).read_text("utf-8")


@cache
def _portable_style() -> str:
    """The style sheet with its colours spelt out: outside browsers, `var()` is painted black."""
    light, dark, rules = re.split(r"/\* (?:Dark|Rules) \*/\n", asset("picture.css"))

    def painted(palette: str) -> str:
        colours = dict(re.findall(r"(--\w+): (#\w+)", palette))
        return re.sub(r"var\((--\w+)\)", lambda found: colours[found[1]], rules)

    return f"{painted(light)}@media (prefers-color-scheme: dark) {{\n{painted(dark)}}}\n"


def draw(lattice: Lattice, width: int = DEFAULT_WIDTH) -> Picture:
    """Draw a lattice in rows of at most `width` pixels, unless one word is wider."""
    layout = Layout(lattice)
    rows = layout.rows(width - 2 * _MARGIN)
    shapes, top = [], _MARGIN - 6
    for row in rows:
        lanes = max(_highest_lane(layout, index, row) for index in row.indices)
        baseline = top + lanes * _LANE + LABEL_HEIGHT // 2
        painter = _RowPainter(layout, row)
        shapes.append(f'<g transform="translate({_MARGIN - row.left} {baseline})">')
        shapes += *painter.shapes(), "</g>"
        top = baseline + painter.depth + _ROW_GAP
    right = max(row.reach - row.left for row in rows)
    if hidden := len(lattice.arcs) - len(layout.labels):
        remark = f"{hidden:,} costlier arcs are not drawn."
        shapes.append(f'<text class="remark" x="{_MARGIN}" y="{top}">{remark}</text>')
        top, right = top + _ROW_GAP, max(right, _REMARK_CHARACTER_WIDTH * len(remark))
    return Picture(right + 2 * _MARGIN, top - 10, "\n".join(shapes) + "\n")


def _highest_lane(layout: Layout, index: int, row: Row) -> int:
    ends = [state for state in layout.arcs[index][:2] if row.left <= layout.x[state] <= row.right]
    return max([layout.lane[index], *(layout.state_lane[state] for state in ends)])


class _RowPainter:
    """Makes the SVG elements of one row, with the best path on y = 0."""

    def __init__(self, layout: Layout, row: Row) -> None:
        self._layout, self._row = layout, row
        self._best = [layout.arcs[index] for index in row.indices if not layout.lane[index]]
        self._chunks_top = _TEXT_LAYER + _TAG_LAYER * any(arc.tag for arc in self._best)
        self.depth = self._chunks_top + _CHUNK_LAYER * bool(layout.chunks)

    def shapes(self) -> Iterator[str]:
        """Yield the row's elements, from the back to the front."""
        yield from map(self._line, reversed(self._row.indices))
        yield from self._states()
        yield from self._source_text()
        yield from self._tags()
        yield from self._chunks()
        for index in sorted(self._row.indices):
            yield from self._label(index)

    def _line(self, index: int) -> str:
        layout, row, arc = self._layout, self._row, self._layout.arcs[index]
        left, right = layout.extent(index)
        y = -_LANE * layout.lane[index]
        first, last = (-_LANE * layout.state_lane[state] for state in arc[:2])
        if left < row.left:
            path = f"M{row.left - _OVERHANG} {y}"
        else:
            path = f"M{left} {first}" + _bend(y - first)
        if right > row.right:
            path += f"H{row.reach + _OVERHANG}"
        else:
            path += f"H{right - BEND}{_bend(last - y)}"
        return f'<path class="line {self._classes(index)}" data-arc="{index}" d="{path}"/>'

    def _states(self) -> Iterator[str]:
        layout = self._layout
        for state in sorted({s for index in self._row.indices for s in layout.arcs[index][:2]}):
            x, lane = layout.x[state], layout.state_lane[state]
            if self._row.left <= x <= self._row.right:
                role = "final" if state == layout.best[-1].target else "aside" if lane else "best"
                radius = {"final": 4.5, "best": 3.5, "aside": 2.5}[role]
                yield f'<circle class="state {role}" cx="{x}" cy="{-_LANE * lane}" r="{radius}"/>'

    def _label(self, index: int) -> Iterator[str]:
        arc, label = self._layout.arcs[index], self._layout.labels[index]
        left, right = self._layout.extent(index)
        # An arc that is cut is labelled in the row where it starts.
        if left < self._row.left:
            return
        if right > self._row.right:
            right = self._row.reach + BEND
        x, y = (left + right) // 2, -_LANE * self._layout.lane[index]
        note = label.note and f'<tspan class="note" dx="{NOTE_GAP}">{escaped(label.note)}</tspan>'
        yield (
            f'<g class="arc {self._classes(index)}" data-arc="{index}" '
            f'data-start="{arc.start}" data-end="{arc.end}" tabindex="-1">'
            f"<title>{escaped(_details(arc, label))}</title>"
            f'<rect x="{x - label.width // 2}" y="{y - LABEL_HEIGHT // 2}" '
            f'width="{label.width}" height="{LABEL_HEIGHT}" rx="6"/>'
            f'<text x="{x}" y="{y + 4.5}">{escaped(label.form)}{note}</text></g>'
        )

    def _source_text(self) -> Iterator[str]:
        for caption in self._layout.captions:
            left, right = self._layout.x[caption.source], self._layout.x[caption.target]
            if not self._row.left <= left < self._row.right:
                continue
            yield f'<path class="brace" d="M{left + 5} 17v3H{right - 5}v-3"/>'
            x = (left + right - caption.width) // 2
            for piece in caption.pieces:
                yield (
                    f'<g class="characters" data-start="{piece.start}" data-end="{piece.end}">'
                    f'<rect x="{x}" y="23" width="{piece.width}" height="21"/>'
                    f'<text x="{x + piece.width / 2}" y="38">{escaped(piece.text)}</text></g>'
                )
                x += piece.width

    def _tags(self) -> Iterator[str]:
        heads = {chunk.head for chunk in self._layout.chunks}
        for arc in self._best:
            if arc.tag:
                x = (self._layout.x[arc.source] + self._layout.x[arc.target]) // 2
                classes = "tag head" if arc.source in heads else "tag"
                tag = escaped(shortened(arc.tag))
                yield f'<text class="{classes}" x="{x}" y="{_TEXT_LAYER + 12}">{tag}</text>'

    def _chunks(self) -> Iterator[str]:
        x, top = self._layout.x, self._chunks_top + 3
        for chunk in self._layout.chunks:
            left = max(x[chunk.source], self._row.left)
            right = min(x[chunk.target], self._row.right)
            if right - left > BEND:
                yield (
                    f'<g class="chunk" data-start="{chunk.start}" data-end="{chunk.end}">'
                    f'<rect x="{left + 4}" y="{top}" width="{right - left - 8}" '
                    f'height="18" rx="9"/><text x="{(left + right) // 2}" y="{top + 13}">'
                    f"{escaped(shortened(chunk.label))}</text></g>"
                )

    def _classes(self, index: int) -> str:
        return escaped(self._layout.arcs[index].kind) + " best" * self._layout.labels[index].chosen


def _bend(rise: int) -> str:
    """The SVG path of a change of lane. A long one is upright, to pass between the labels."""
    if not rise:
        return f"h{BEND}"
    half = BEND // 2
    turn = _LANE // 2 if rise > 0 else -_LANE // 2
    return f"q{half} 0 {half} {turn}v{rise - 2 * turn}q0 {turn} {half} {turn}"


def _details(arc: Arc, label: Label) -> str:
    """What pointing at an arc shows: its form, then a `name: value` line for each field."""
    is_special = arc.kind == "unknown" and arc.form in (UNKNOWN_LOWER_CASE, UNKNOWN_CAPITALISED)
    fields = {
        "kind": "unknown word, left as typed" if is_special else arc.kind,
        "cost": f"{arc.cost:g}",
        "above best": f"+{label.excess:.3g}" if round(label.excess, 3) else "",
        "rule": arc.rule,
        "value": arc.value,
        "unit": arc.unit,
        "other value": arc.other_value,
        "language": arc.lang,
        "tag": arc.tag,
        "lemma": arc.lemma,
        "features": arc.features.replace("|", " "),
    }
    lines = [arc.form, *(f"{name}: {value}" for name, value in fields.items() if value)]
    return "\n".join(shortened(line, _LONGEST_DETAIL) for line in lines)
