"""List the tokens of a text, one a line, with a blank line after each sentence.

examples:
  echo "J'aime les pommes de terre des U.S.A." | fst-pipe corpus tokens
  fst-pipe corpus tokens novel.txt --level pruned --stop-percent 2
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


def run(arguments: argparse.Namespace) -> None:
    sentences = TokenSource(arguments).sentences(streaming=True)
    if separator_of(arguments.output):
        numbered = enumerate(filter(None, sentences), 1)
        rows = ((token, number) for number, tokens in numbered for token in tokens)
        write_table(arguments.output, ["token", "sentence"], rows)
        return
    with text_output(arguments.output) as file:
        file.writelines("\n".join(tokens) + "\n\n" for tokens in sentences if tokens)
