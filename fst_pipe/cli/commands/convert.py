"""Turn text into one weighted word lattice per sentence, or analyse a recogniser's lattices.

examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert corpus/ -o corpus.far --symbols words.txt --jobs 4
  fst-pipe convert --tag novel.txt -o novel.conllu
  fst-pipe convert --format corrected letter.txt
  fst-pipe convert --format edits guide.md page.html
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
from pathlib import Path

from fst_pipe.cli.flags import add_pipeline_flags, options_from, pipeline_from
from fst_pipe.cli.format_flags import add_format_flags, format_options_from, output_from
from fst_pipe.cli.input_flags import add_input_flags, inputs_from
from fst_pipe.cli.outputs import protect_from_side_files, protect_inputs, without_earlier_output
from fst_pipe.cli.progress import Progress
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import COMPRESSED
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.reading.inputs import expand
from fst_pipe.reading.passages import BATCH_SIZE
from fst_pipe.tools.jobs.conversion import (
    Batch,
    Conversion,
    Input,
    Rendered,
    text_of,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_format_flags(parser)
    add_pipeline_flags(parser)
    add = parser.add_argument_group("large corpora").add_argument
    add("-j", "--jobs", type=int, default=1, metavar="N", help="use N processes (default: 1)")
    add(
        "--scheduler",
        metavar="ADDRESS",
        help="run on a Dask cluster; the folder -o gets one output per input file",
    )
    add(
        "--resume",
        action="store_true",
        help="write one output per input file in the folder -o, and skip the complete ones",
    )


def run(arguments: argparse.Namespace) -> None:
    if arguments.jobs < 1:
        raise UsageError(f"--jobs must be 1 or more, not {arguments.jobs}.")
    if arguments.scheduler == "":
        raise UsageError("--scheduler needs an address, such as tcp://host:8786.")
    if arguments.scheduler and arguments.jobs > 1:
        raise UsageError("--jobs is for one machine. With --scheduler, start more Dask workers.")
    _, output = output_from(arguments)
    conversion = _conversion(arguments)
    files = without_earlier_output(
        expand(arguments.files), arguments.files, output, arguments.source
    )
    inputs = inputs_from(files, arguments)
    if not (output and inputs and conversion.may_overwrite(inputs)):
        protect_inputs(files, output)
    if not _has_output_per_input(conversion, inputs, arguments):
        if output and arguments.to_folder:
            output.mkdir(parents=True, exist_ok=True)
        elif output and not output.is_dir():
            protect_from_side_files(files, output, conversion.format, arguments)
        _to_one_output(conversion, inputs, output, arguments.jobs)
    elif output:
        _to_folder(conversion, inputs, output, arguments)
    else:
        raise UsageError("this run writes one output per input file. Name a folder with -o.")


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
    if not arguments.analysis and (source in SOURCES or arguments.tag or arguments.chunk):
        raise UsageError(
            "--no-analysis is for lattices read with --from, without --tag or --chunk."
        )
    options = options_from(arguments)
    return Conversion(
        options=format_options_from(arguments),
        format=output_from(arguments)[0],
        source=source,
        field=arguments.field or "text",
        id_field=arguments.id_field,
        select=arguments.select or (),
        threshold=options.threshold,
        rescoring=None if arguments.analysis else options,
        pipeline=pipeline_from(arguments, options) if arguments.analysis else None,
    )


def _to_one_output(
    conversion: Conversion, inputs: list[Input], output: Path | None, jobs: int
) -> None:
    writer = conversion.writer()
    # A bar would break into the results, or into what is being typed.
    from_files = all(each.path for each in inputs)
    wanted = bool(output or not sys.stdout.isatty()) and (from_files or not sys.stdin.isatty())
    with _results(conversion, inputs, jobs, with_bar=wanted) as results:
        writer.write((entry for _ in inputs for entry in conversion.entries(results)), output)


def _to_folder(
    conversion: Conversion, inputs: list[Input], folder: Path, arguments: argparse.Namespace
) -> None:
    from fst_pipe.tools.jobs.folder import drafts_in, settings_of, tasks_for

    tasks = tasks_for(conversion, inputs, arguments.files, folder)
    skipped = failed = 0
    with drafts_in(folder) as drafts:
        if arguments.scheduler:
            from fst_pipe.tools.jobs.cluster import outcomes

            ends = outcomes(arguments.scheduler, conversion, tasks, drafts, resume=arguments.resume)
            with Progress(" files", len(tasks)) as progress, closing(ends):
                for outcome in progress.over(ends, lambda _: 1):
                    skipped += outcome.skipped
                    failed += bool(outcome.fault)
                    if outcome.fault:
                        print(f"fst-pipe: {outcome.fault}", file=sys.stderr)
        else:
            settings = settings_of(conversion)
            origins = {task: task.origin(settings) for task in tasks}
            due = [t for t in tasks if not (arguments.resume and t.is_complete(origins[t]))]
            skipped = len(tasks) - len(due)
            with _results(conversion, [task.input for task in due], arguments.jobs) as results:
                for task in due:
                    task.write(conversion, conversion.entries(results), origins[task], drafts)
    if skipped:
        print(f"fst-pipe: {skipped} of {len(tasks)} outputs were complete.", file=sys.stderr)
    if failed:
        raise FstPipeError(f"{failed} of {len(tasks)} files failed. Mend that, then add --resume.")


@contextmanager
def _results(
    conversion: Conversion, inputs: Sequence[Input], jobs: int, *, with_bar: bool = True
) -> Iterator[Iterator[Rendered]]:
    total = _size(inputs) if {*map(conversion.source_of, inputs)} == {"text"} else None
    with Progress("B", total, wanted=with_bar) as progress:
        # Alone, a process answers each paragraph of a stream as it comes.
        waits = jobs > 1 or all(each.path and each.path.is_file() for each in inputs)
        read = conversion.batches(inputs, BATCH_SIZE * waits, check_language=True)
        batches = progress.over(read, _bytes)
        if jobs == 1:
            yield map(conversion.render, batches)
        else:
            from fst_pipe.tools.jobs.workers import Workers

            with Workers(conversion, jobs) as workers:
                yield workers.render(batches)


def _bytes(batch: Batch) -> int:
    return sum(len(text_of(item).encode(errors="replace")) for item in batch.items)


def _size(inputs: Sequence[Input]) -> int | None:
    known = [
        path for path, *_ in inputs if path and path.is_file() and path.suffix not in COMPRESSED
    ]
    return sum(path.stat().st_size for path in known) if len(known) == len(inputs) else None
