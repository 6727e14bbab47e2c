"""Turn text into one weighted word lattice per sentence, or analyse a recogniser's lattices.

examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
  fst-pipe convert corpus/ -o corpus.far --symbols words.txt
  fst-pipe convert --tag novel.txt -o novel.conllu
  fst-pipe convert --format corrected letter.txt
  fst-pipe convert --from slf call.lat.gz --threshold 20 --format nbest
  fst-pipe convert --from plf --no-analysis input.plf -o output.far
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from fst_pipe.cli.flags import add_pipeline_flags, pipeline_from
from fst_pipe.cli.format_flags import add_format_flags, format_options_from, output_from
from fst_pipe.cli.input_flags import add_input_flags
from fst_pipe.cli.progress import Progress
from fst_pipe.errors import UsageError
from fst_pipe.files import COMPRESSED, stem_of
from fst_pipe.formats import read_lattices, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Lattice
from fst_pipe.options import Options
from fst_pipe.text.inputs import expand, read_blocks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add_format_flags(parser)
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    name, output = output_from(arguments)
    options = format_options_from(arguments)
    writer = writer_for(name, options)
    from_text = arguments.source in (None, "text")
    if not arguments.analysis and (from_text or arguments.tag or arguments.chunk):
        raise UsageError(
            "--no-analysis is for lattices read with --from, without --tag or --chunk."
        )
    files = expand(arguments.files)
    # A bar would break into the results, or into what is being typed.
    wanted = bool(output or not sys.stdout.isatty()) and (all(files) or not sys.stdin.isatty())
    unit, total = ("B", _size(files)) if from_text else (" lattices", None)
    with Progress(unit, total, wanted=wanted) as progress:
        if from_text:
            pieces = _from_text(files, arguments, progress)
        else:
            pieces = progress.over(_from_lattices(files, arguments, options), lambda _: 1)
        writer.write(writer.entries(pieces), output)


def _from_text(
    files: list[Path | None], arguments: argparse.Namespace, progress: Progress
) -> Iterator[Lattice | str]:
    pipeline = pipeline_from(arguments)
    for path, name in zip(files, _names(files), strict=True):
        blocks = progress.over(read_blocks(path, arguments.encoding), lambda b: len(b.encode()))
        yield from pipeline.pieces(blocks, name)


def _from_lattices(
    files: list[Path | None], arguments: argparse.Namespace, options: FormatOptions
) -> Iterator[Lattice]:
    pipeline = pipeline_from(arguments) if arguments.analysis else None
    threshold = Options(threshold=arguments.threshold).threshold
    for path in files:
        for lattice in read_lattices(path, arguments.source, **asdict(options)):
            if pipeline:
                yield pipeline.analyse(lattice)
            else:
                yield lattice if threshold is None else lattice.pruned(threshold)


def _names(files: list[Path | None]) -> list[str]:
    """What each file's ids begin with: its stem, or its path if another file has that stem."""
    stems = list(map(stem_of, files))
    counts = Counter(stems)
    return [
        str(path) if path and counts[stem] > 1 else stem
        for path, stem in zip(files, stems, strict=True)
    ]


def _size(files: list[Path | None]) -> int | None:
    known = [path for path in files if path and path.is_file() and path.suffix not in COMPRESSED]
    return sum(path.stat().st_size for path in known) if len(known) == len(files) else None
