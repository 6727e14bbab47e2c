"""Train a part-of-speech tagger on Universal Dependencies treebanks, in any language.

Put the model in a bundle with `fst-pipe compile --tagger`.

examples:
  fst-pipe train tagger it_isdt-ud-train.conllu -o it-tagger.tsv
  fst-pipe compile --base it --tagger it-tagger.tsv -o italian
  fst-pipe convert --bundle italian --tag novel.txt
"""

import argparse
import sys
from pathlib import Path

from fst_pipe.cli.argument_types import output_file
from fst_pipe.cli.outputs import check_writable
from fst_pipe.tools.training.tagger.counting import train
from fst_pipe.tools.training.tagger.model import write_model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "treebanks", nargs="+", type=Path, metavar="TREEBANK", help="the CoNLL-U files to train on"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=output_file,
        default=Path("tagger.tsv"),
        metavar="MODEL",
        help="the file to write (default: %(default)s)",
    )
    parser.add_argument(
        "--credit",
        metavar="TEXT",
        help="record the treebanks' authors and licence in the model (default: the files' names)",
    )


def run(arguments: argparse.Namespace) -> None:
    output: Path = arguments.output
    check_writable(output)
    credit = arguments.credit or ", ".join(path.name for path in arguments.treebanks)
    model = train(arguments.treebanks, credit)
    write_model(model, output)
    print(
        f"wrote {output}: {model.words.total():,} words in {len(model.categories):,} categories",
        file=sys.stderr,
    )
