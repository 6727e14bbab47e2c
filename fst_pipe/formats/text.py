"""For people: the sentence, its best reading, then a row for each place that has rivals.

stdin-1
  Il veut du pain.
→ il veut de le pain .
    du  de le │ du +2.9
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from fst_pipe.formats.escapes import shown_value
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.covers import Cover, as_typed, covers
from fst_pipe.lattice.rivals import Rival, rivals
from fst_pipe.reading.controls import one_line

_BOLD, _FAINT = "1", "2"
_COLOURS = {
    "part": "32",
    "compound": "32",
    "entity": "36",
    "correction": "33",
    "unknown": "31",
    "spoken": "35",
    "written": "35",
}
# These kinds get a row even without a rival, since the best reading hides what was typed.
_NOTABLE = "entity", "correction", "unknown"
_RIVALS_IN_ROW = 6
_WIDEST_COLUMN = 24

_Places = dict[tuple[int, int], list[Rival]]


class _Word(NamedTuple):
    """A piece of text that is never broken across lines, without and with its colour codes."""

    plain: str
    painted: str

    def then(self, other: "_Word") -> "_Word":
        return _Word(self.plain + other.plain, self.painted + other.painted)


class FormatWriter(Writer):
    """Writes each lattice for people to read, wrapped and coloured if the options say so."""

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f"{self._word(one_line(name), _FAINT).painted}\n{rendered}"

    def render(self, lattice: Lattice) -> str:
        best, covering = lattice.best(), covers(lattice)
        for _, first, last in covering:
            best[first:last] = (as_typed(lattice, arc) for arc in best[first:last])
        sentence = [self._word(word, _BOLD) for word in one_line(lattice.text).split()]
        reading = self._reading(lattice, best, covering)
        lines = self._wrapped("  ", sentence) + self._wrapped("→ ", reading)
        rows = list(self._rows(lattice, best, covering))
        width = max((len(typed) for typed, _ in rows), default=0)
        for typed, words in rows:
            lines += self._wrapped(f"    {typed:{width}}  ", words)
        return "\n".join(lines) + "\n\n"

    def _reading(self, lattice: Lattice, best: list[Arc], covering: list[Cover]) -> list[_Word]:
        """The best path's words, with braces round entities and brackets round chunks."""
        words = [self._arc(arc) for arc in best]
        for entity, first, last in covering:
            colour, value = _COLOURS["entity"], one_line(shown_value(entity) or entity.lang)
            name = self._word(f"{{{one_line(entity.form)}{value and f'={value}'} ", colour)
            words[first] = name.then(words[first])
            words[last - 1] = words[last - 1].then(self._word("}", colour))
        opening = {chunk.source: chunk.label for chunk in lattice.chunks or ()}
        closing = {chunk.target for chunk in lattice.chunks or ()}
        for index, arc in enumerate(best):
            if arc.source in opening:
                label = self._word(f"[{one_line(opening[arc.source])} ", _FAINT)
                words[index] = label.then(words[index])
            if arc.target in closing:
                words[index] = words[index].then(self._word("]", _FAINT))
        return words

    def _rows(
        self, lattice: Lattice, best: list[Arc], covering: list[Cover]
    ) -> Iterator[tuple[str, list[_Word]]]:
        """Each notable stretch of the text as typed, with its best reading and its rivals."""
        places = _beside_entities(rivals(lattice), covering)
        shown = {index for first, last in places for index in range(first, last)}
        for index, arc in enumerate(best):
            is_spelt = arc.kind == "unknown" and arc.form == lattice.surface(arc.start, arc.end)
            if index not in shown and not is_spelt and (arc.kind in _NOTABLE or self._note(arc)):
                places[index, index + 1] = []
        for (first, last), others in sorted(places.items()):
            typed = one_line(lattice.surface(best[first].start, best[last - 1].end))
            chosen = self._detailed(best[first:last])
            if " ".join(word.plain for word in chosen) == typed:
                chosen = []
            if len(typed) > _WIDEST_COLUMN:
                typed = f"{typed[: _WIDEST_COLUMN - 1]}…"
            yield typed, [*chosen, *self._rivals(others)]

    def _rivals(self, others: list[Rival]) -> Iterator[_Word]:
        bar = self._word("│ ", _FAINT)
        for excess, arcs in others[:_RIVALS_IN_ROW]:
            first, *rest = self._detailed(arcs)
            yield from (bar.then(first), *rest, self._word(f"+{excess:.1f}", _FAINT))
        if others[_RIVALS_IN_ROW:]:
            yield bar.then(self._word(f"{len(others) - _RIVALS_IN_ROW} more", _FAINT))

    def _detailed(self, arcs: Sequence[Arc]) -> list[_Word]:
        """The words of some arcs, with their values and notes."""
        words = []
        for note, noted in groupby(arcs, self._note):
            for arc in noted:
                value = one_line(shown_value(arc) or arc.lang)
                words.append(self._arc(arc).then(self._word(value and f"={value}")))
            if note:
                words.append(self._word(f"({note})", _FAINT))
        return words

    def _note(self, arc: Arc) -> str:
        if self.options.explain and arc.rule and arc.kind not in ("word", "unknown"):
            return one_line(arc.rule)
        return "correction" if arc.kind == "correction" else ""

    def _arc(self, arc: Arc) -> _Word:
        form = self._word(one_line(arc.form).replace(" ", "_"), _COLOURS.get(arc.kind, ""))
        return form.then(self._word(arc.tag and f"/{one_line(arc.tag)}", _FAINT))

    def _word(self, text: str, style: str = "") -> _Word:
        painted = self.options.colour and style and text
        return _Word(text, f"\x1b[{style}m{text}\x1b[0m" if painted else text)

    def _wrapped(self, margin: str, words: list[_Word]) -> list[str]:
        lines: list[list[str]] = [[]]
        used = len(margin)
        for word in words:
            if lines[-1] and self.options.width and used + len(word.plain) > self.options.width:
                lines.append([])
                used = len(margin)
            lines[-1].append(word.painted)
            used += len(word.plain) + 1
        indent = " " * len(margin)
        return [(indent if n else margin) + " ".join(line) for n, line in enumerate(lines)]


def _beside_entities(places: _Places, covering: list[Cover]) -> _Places:
    """Drop the rivals that are only entities, where the best reading shows an entity already."""
    if not covering:
        return places
    covered = {index for _, first, last in covering for index in range(first, last)}
    kept: _Places = {}
    for (first, last), others in places.items():
        if covered.issuperset(range(first, last)):
            others = [rival for rival in others if any(a.kind != "entity" for a in rival.arcs)]
        if others:
            kept[first, last] = others
    return kept
