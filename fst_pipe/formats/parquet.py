"""Parquet: a row for each sentence, in a schema that no text and no option changes."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from fst_pipe.formats.arrow import Shape, schema_of, write_parquet
from fst_pipe.formats.entities import FIELDS, named_fields
from fst_pipe.formats.writer import BaseWriter, Entry, ranked
from fst_pipe.lattice import Arc, Lattice, paths
from fst_pipe.lattice.corrections import Correction
from fst_pipe.lattice.posteriors import posteriors

_SPAN: dict[str, Shape] = {"start": int, "end": int}
_STATES: dict[str, Shape] = {"from": int, "to": int}
_DETAILS = "value", "lang", "tag", "lemma", "features", "unit", "other_value"
_ARC: dict[str, Shape] = {
    **_STATES,
    "form": str,
    **_SPAN,
    "cost": float,
    **dict.fromkeys(("kind", "rule", *_DETAILS), str),
    **dict.fromkeys(("acoustic", "silence", "posterior"), float),
    "edits": [{**_SPAN, "text": str}],
    "fields": FIELDS,
}
_CHUNK: dict[str, Shape] = {"label": str, **_STATES, **_SPAN, "head": int}
_CORRECTION: dict[str, Shape] = {
    **_SPAN,
    "before": str,
    "after": str,
    "probability": float,
    "runners_up": [{"after": str, "probability": float}],
    "made": bool,
    "margin": float,
}
_LATTICE: dict[str, Shape] = {
    "id": str,
    "lang": str,
    **_SPAN,
    "text": str,
    "tokens": [[int]],
    "arcs": [_ARC],
    "best": [int],
    "times": [float],
    "chunks": [_CHUNK],
    "edits": [_CORRECTION],
}


class FormatWriter(BaseWriter[dict[str, Any]]):
    """Writes a row for each lattice."""

    def render(self, lattice: Lattice) -> dict[str, Any]:
        record = fixed_record_of(lattice, explain=self.options.explain)
        if self.options.posteriors:
            shares = posteriors(lattice, self.options.posterior_scale)
            for arc, posterior in zip(record["arcs"], shares, strict=True):
                arc["posterior"] = posterior
        return record

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        write_parquet(_LATTICE, (row | {"id": name} for name, _, row in ranked(entries)), path)


def arrow_schema() -> Any:
    """Return the `pyarrow.Schema` of the `parquet` format and of `to_dict(fixed=True)`.

    Give it to a library that would otherwise guess the types from the first rows.

    Raises:
        FstPipeError: pyarrow is not installed.
    """
    return schema_of(_LATTICE)


def fixed_record_of(lattice: Lattice, *, explain: bool) -> dict[str, Any]:
    """A lattice's row, with every column."""
    # Reading the arcs makes a lattice slower to weigh, so the edits come first.
    edits = list(map(correction_record, lattice.edits))
    return {
        "id": lattice.id,
        "lang": lattice.lang,
        "start": lattice.start,
        "end": lattice.end,
        "text": lattice.text,
        "tokens": list(map(list, lattice.tokens)),
        "arcs": [_arc_record(arc, explain) for arc in lattice.arcs],
        "best": list(paths.best_path(lattice.arcs)),
        "times": list(lattice.times or ()),
        "chunks": [dict(zip(_CHUNK, chunk, strict=True)) for chunk in lattice.chunks or ()],
        "edits": edits,
    }


def correction_record(correction: Correction) -> dict[str, Any]:
    return correction._asdict() | {"runners_up": [each._asdict() for each in correction.runners_up]}


def _arc_record(arc: Arc, explain: bool) -> dict[str, Any]:
    return {
        "from": arc.source,
        "to": arc.target,
        "form": arc.form,
        "start": arc.start,
        "end": arc.end,
        "cost": float(arc.cost),
        "kind": arc.kind,
        "rule": arc.rule if explain else "",
        **{name: getattr(arc, name) for name in _DETAILS},
        "acoustic": arc.acoustic,
        "silence": arc.silence,
        "posterior": None,
        "edits": [edit._asdict() for edit in arc.edits],
        "fields": named_fields(arc),
    }
