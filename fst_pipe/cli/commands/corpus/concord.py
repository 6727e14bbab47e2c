"""Show each occurrence of a word or a pattern in its context, aligned.

examples:
  fst-pipe corpus concord "de le" novel.txt
  fst-pipe corpus concord "depuis _DATE" news.txt --width 25
  fst-pipe corpus concord --regex "mirac\\w+" novel.txt
"""

import argparse
import sys
from itertools import chain, islice

from fst_pipe.cli.corpus_flags import add_corpus_flags, natural, texts_from, write_table
from fst_pipe.cli.flags import pipeline_from
from fst_pipe.cli.input_flags import typed_text
from fst_pipe.errors import UsageError
from fst_pipe.files import text_output
from fst_pipe.formats.table import separator_of
from fst_pipe.tools.corpus.concordance import FormSearch, Line, TextSearch, lines

_WIDEST = 10_000
_REGEX_SIGNS = frozenset("\\[(|*+?^${.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pattern", type=typed_text, metavar="PATTERN", help="forms to find in the lattices"
    )
    parser.add_argument(
        "--regex", action="store_true", help="PATTERN is a regular expression over the text"
    )
    parser.add_argument("-i", "--ignore-case", action="store_true", help="match capitals or not")
    parser.add_argument(
        "--width",
        type=natural,
        default=35,
        metavar="N",
        help="characters of context on each side (default: 35)",
    )
    parser.add_argument("--top", type=natural, metavar="N", help="only the first N rows")
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    pattern, width = arguments.pattern, arguments.width
    if width > _WIDEST:
        raise UsageError(f"--width may be up to {_WIDEST}, not {width}")
    pipeline = None if arguments.regex else pipeline_from(arguments)
    texts = texts_from(arguments, pipeline, streaming=True)
    if not pipeline:
        files = map(TextSearch(pattern, ignore_case=arguments.ignore_case), texts)
    else:
        search = FormSearch(pattern, ignore_case=arguments.ignore_case)
        files = map(search, map(pipeline.stream, texts))
    rows = islice(chain.from_iterable(lines(file, width) for file in files), arguments.top)
    found = list(islice(rows, 1))
    if separator_of(arguments.output):
        write_table(arguments.output, Line._fields, chain(found, rows))
    else:
        with text_output(arguments.output) as output:
            output.writelines(f"{line.aligned(width)}\n" for line in chain(found, rows))
    if not (found or arguments.regex or _REGEX_SIGNS.isdisjoint(pattern)):
        print("fst-pipe: no match. For a regular expression, add --regex.", file=sys.stderr)
