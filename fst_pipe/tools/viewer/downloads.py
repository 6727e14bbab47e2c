"""Writes what the page downloads: the input as it was reviewed, or any format of `convert`."""

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of, text_output
from fst_pipe.formats import FORMATS
from fst_pipe.formats.edits.cells import MADE, SUGGESTED, candidates_cell, places_cells
from fst_pipe.formats.edits.rows import COLUMNS, rows_of
from fst_pipe.formats.table import row_writer
from fst_pipe.formats.writer import Entry
from fst_pipe.reading.passages import BATCH_SIZE
from fst_pipe.reading.places import Place
from fst_pipe.tools.jobs.conversion import Conversion
from fst_pipe.tools.review.rewriting import Change, ChangeError, rewrite
from fst_pipe.tools.viewer.opened import Opened

_REJECTED = "no"


def write_corrected(opened: Opened, folder: Path) -> None:
    """Write the input with the accepted corrections and no other."""
    accepted = [change for change in _changes(opened) if change.after != change.before]
    try:
        rewrite(opened.conversion(None), opened.input, accepted, folder / opened.path.name)
    except ChangeError as error:
        line = error.change.place.line
        cause = f"the text {error}. Choose otherwise for {error.change.before!r}."
        raise FstPipeError.at(opened.path.name, line, cause) from error


def write_table(opened: Opened, pipeline: Pipeline, folder: Path) -> None:
    """Write the table of `edits`, filled in as its reviewer would have."""
    chosen = {change.place: change for change in _changes(opened)}
    path = folder / f"{stem_of(opened.path)}.edits.csv"
    with text_output(path) as output:
        write = row_writer(output, path)
        write(COLUMNS)
        for row, site in rows_of(_entries(opened.conversion(pipeline, "edits"), opened)):
            if not (change := chosen.get(site.place)):
                row["accept"] = SUGGESTED
            elif change.after == change.before:
                row["accept"] = _REJECTED
            else:
                row |= {"accept": MADE, "after": change.after}
            # The user's file is not the scratch copy.
            row["file"] = row["file"].replace(str(opened.path), opened.path.name)
            sites = [each._replace(file=opened.path.name) for each in row["places"]]
            row["places"] = " ".join(places_cells(sites))
            row["candidates"] = candidates_cell(row["candidates"])
            write(row[name] for name in COLUMNS)


def write_reworded(opened: Opened, pipeline: Pipeline, folder: Path) -> None:
    """Write the input in its spoken or written form. Lattices give a line of text each."""
    stem = stem_of(opened.path)
    extension = ".txt" if opened.has_lattices else opened.path.name.removeprefix(stem)
    conversion = opened.conversion(pipeline)
    path = folder / f"{stem}.{opened.query.format}{extension}"
    conversion.writer(opened.input).write(_entries(conversion, opened), path)


def write_conversion(opened: Opened, pipeline: Pipeline | None, folder: Path) -> None:
    format = opened.query.format
    conversion = opened.conversion(pipeline, format)
    extension = next(iter(FORMATS[format].extensions), f".{format}.txt")
    name = stem_of(opened.path) + extension
    if name == opened.path.name:  # Saved beside the input, it must not take its place.
        name = f"{stem_of(opened.path)}.lattices{extension}"
    conversion.writer(opened.input).write(_entries(conversion, opened), folder / name)


def packed(opened: Opened, folder: Path) -> tuple[str, bytes]:
    """The name and the content of what was written: a zip archive, if it is several files."""
    only, *others = written = sorted(folder.iterdir())
    if not others:
        return only.name, only.read_bytes()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in written:
            archive.write(path, path.name)
    return f"{stem_of(opened.path)}.{opened.query.format}.zip", content.getvalue()


def _changes(opened: Opened) -> list[Change]:
    rows = opened.query.changes
    return [Change(Place(line, column), before, after) for line, column, before, after in rows]


def _entries(conversion: Conversion, opened: Opened) -> Iterator[Entry]:
    batches = conversion.batches([opened.input], BATCH_SIZE)
    return conversion.entries(map(conversion.render, batches))
