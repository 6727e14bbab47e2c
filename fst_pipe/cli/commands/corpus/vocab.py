"""List the vocabulary with its frequencies, or the words that the lexicon lacks, as TSV.

examples:
  fst-pipe corpus vocab novel.txt --level pruned --top 20
  fst-pipe corpus vocab reports/ --unknown -o words.tsv
"""

import argparse
from collections import Counter
from itertools import chain

from fst_pipe.cli.corpus_flags import (
    TokenSource,
    add_corpus_flags,
    add_level_flags,
    add_table_flags,
    texts_from,
    write_table,
)
from fst_pipe.cli.flags import bundle_from, pipeline_from
from fst_pipe.errors import UsageError
from fst_pipe.stages.words.speller import Speller
from fst_pipe.tools.corpus.vocabulary import count_unknown, ranked, suggestions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--unknown",
        action="store_true",
        help="list unknown words and their likely corrections, for `compile --words`",
    )
    add_table_flags(parser, min_count=1)
    add_level_flags(parser)
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.unknown:
        _list_unknown(arguments)
        return
    source = TokenSource(arguments)
    counts = Counter(chain.from_iterable(source.sentences(texts_from(arguments, source.pipeline))))
    write_table(arguments.output, ["form", "count"], _wanted(counts, arguments))


def _list_unknown(arguments: argparse.Namespace) -> None:
    for name in "level", "normalisations", "stop_words", "stop_percent":
        if getattr(arguments, name):
            flag = "--" + name.replace("_", "-")
            raise UsageError(f"--unknown lists words as they were typed: leave out {flag}.")
    bundle = bundle_from(arguments)
    counts = _count_uncorrected(arguments)
    corrects = arguments.correct and "spelling" in bundle.data
    speller = Speller(bundle, arguments.max_correction_cost, arguments.noise) if corrects else None
    rows = (
        (word, count, ", ".join(suggestions(word, speller)) if speller else "")
        for word, count in _wanted(counts, arguments)
    )
    write_table(arguments.output, ["form", "count", "suggestions"], rows)


def _count_uncorrected(arguments: argparse.Namespace) -> Counter[str]:
    literal = vars(arguments) | {"correct": False, "threshold": None}
    pipeline = pipeline_from(argparse.Namespace(**literal))
    texts = texts_from(arguments, pipeline)
    return count_unknown(chain.from_iterable(map(pipeline.stream, texts)))


def _wanted(counts: Counter[str], arguments: argparse.Namespace) -> list[tuple[str, int]]:
    return [row for row in ranked(counts) if row[1] >= arguments.min_count][: arguments.top]
