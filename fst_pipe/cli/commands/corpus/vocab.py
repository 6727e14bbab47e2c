"""List the vocabulary with its frequencies, or the words that the lexicon lacks, as TSV.

examples:
  fst-pipe corpus vocab novel.txt --level pruned --top 20
  fst-pipe corpus vocab reports/ --unknown -o words.tsv
"""

import argparse
from collections import Counter
from dataclasses import replace
from itertools import chain

from fst_pipe.cli.corpus_flags import add_corpus_flags, add_level_flags, add_table_flags
from fst_pipe.cli.corpus_input import TokenSource, texts_from
from fst_pipe.cli.flags import bundle_from, options_from, pipeline_from
from fst_pipe.cli.tables import write_table
from fst_pipe.engine.speller import Speller
from fst_pipe.errors import UsageError
from fst_pipe.tools.corpus.vocabulary import count_unknown, ranked, suggestions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--unknown",
        action="store_true",
        help="list only the words that the lexicon lacks, with their likely corrections; "
        "`fst-pipe compile --words` reads this list",
    )
    add_table_flags(parser)
    add_level_flags(parser)
    add_corpus_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.unknown:
        _list_unknown(arguments)
        return
    counts = Counter(chain.from_iterable(TokenSource(arguments).sentences()))
    write_table(arguments.output, ["form", "count"], _selected_rows(counts, arguments))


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
        for word, count in _selected_rows(counts, arguments)
    )
    write_table(arguments.output, ["form", "count", "suggestions"], rows)


def _count_uncorrected(arguments: argparse.Namespace) -> Counter[str]:
    options = replace(options_from(arguments), correct=False, threshold=None)
    pipeline = pipeline_from(arguments, options)
    texts = texts_from(arguments, pipeline)
    return count_unknown(chain.from_iterable(map(pipeline.stream, texts)))


def _selected_rows(counts: Counter[str], arguments: argparse.Namespace) -> list[tuple[str, int]]:
    return [row for row in ranked(counts) if row[1] >= arguments.min_count][: arguments.top]
