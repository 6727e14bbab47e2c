"""The flags that the `corpus` subcommands share."""

import argparse
from pathlib import Path

from fst_pipe.cli.argument_types import output_file_or_stdout, whole_number
from fst_pipe.cli.flags import add_pipeline_flags
from fst_pipe.cli.input_flags import add_input_flags, add_source_flags
from fst_pipe.tools.corpus.levels import DEFAULT_LEVEL, LEVELS


def add_corpus_flags(parser: argparse.ArgumentParser) -> None:
    """Add the flags for the input, the output and the analysis."""
    add_input_flags(parser)
    add_source_flags(parser.add_argument_group("documents"))
    parser.add_argument(
        "-o",
        "--output",
        type=output_file_or_stdout,
        metavar="PATH",
        help="the file to write; a name that ends in .csv or .tsv gets a table in that format "
        "(default: standard output)",
    )
    add_pipeline_flags(parser)


def add_level_flags(parser: argparse.ArgumentParser, *, join: bool = True) -> None:
    """Add the flags that `TokenSource` reads. `join` is the default of `--join`."""
    group = parser.add_argument_group("tokens")
    group.add_argument(
        "--level",
        choices=LEVELS,
        help="what a token is: the text between spaces (rough); that, with punctuation and clitics "
        "cut off (dirty); a normalised word in lower case (clean); its stem (stemmed); or a clean "
        f"token that is not a stop word (pruned) (default: {DEFAULT_LEVEL})",
    )
    group.add_argument(
        "--join",
        action=argparse.BooleanOptionalAction,
        default=join,
        help="make one token of a compound or an entity, or keep its words apart "
        f"(default: {'--join' if join else '--no-join'})",
    )
    group.add_argument(
        "--normalisations",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="more replacements, one a line: the text as written, a tab, and the token that "
        "replaces it; may be repeated (default: only the bundle's)",
    )
    stop = group.add_mutually_exclusive_group()
    stop.add_argument(
        "--stop-words",
        type=Path,
        metavar="FILE",
        help="the stop words to drop, one a line; implies --level pruned "
        "(default: the bundle's list)",
    )
    stop.add_argument(
        "--stop-percent",
        type=float,
        metavar="N",
        help="take the most frequent N%% of the distinct tokens as the stop words; implies "
        "--level pruned (default: the bundle's list)",
    )


def add_top_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--top", type=whole_number, metavar="N", help="write only the first N rows (default: all)"
    )


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    add_top_flag(parser)
    parser.add_argument(
        "--min-count",
        type=whole_number,
        default=1,
        metavar="N",
        help="leave out what occurs fewer than N times (default: %(default)s)",
    )
