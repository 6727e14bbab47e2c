"""Make exactly the edits of a reviewed table, and write the files as `corrected` does.

The table comes from `fst-pipe convert --format edits`, and a spreadsheet may have
saved it. A row is applied if its `accept` says yes. Rows may be deleted, sorted, or
given another `after`. Nothing is written unless every accepted row fits its file.

examples:
  fst-pipe apply edits.csv -o clean/
  fst-pipe apply edits.csv posts/ -o clean/
  fst-pipe apply edits.csv --in-place
  fst-pipe apply edits.csv --field review -o reviews-clean.csv
"""

import argparse
import logging
import os
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from fst_pipe.access import is_read_only, made_from
from fst_pipe.cli.input_flags import (
    add_encoding_flag,
    add_source_flags,
    copying_from,
    files_from,
    source_flags_in,
)
from fst_pipe.cli.outputs import FileOrFolder, protect_inputs
from fst_pipe.cli.rewriting import writer_of_all
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import is_same_file
from fst_pipe.formats.writer import Entry
from fst_pipe.reading.inputs import MOST_DATA_BYTES, input_name, read_whole
from fst_pipe.tools.jobs.conversion import Conversion, Input, inputs_of
from fst_pipe.tools.jobs.folder import drafts_in, tasks_for
from fst_pipe.tools.review.decisions import Decision, Verdict, read_decisions
from fst_pipe.tools.review.files import ReviewedFile, files_of
from fst_pipe.tools.review.rewriting import changed_entries

_Files = Mapping[Input, ReviewedFile]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "table",
        type=Path,
        metavar="TABLE",
        help="the reviewed table, as CSV, TSV or Parquet; - is standard input",
    )
    add(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="the files or folders that `convert` read, so that those without edits are written "
        "too, or if they have moved (default: the files that the table names)",
    )
    output = parser.add_mutually_exclusive_group()
    output.add_argument(
        "-o",
        "--output",
        action=FileOrFolder,
        metavar="PATH",
        help="the file to write, or a folder if PATH ends in a slash (default: standard output)",
    )
    output.add_argument("--in-place", action="store_true", help="write each file over itself")
    parser.set_defaults(to_folder=False)
    reading = parser.add_argument_group("reading the files, as `convert` did")
    add_encoding_flag(reading)
    add_source_flags(reading)


def run(arguments: argparse.Namespace) -> None:
    output = None if arguments.output == Path("-") else arguments.output
    table = None if arguments.table == Path("-") else arguments.table
    protect_inputs([table], output)
    decisions = read_decisions(Path(input_name(table)), read_whole(table, MOST_DATA_BYTES))
    found = _files_named(decisions, arguments)
    paths = list(found) if arguments.files else sorted(found, key=os.fsencode)
    is_over_itself = bool(output and len(paths) == 1 and is_same_file(paths[0], output))
    if not (in_place := arguments.in_place or is_over_itself):
        protect_inputs(paths, output)
    # A flag may suit none of the files, once the rows of those that needed it are deleted.
    inputs = inputs_of(paths, guess=not arguments.source, flags=source_flags_in(arguments))
    files = {
        each._replace(in_place=in_place): found[path]
        for each, path in zip(inputs, paths, strict=True)
    }
    conversion = copying_from(arguments)
    with _each_warning_once():
        for each, file in files.items():
            file.check(conversion, each)
        if in_place:
            _in_place(conversion, files)
        elif output and (arguments.to_folder or output.is_dir()):
            _to_folder(conversion, files, arguments.files, output)
        else:
            _to_one_output(conversion, files, output)
    _report(decisions, files)


def _report(decisions: Sequence[Decision], files: _Files) -> None:
    made = sum(len(file.accepted) for file in files.values())
    verdicts = Counter(decision.verdict for decision in decisions)
    left = f"rejected: {verdicts[Verdict.REJECTED]:,}; undecided: {verdicts[Verdict.UNDECIDED]:,}"
    print(f"fst-pipe: edits made: {made:,}; rows {left}", file=sys.stderr)


def _files_named(
    decisions: Sequence[Decision], arguments: argparse.Namespace
) -> dict[Path, ReviewedFile]:
    found, missing = files_of(decisions, _given_files(arguments))
    for decision, name in missing:
        raise decision.row.error(
            f"{name} is not among the files that you named. Name it too, or delete its rows."
            if arguments.files
            else f"{name} is not there. Name the file, or its folder, after the table."
        )
    if not (found or arguments.in_place):
        raise FstPipeError(f"{arguments.table} has no row. To copy the files, name them after it.")
    return found


def _given_files(arguments: argparse.Namespace) -> list[Path]:
    """The files that were named, less the table, which may lie in one of their folders."""
    named = files_from(arguments) if arguments.files else []
    files = [path for path in named if path and path.is_file()]
    if len(files) < len(named):
        raise UsageError("the text is checked before it is written, so name a file, not a pipe.")
    return list(dict.fromkeys(path for path in files if not is_same_file(path, arguments.table)))


def _entries(conversion: Conversion, each: Input, file: ReviewedFile) -> Iterator[Entry]:
    with file.naming_rows(each):
        yield from changed_entries(conversion, each, file.accepted)


def _in_place(conversion: Conversion, files: _Files) -> None:
    changed = {each: file for each, file in files.items() if file.accepted}
    for each in changed:
        for path in (each.path, each.path.resolve().parent) if each.path else ():
            if is_read_only(path):
                raise FstPipeError(f"{path} is read-only. Make it writable, or give -o.")
    for each, file in changed.items():
        _to_one_output(conversion, {each: file}, each.path)


def _to_one_output(conversion: Conversion, files: _Files, output: Path | None) -> None:
    entries = (entry for each, file in files.items() for entry in _entries(conversion, each, file))
    with made_from((each.path for each in files), is_copy=True):
        writer_of_all(conversion, list(files)).write(entries, output)


def _to_folder(conversion: Conversion, files: _Files, given: Sequence[Path], folder: Path) -> None:
    tasks = tasks_for(conversion, list(files), given, folder)
    origins = [task.origin("apply") for task in tasks]
    for task, origin in zip(tasks, origins, strict=True):
        task.is_due(origin, resume=False)  # It raises if a file of the user's is in the way.
    with drafts_in(folder, given or [task.path.parent for task in tasks]) as drafts:
        for task, origin, (each, file) in zip(tasks, origins, files.items(), strict=True):
            task.write(conversion, _entries(conversion, each, file), origin, drafts)


@contextmanager
def _each_warning_once() -> Iterator[None]:
    """Each file is read twice: to be checked, and to be written."""
    seen: set[str] = set()

    def is_new(record: logging.LogRecord) -> bool:
        count = len(seen)
        seen.add(record.getMessage())
        return len(seen) > count

    logging.getLogger("fst_pipe").addFilter(is_new)
    try:
        yield
    finally:
        logging.getLogger("fst_pipe").removeFilter(is_new)
