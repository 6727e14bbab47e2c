"""Turn text into one weighted word lattice per sentence, or analyse a recogniser's lattices.

A lattice holds every reading of a sentence, each with a cost: its words, their
corrections, compounds, and entities such as dates. The input may be plain text, a
document, a table of records, or lattices. The default output is for people to read.

examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert corpus/ -o corpus.far --symbols words.txt --jobs 4
  fst-pipe convert --tag novel.txt -o novel.conllu
  fst-pipe convert --format corrected letter.txt
  fst-pipe convert --spoken script.txt -o script.far --symbols words.txt
  fst-pipe convert --format edits guide.md page.html -o edits.csv
  fst-pipe convert --from csv --field review reviews.csv -o lattices.jsonl
  fst-pipe convert --from text-jsonl --field body posts.jsonl -o lattices.jsonl
  fst-pipe convert --from xml --select p,title book.xml --format macaon
  fst-pipe convert --from slf call.lat.gz --threshold 20 --format nbest
  fst-pipe convert --from plf --no-analysis input.plf -o output.far
  fst-pipe convert corpus/ -o lattices/ --format jsonl --scheduler tcp://head:8786 --resume
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from fst_pipe.access import made_from
from fst_pipe.cli.flags import add_pipeline_flags, options_from, pipeline_from
from fst_pipe.cli.format_flags import add_format_flags, format_options_from, output_from
from fst_pipe.cli.input_flags import add_input_flags, files_from, inputs_from, warn_of_missing_flags
from fst_pipe.cli.outputs import (
    note_output,
    protect_from_side_files,
    protect_inputs,
    without_earlier_output,
)
from fst_pipe.cli.progress import Progress
from fst_pipe.cli.rewriting import check_readers, is_in_place, writer_of_all
from fst_pipe.compression import COMPRESSED
from fst_pipe.engine.pipeline import converter_of
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.formats import REWORDED
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.reading.passages import BATCH_SIZE
from fst_pipe.tools.jobs.conversion import Batch, Conversion, Input, Rendered, text_of

if TYPE_CHECKING:
    from fst_pipe.tools.jobs.folder import Task


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_format_flags(parser)
    add_pipeline_flags(parser)
    add = parser.add_argument_group("large corpora").add_argument
    add(
        "-j",
        "--jobs",
        type=int,
        default=1,
        metavar="N",
        help="convert in N processes; the output is the same (default: %(default)s)",
    )
    add(
        "--scheduler",
        metavar="ADDRESS",
        help="convert on the Dask cluster at ADDRESS, such as tcp://head:8786, and write one "
        "output per input file in the folder -o (default: convert on this machine)",
    )
    add(
        "--resume",
        action="store_true",
        help="write one output per input file in the folder -o, and skip those that an earlier run "
        "completed or that you have edited",
    )


def run(arguments: argparse.Namespace) -> None:
    _check_job_flags(arguments)
    format, output = output_from(arguments)
    if format == "macaon" and arguments.select and not arguments.source:
        arguments.source = "xml"  # The annotation goes into each input, so all must be XML.
    conversion = _conversion(arguments)
    files = without_earlier_output(files_from(arguments), arguments.files, output)
    inputs = inputs_from(files, arguments)
    has_output_per_input = _has_output_per_input(conversion, inputs, arguments)
    if not has_output_per_input and is_in_place(conversion, inputs, output):
        _to_one_output(conversion, [inputs[0]._replace(in_place=True)], output, arguments.jobs)
        return
    protect_inputs(files, output)
    if conversion.corrects:
        check_readers(inputs)
    else:
        warn_of_missing_flags(inputs)
    if has_output_per_input:
        if not output:
            raise UsageError("this run writes one output per input file. Name a folder with -o.")
        _to_folder(conversion, inputs, output, arguments)
        return
    if output and (arguments.to_folder or output.is_dir()):
        _check_sentence_folder(conversion, inputs, output)
        output.mkdir(parents=True, exist_ok=True)
    elif output:
        protect_from_side_files(files, output, conversion.format, arguments)
    _to_one_output(conversion, inputs, output, arguments.jobs)
    note_output(output, arguments.files, conversion.format)


def _check_sentence_folder(conversion: Conversion, inputs: Sequence[Input], folder: Path) -> None:
    """Refuse to write a file for each sentence where it could take the name of an input."""
    extension = conversion.writer().extension_in_folder
    for path in (each.path for each in inputs if each.path):
        if extension and path.suffix == extension and path.resolve().parent == folder.resolve():
            raise UsageError(f"{path} is one of the inputs, and could be lost. Choose another -o.")


def _check_job_flags(arguments: argparse.Namespace) -> None:
    if arguments.jobs < 1:
        raise UsageError(f"--jobs must be 1 or more, not {arguments.jobs}.")
    if arguments.scheduler == "":
        raise UsageError("--scheduler needs an address, such as tcp://host:8786.")
    if arguments.scheduler and arguments.jobs > 1:
        raise UsageError("--jobs is for one machine. With --scheduler, start more Dask workers.")


def _has_output_per_input(
    conversion: Conversion, inputs: list[Input], arguments: argparse.Namespace
) -> bool:
    if arguments.scheduler or arguments.resume:
        return True
    if arguments.to_folder:
        # Some formats fill a folder with one file for each sentence.
        return not conversion.writer().extension_in_folder
    return conversion.embeds and (len(inputs) > 1 or any(map(Path.is_dir, arguments.files)))


def _conversion(arguments: argparse.Namespace) -> Conversion:
    source = arguments.source or "text"
    format, options = output_from(arguments)[0], options_from(arguments)
    if format in REWORDED:
        format, options = "corrected", options.for_text(format)
    analyses = options.tag or options.chunk or options.spoken or options.written
    if not arguments.analysis and (source in SOURCES or analyses):
        raise UsageError(
            "--no-analysis is for lattices read with --from, without tags, chunks, or spoken or "
            "written forms."
        )
    format_options = format_options_from(arguments)
    pipeline = pipeline_from(arguments, options) if arguments.analysis else None
    if pipeline and source in SOURCES:
        format_options = replace(format_options, has_fields=converter_of(pipeline).names_fields)
    return Conversion(
        options=format_options,
        format=format,
        source=source,
        field=arguments.field or "text",
        id_field=arguments.id_field,
        select=arguments.select or (),
        threshold=options.threshold,
        rescoring=None if arguments.analysis else options,
        pipeline=pipeline,
    )


def _to_one_output(
    conversion: Conversion, inputs: list[Input], output: Path | None, jobs: int
) -> None:
    writer = writer_of_all(conversion, inputs)
    # A progress bar would break into the results, or into what is being typed.
    shows_results = not output and sys.stdout.isatty()
    is_typed = any(each.path is None for each in inputs) and bool(sys.stdin and sys.stdin.isatty())
    with (
        made_from((each.path for each in inputs), is_copy=conversion.is_copy(inputs[0])),
        _results(conversion, inputs, jobs, with_bar=not (shows_results or is_typed)) as results,
    ):
        writer.write((entry for _ in inputs for entry in conversion.entries(results)), output)


def _to_folder(
    conversion: Conversion, inputs: list[Input], folder: Path, arguments: argparse.Namespace
) -> None:
    """Write one output for each input."""
    from fst_pipe.tools.jobs.folder import drafts_in, tasks_for

    tasks = tasks_for(conversion, inputs, arguments.files, folder)
    with drafts_in(folder, arguments.files) as drafts:
        if arguments.scheduler:
            skipped, failed = _run_on_cluster(conversion, tasks, drafts, arguments)
        else:
            skipped, failed = _run_here(conversion, tasks, drafts, arguments), 0
    if skipped:
        print(f"fst-pipe: {skipped} of {len(tasks)} outputs were complete.", file=sys.stderr)
    if failed:
        raise FstPipeError(f"{failed} of {len(tasks)} files failed. Fix them, then add --resume.")


def _run_on_cluster(
    conversion: Conversion, tasks: Sequence["Task"], drafts: Path, arguments: argparse.Namespace
) -> tuple[int, int]:
    """Return how many tasks were skipped, and how many failed."""
    from fst_pipe.tools.jobs.cluster import outcomes

    skipped = failed = 0
    ended = outcomes(arguments.scheduler, conversion, tasks, drafts, resume=arguments.resume)
    with Progress(" files", len(tasks)) as progress, closing(ended):
        for outcome in progress.over(ended, lambda _: 1):
            skipped += outcome.skipped
            if outcome.error_message:
                failed += 1
                print(f"fst-pipe: {outcome.error_message}", file=sys.stderr)
    return skipped, failed


def _run_here(
    conversion: Conversion, tasks: Sequence["Task"], drafts: Path, arguments: argparse.Namespace
) -> int:
    """Return how many tasks were skipped. The first that fails stops the run."""
    from fst_pipe.tools.jobs.folder import settings_of

    settings = settings_of(conversion)
    origins = {task: task.origin(settings) for task in tasks}
    due = [task for task in tasks if task.is_due(origins[task], resume=arguments.resume)]
    with _results(conversion, [task.input for task in due], arguments.jobs) as results:
        for task in due:
            task.write(conversion, conversion.entries(results), origins[task], drafts)
    return len(tasks) - len(due)


@contextmanager
def _results(
    conversion: Conversion, inputs: Sequence[Input], jobs: int, *, with_bar: bool = True
) -> Iterator[Iterator[Rendered]]:
    """The rendered batches of the inputs, in order, from this process or from workers."""
    total = _total_bytes(inputs) if {*map(conversion.source_of, inputs)} == {"text"} else None
    with Progress("B", total, wanted=with_bar) as progress:
        # A single process answers each paragraph of a pipe as it comes, without filling a batch.
        from_files = all(each.path and each.path.is_file() for each in inputs)
        batch_size = BATCH_SIZE if jobs > 1 or from_files else 0
        read = conversion.batches(inputs, batch_size, check_language=True)
        batches = progress.over(read, _bytes_in)
        if jobs == 1:
            yield map(conversion.render, batches)
        else:
            from fst_pipe.tools.jobs.workers import Workers

            with Workers(conversion, jobs) as workers:
                yield workers.render(batches)


def _bytes_in(batch: Batch) -> int:
    return sum(len(text_of(item).encode(errors="replace")) for item in batch.items)


def _total_bytes(inputs: Sequence[Input]) -> int | None:
    """The size of the inputs, or None if one is a pipe or is compressed."""
    known = [
        path for path, *_ in inputs if path and path.is_file() and path.suffix not in COMPRESSED
    ]
    return sum(path.stat().st_size for path in known) if len(known) == len(inputs) else None
