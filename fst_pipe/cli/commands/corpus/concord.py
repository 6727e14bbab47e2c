"""Show each occurrence of a word or a pattern in its context, aligned.

The search follows every path of the lattices, so "de le" finds du, _DATE finds
dates, and a word finds its misspellings.

examples:
  fst-pipe corpus concord "de le" novel.txt
  fst-pipe corpus concord "depuis _DATE" news.txt --width 25
  fst-pipe corpus concord --regex "mirac\\w+" novel.txt
"""

import argparse
import sys
from collections.abc import Iterator
from itertools import chain, islice

from fst_pipe.cli.argument_types import typed_text, whole_number
from fst_pipe.cli.corpus_flags import add_corpus_flags, add_top_flag
from fst_pipe.cli.corpus_input import texts_from
from fst_pipe.cli.flags import pipeline_from
from fst_pipe.cli.tables import write_table
from fst_pipe.errors import UsageError
from fst_pipe.files import text_output
from fst_pipe.formats.table import separator_of
from fst_pipe.tools.corpus.concordance import FormSearch, Line, Piece, TextSearch, lines

_WIDEST = 10_000
_REGEX_SIGNS = frozenset("\\[(|*+?^${.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pattern",
        type=typed_text,
        metavar="PATTERN",
        help="the word, or the words in a row, to find",
    )
    parser.add_argument(
        "--regex",
        action="store_true",
        help="take PATTERN as a regular expression, and search the text instead of the lattices",
    )
    parser.add_argument(
        "-i", "--ignore-case", action="store_true", help="match without regard to case"
    )
    parser.add_argument(
        "--width",
        type=whole_number,
        default=35,
        metavar="N",
        help="show N characters of context on each side (default: %(default)s)",
    )
    add_top_flag(parser)
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    pattern, width = arguments.pattern, arguments.width
    if width > _WIDEST:
        raise UsageError(f"--width may be up to {_WIDEST}, not {width}")
    lines_found = chain.from_iterable(lines(pieces, width) for pieces in _searched(arguments))
    rows = islice(lines_found, arguments.top)
    found = list(islice(rows, 1))  # The first row, taken early to know whether there is any.
    if separator_of(arguments.output):
        write_table(arguments.output, Line._fields, chain(found, rows))
    else:
        with text_output(arguments.output) as output:
            output.writelines(f"{line.aligned(width)}\n" for line in chain(found, rows))
    if not (found or arguments.regex or _REGEX_SIGNS.isdisjoint(pattern)):
        print("fst-pipe: no match. For a regular expression, add --regex.", file=sys.stderr)


def _searched(arguments: argparse.Namespace) -> Iterator[Iterator[Piece]]:
    """Each input file, cut into its keywords and the text between them."""
    pattern, ignore_case = arguments.pattern, arguments.ignore_case
    if arguments.regex:
        texts = texts_from(arguments, None, streaming=True)
        return map(TextSearch(pattern, ignore_case=ignore_case), texts)
    pipeline = pipeline_from(arguments)
    texts = texts_from(arguments, pipeline, streaming=True)
    return map(FormSearch(pattern, ignore_case=ignore_case), map(pipeline.stream, texts))
