"""List the tokens of a text, one a line, with a blank line after each sentence.

As a table, each token also has its sentence's number and its record's id.

examples:
  echo "J'aime les pommes de terre des U.S.A." | fst-pipe corpus tokens
  fst-pipe corpus tokens novel.txt --level pruned --stop-percent 2
  fst-pipe corpus tokens reviews.csv --field review -o tokens.csv
"""

import argparse

from fst_pipe.cli.corpus_flags import add_corpus_flags, add_level_flags
from fst_pipe.cli.corpus_input import TokenSource
from fst_pipe.cli.tables import write_table
from fst_pipe.files import text_output
from fst_pipe.formats.table import separator_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_level_flags(parser)
    add_corpus_flags(parser)
    parser.add_argument(
        "--ids",
        action="store_true",
        help="write the table with the records' ids, as an -o that ends in .csv or .tsv does",
    )


def run(arguments: argparse.Namespace) -> None:
    found = TokenSource(arguments).named_sentences(streaming=True)
    sentences = ((name, tokens) for name, tokens in found if tokens)
    if arguments.ids or separator_of(arguments.output):
        numbered = enumerate(sentences, 1)
        rows = ((token, number, name) for number, (name, tokens) in numbered for token in tokens)
        write_table(arguments.output, ["token", "sentence", "id"], rows)
        return
    with text_output(arguments.output) as file:
        file.writelines("\n".join(tokens) + "\n\n" for _, tokens in sentences)
