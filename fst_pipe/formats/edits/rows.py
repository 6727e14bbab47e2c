"""The rows of a table of edits: one for each change, or one for each group of equal changes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fst_pipe.formats.arrow import Shape
from fst_pipe.formats.edits.cells import MADE, SUGGESTED, Site, context_of
from fst_pipe.formats.writer import Entry
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.corrections import Correction
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.documents import FileName
from fst_pipe.reading.places import Cursor, Place

Row = dict[str, Any]

_REVIEWED: dict[str, Shape] = {
    "probability": float,
    "accept": str,
    "context": str,
    "candidates": [{"after": str, "probability": float}],
}
COLUMNS: dict[str, Shape] = {
    **{"file": str, "line": int, "column": int, "before": str, "after": str, "margin": float},
    **_REVIEWED,
    **{"record": str, "checksum": str, "places": str},
}
GROUP_COLUMNS: dict[str, Shape] = {
    **{"count": int, "before": str, "after": str},
    **_REVIEWED,
    "places": str,
}


class Listed(NamedTuple):
    """A correction, with its offset in the text of its `Rendering` and the words around it."""

    offset: int
    correction: Correction
    context: str


class Rendering(NamedTuple):
    """A stretch of the input, and its corrections."""

    text: str
    edits: list[Listed]
    # In Parquet, where the text starts. Its rows' `file`, `line` and `column` cannot tell.
    start: Place | None = None


def listed(lattice: Lattice, correction: Correction, offset: int) -> Listed:
    start, end = correction.start - lattice.start, correction.end - lattice.start
    return Listed(offset, correction, context_of(lattice.text, start, end))


def rows_of(entries: Iterable[Entry]) -> Iterator[tuple[Row, Site]]:
    """Each change's row and site. A sentence that is in no file of text is named by its id."""
    file, cursor = FileName(), Cursor()
    for name, entry in entries:
        if isinstance(entry, FileName):
            file, cursor = entry, Cursor()
        elif name is None:
            cursor.advance(entry)
        else:
            text, edits, start = entry
            is_apart = bool(start or not file)
            cursor, at = Cursor() if is_apart else cursor, 0
            for offset, correction, context in edits:
                cursor.advance(text[at:offset])
                at = offset
                place = Place(start.line, start.column + offset) if start else cursor.place
                site = Site(str(file or name), file.checksum, place)
                origin = {
                    "file": name if is_apart else str(file),
                    **cursor.place._asdict(),
                    "record": name.rpartition("-")[0] if file.has_records else "",
                    "checksum": file.checksum,
                    "places": [site] if start else [],
                }
                yield origin | _cells_of(correction, context), site
            cursor.advance(text[at:])


def _cells_of(correction: Correction, context: str) -> Row:
    candidates = (correction.after, correction.probability), *correction.runners_up
    return {
        "before": one_line(correction.before),
        "after": correction.after,
        "margin": correction.margin,
        "probability": correction.probability,
        "accept": MADE if correction.made else SUGGESTED,
        "context": context,
        "candidates": candidates,
    }


@dataclass
class _Group:
    """Equal changes. The least probable is their example, as the likeliest to be wrong."""

    example: Row
    sites: list[Site] = field(default_factory=list)


def grouped(rows: Iterable[tuple[Row, Site]]) -> list[Row]:
    """A row for each distinct change, commonest first. Suggestions are counted apart."""
    groups: dict[tuple[str, str, str], _Group] = {}
    for row, site in rows:
        group = groups.setdefault((row["before"], row["after"], row["accept"]), _Group(row))
        group.sites.append(site)
        if row["probability"] < group.example["probability"]:
            group.example = row
    ranking = sorted(groups.values(), key=lambda group: -len(group.sites))
    return [group.example | {"count": len(group.sites), "places": group.sites} for group in ranking]
