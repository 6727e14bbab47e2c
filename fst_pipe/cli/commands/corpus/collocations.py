"""Rank pairs of neighbouring words by count, mutual information, t-score or log-likelihood.

With --compare, show instead which neighbours set two similar words apart.

examples:
  fst-pipe corpus collocations novel.txt --level pruned --top 20
  fst-pipe corpus collocations novel.txt --lang en --compare strong powerful
  fst-pipe corpus collocations novel.txt --compare fort puissant --before
"""

import argparse
from operator import itemgetter

from fst_pipe.cli.argument_types import typed_text
from fst_pipe.cli.corpus_flags import add_corpus_flags, add_level_flags, add_table_flags
from fst_pipe.cli.corpus_input import TokenSource
from fst_pipe.cli.tables import write_table
from fst_pipe.errors import UsageError
from fst_pipe.tools.corpus.collocations import collocations, preferences

_MEASURES = ("count", "mi", "t-score", "log-likelihood")
_DEFAULT_MEASURE = "log-likelihood"
_COLUMNS = ("first", "second", *_MEASURES)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    table = parser.add_mutually_exclusive_group()
    table.add_argument(
        "--sort",
        choices=_MEASURES,
        help=f"the measure to rank by; mi is mutual information (default: {_DEFAULT_MEASURE})",
    )
    table.add_argument(
        "--compare",
        nargs=2,
        type=typed_text,
        metavar=("A", "B"),
        help="list the words that follow A more often than B, then the reverse; --top counts at "
        "each end (default: rank all pairs)",
    )
    parser.add_argument(
        "--before",
        action="store_true",
        help="with --compare, take the words before A and B, not those after them",
    )
    add_table_flags(parser)
    add_level_flags(parser, join=False)
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.before and not arguments.compare:
        raise UsageError("--before goes with --compare.")
    source = TokenSource(arguments)
    if arguments.compare:
        _compare(source, arguments)
        return
    # The second sort is stable, so ties stay in alphabetical order.
    pairs = sorted(collocations(source.sentences(), arguments.min_count))
    pairs.sort(key=itemgetter(_COLUMNS.index(arguments.sort or _DEFAULT_MEASURE)), reverse=True)
    write_table(arguments.output, _COLUMNS, pairs[: arguments.top])


def _compare(source: TokenSource, arguments: argparse.Namespace) -> None:
    first, second = map(source.token_for, arguments.compare)
    if first == second:
        raise UsageError(f"both words become {first!r}. Compare two different words.")
    table = preferences(source.sentences(), first, second, before=arguments.before)
    table = [row for row in table if row.with_first + row.with_second >= arguments.min_count]
    if arguments.top is not None:
        # Each of the two words gets its own top rows.
        del table[arguments.top : max(0, len(table) - arguments.top)]
    write_table(arguments.output, ["word", first, second, "t-score"], table)
