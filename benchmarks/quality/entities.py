"""Dates, times, URLs, e-mail addresses and telephone numbers, found on the best path.

A line of data is `{"text": …, "entities": [{"form": "_URL", "span": [0, 9], "core": [0, 1, …]}]}`.
`core` lists the characters that must be covered. An entity without any may be found or not.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.quality.peers import entity_finders
from benchmarks.quality.study import Study, records_of
from benchmarks.quality.tables import Row, beside, percent, table
from fst_pipe import Pipeline


class _Counts(NamedTuple):
    """Recall is strict about an entity's extent and precision is not, so each has its own hits."""

    wanted: int
    covered: int
    found: int
    overlapping: int


def on_the_best_path(study: Study) -> Iterator[str]:
    files = study.files("entities/{}_*.jsonl", only=["fr", "en"])
    rows = (_row(study, lang, path) for lang, path in files)
    yield table(["Data", "Entities", "Recall", "Precision"], rows)


def _row(study: Study, lang: str, path: Path) -> Row:
    records = records_of(path, "text", "entities")
    forms = {each["form"] for record in records for each in record["entities"] if each["core"]}
    pipeline = Pipeline.load(lang)

    def find(text: str) -> list[tuple[str, int, int]]:
        best = (arc for lattice in pipeline(text) for arc in lattice.best())
        return [(arc.form, arc.start, arc.end) for arc in best if arc.form in forms]

    name, counts = path.stem, [_counted(records, find)]
    peer = entity_finders.PEERS.get(min(forms)) if len(forms) == 1 else None
    if peer and study.has_peer(peer.module):
        name += f" ({peer.name})"
        counts.append(_counted(records, peer.finder(lang)))
    return [
        name,
        counts[0].wanted,
        beside(percent(own.covered, own.wanted) for own in counts),
        beside(percent(own.overlapping, own.found) for own in counts),
    ]


def _counted(records: Sequence[dict[str, Any]], find: entity_finders.Find) -> _Counts:
    covered: list[bool] = []
    overlapping: list[bool] = []
    for record in records:
        found = find(record["text"])
        read = {(form, place) for form, start, end in found for place in range(start, end)}
        cores = ({(each["form"], place) for place in each["core"]} for each in record["entities"])
        covered += (core <= read for core in cores if core)
        marked = {place for each in record["entities"] for place in range(*each["span"])}
        overlapping += (not marked.isdisjoint(range(start, end)) for _, start, end in found)
    return _Counts(len(covered), sum(covered), len(overlapping), sum(overlapping))
