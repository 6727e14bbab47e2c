"""Train a model of context on raw text, to rank corrections in texts of that kind.

The model holds counts of n-grams of words and of word classes. Put it in a bundle
with `fst-pipe compile --context`. Training needs the `train` extra.

examples:
  fst-pipe train context reports/ --lang fr -o reports.tsv.xz
  fst-pipe compile --base fr --context reports.tsv.xz -o reports-fr
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from fst_pipe.cli.argument_types import output_file, whole_number
from fst_pipe.cli.corpus_input import texts_from
from fst_pipe.cli.extras import require_train_extra
from fst_pipe.cli.flags import add_bundle_flags, add_presplit_flag, bundle_from
from fst_pipe.cli.input_flags import add_input_flags, add_source_flags
from fst_pipe.cli.outputs import check_writable
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.options import Options
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.passages import batched
from fst_pipe.tools.training.context.counts import write_counts

# The work and the memory of finding classes grow with the square of their number.
_MOST_CLASSES = 1_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        type=output_file,
        default=Path("context.tsv.xz"),
        metavar="MODEL",
        help="the file to write (default: %(default)s)",
    )
    add_presplit_flag(parser)
    add(
        "--size",
        type=whole_number,
        default=500_000,
        metavar="N",
        help="keep about N n-grams (default: %(default)s)",
    )
    add(
        "--classes",
        type=whole_number,
        default=400,
        metavar="N",
        help=f"group the words into N classes, from 2 to {_MOST_CLASSES} (default: %(default)s)",
    )
    add(
        "--credit",
        action="append",
        default=[],
        metavar="TEXT",
        help="record a text's authors and licence in the model; may be repeated (default: none)",
    )
    add_source_flags(parser.add_argument_group("documents"))
    add_bundle_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    output: Path = arguments.output
    require_train_extra("numpy")
    check_writable(output)
    if not (arguments.size and 2 <= arguments.classes <= _MOST_CLASSES):
        raise UsageError(f"--size must be 1 or more, and --classes from 2 to {_MOST_CLASSES}.")
    from fst_pipe.tools.training.context.corpus import Corpus
    from fst_pipe.tools.training.context.training import train

    with tempfile.TemporaryFile() as scratch:
        corpus = Corpus(_sentences(arguments), scratch)
        if not corpus.words:
            raise FstPipeError("the input has no words to count. Give some text.")
        counts = train(corpus, arguments.classes, arguments.size)
    counts.remarks = [f"Counted on {corpus.words:,} words and marks.", *arguments.credit]
    write_counts(counts, output)
    print(f"wrote {output}: {counts.size:,} n-grams, from {corpus.words:,} words", file=sys.stderr)


def _sentences(arguments: argparse.Namespace) -> Iterator[str]:
    options = Options(correct=False, context=False, presplit=arguments.presplit)
    convert = Converter(bundle_from(arguments), options)
    for text in texts_from(arguments, None):
        for batch in batched(convert.passages(text)):
            yield from convert.written_words(batch)
