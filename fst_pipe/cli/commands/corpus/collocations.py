"""Rank pairs of neighbouring words by count, mutual information, t-score or log-likelihood.

examples:
  fst-pipe corpus collocations novel.txt --level pruned --top 20
  fst-pipe corpus collocations novel.txt --lang en --compare strong powerful
  fst-pipe corpus collocations novel.txt --compare fort puissant --before
"""

import argparse
from operator import itemgetter

from fst_pipe.cli.corpus_flags import (
    TokenSource,
    add_corpus_flags,
    add_level_flags,
    add_table_flags,
    texts_from,
    write_table,
)
from fst_pipe.errors import UsageError
from fst_pipe.tools.corpus.collocations import collocations, preferences

_COLUMNS = ("first", "second", "count", "mi", "t-score", "log-likelihood")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    table = parser.add_mutually_exclusive_group()
    table.add_argument(
        "--sort", choices=_COLUMNS[2:], help="the measure to rank by (default: log-likelihood)"
    )
    table.add_argument(
        "--compare",
        nargs=2,
        metavar=("A", "B"),
        help="list the words that prefer to follow A, then those that prefer B",
    )
    parser.add_argument(
        "--before", action="store_true", help="compare the words that come before A and B"
    )
    add_table_flags(parser, min_count=1)
    add_level_flags(parser, join=False)
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.before and not arguments.compare:
        raise UsageError("--before goes with --compare.")
    source = TokenSource(arguments)
    if arguments.compare:
        _compare(source, arguments)
        return
    sentences = source.sentences(texts_from(arguments, source.pipeline))
    pairs = sorted(collocations(sentences, arguments.min_count))
    pairs.sort(key=itemgetter(_COLUMNS.index(arguments.sort or "log-likelihood")), reverse=True)
    write_table(arguments.output, _COLUMNS, pairs[: arguments.top])


def _compare(source: TokenSource, arguments: argparse.Namespace) -> None:
    first, second = map(source.token_for, arguments.compare)
    if first == second:
        raise UsageError(f"both words become {first!r}. Compare two different words.")
    sentences = source.sentences(texts_from(arguments, source.pipeline))
    table = preferences(sentences, first, second, before=arguments.before)
    table = [row for row in table if row.with_first + row.with_second >= arguments.min_count]
    if arguments.top is not None:
        # Each of the two words gets its own top rows.
        del table[arguments.top : max(0, len(table) - arguments.top)]
    write_table(arguments.output, ["word", first, second, "t-score"], table)
