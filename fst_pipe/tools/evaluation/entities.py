"""The entities that a pipeline finds, measured against those that people labelled."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fst_pipe.lattice import Arc
from fst_pipe.reading.controls import one_line
from fst_pipe.tools.evaluation.scores import Score


class Labelled(NamedTuple):
    """An entity that a text is known to hold. What is left empty is not judged."""

    line: int
    label: str
    start: int
    end: int
    value: str = ""
    unit: str = ""
    fields: Sequence[tuple[str, str]] = ()  # A field with an empty value must be absent.
    # The offsets that a match must cover, in place of exact ends. With none, a match is optional.
    core: Collection[int] | None = None

    @property
    def is_optional(self) -> bool:
        return self.core is not None and not self.core


class LabelledText(NamedTuple):
    """A text and its entities. One that is a whole file has no `line`."""

    text: str
    entities: Sequence[Labelled]
    line: int | None = None


class EntityMiss(NamedTuple):
    """A mistake, with the labelled file's line if it has one, and its place in the text."""

    line: int | None
    kind: str
    label: str
    start: int
    end: int
    detail: str = ""


def special_word(label: str) -> str:
    """`_DOSE` for `dose`, and `_CASE_LAW` for `case law`."""
    return "_" + re.sub(r"[\s-]+", "_", label.strip().lstrip("_")).upper()


def labels_in(texts: Iterable[LabelledText]) -> list[str]:
    return sorted({each.label for text in texts for each in text.entities if not each.is_optional})


@dataclass
class EntityCounts:
    """What was found of some labels. Other labels are not judged, since no one marked them."""

    labels: Collection[str]
    right: Counter[str] = field(default_factory=Counter)
    missed: Counter[str] = field(default_factory=Counter)
    false: Counter[str] = field(default_factory=Counter)
    # Of the entities found: how many values and fields were judged, and how many were right.
    judged: Counter[str] = field(default_factory=Counter)
    agreed: Counter[str] = field(default_factory=Counter)

    def score(self, labels: Collection[str]) -> Score:
        counts = self.right, self.missed, self.false
        right, missed, false = (sum(each[label] for label in labels) for each in counts)
        return Score(right, right + missed, right + false)

    def add(self, text: LabelledText, found: Sequence[Arc]) -> list[EntityMiss]:
        """Count one text, and return its misses in order."""
        arcs_at = _by_offset(found)
        unclaimed = {arc for arc in found if special_word(arc.form) in self.labels}
        misses: list[EntityMiss] = []
        for entity in text.entities:
            places = range(entity.start, entity.end)
            near = sorted({arc for at in places for arc in arcs_at.get(at, ())})
            if entity.is_optional:
                unclaimed.difference_update(near)
                continue
            if matches := _matches(entity, near):
                self.right[entity.label] += 1
                unclaimed.difference_update(matches)
                faults = list(self._wrong_details(entity, matches[0]))
            else:
                self.missed[entity.label] += 1
                instead = (f"{arc.form} [{text.text[arc.start : arc.end]}]" for arc in near)
                faults = [("missed", "found " * bool(near) + ", ".join(instead))]
            place = entity.label, entity.start, entity.end
            misses += (EntityMiss(entity.line, kind, *place, detail) for kind, detail in faults)
        for arc in unclaimed:
            self.false[label := special_word(arc.form)] += 1
            misses.append(EntityMiss(text.line, "false", label, arc.start, arc.end, arc.value))
        return sorted(misses, key=lambda miss: (miss.start, miss.end, miss.kind))

    def _wrong_details(self, entity: Labelled, arc: Arc) -> Iterator[tuple[str, str]]:
        compared = []
        if entity.value or entity.unit:
            pairs = (arc.value or arc.lang, entity.value), (arc.unit, entity.unit)
            given, meant = zip(*(pair for pair in pairs if pair[1]), strict=True)
            compared.append(("value", "", " ".join(given), " ".join(meant)))
        for name in dict(entity.fields):
            sides = ([v for n, v in side if n == name] for side in (arc.fields, entity.fields))
            own, wanted = map(", ".join, sides)
            compared.append(("field", f"{name}: ", own, wanted))
        for kind, prefix, own, wanted in compared:
            self.judged[kind] += 1
            if one_line(own) == one_line(wanted):
                self.agreed[kind] += 1
            else:
                yield f"wrong {kind}", f"{prefix}{own.strip() or 'none'} for {wanted or 'none'}"


def _by_offset(arcs: Iterable[Arc]) -> Mapping[int, list[Arc]]:
    arcs_at = defaultdict(list)
    for arc in arcs:
        for offset in range(arc.start, arc.end):
            arcs_at[offset].append(arc)
    return arcs_at


def _matches(entity: Labelled, near: Iterable[Arc]) -> list[Arc]:
    """The arcs that read the entity: one with its ends, or any number that cover its core."""
    arcs = [arc for arc in near if special_word(arc.form) == entity.label]
    if entity.core is None:
        return [arc for arc in arcs if (arc.start, arc.end) == (entity.start, entity.end)]
    covered = {offset for arc in arcs for offset in range(arc.start, arc.end)}
    return arcs if covered.issuperset(entity.core) else []
