"""Score a bundle against a treebank: sentences, tokens, words and lattices.

examples:
  fst-pipe evaluate gold.conllu
  fst-pipe evaluate gold.conllu --bundle medical --tag
"""

import argparse
from pathlib import Path

from fst_pipe.cli.flags import add_pipeline_flags, pipeline_from
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.treebank import read_treebank
from fst_pipe.tools.evaluation import evaluate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD.conllu", help="the right analysis")
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    gold = list(read_treebank(arguments.gold))
    if not gold:
        raise FstPipeError(f"{arguments.gold}: the treebank has no sentence.")
    result = evaluate(gold, pipeline_from(arguments), presplit=arguments.presplit)
    scores = {"sentences": result.sentences, "tokens": result.tokens, "words": result.words}
    if arguments.tag or arguments.chunk:
        scores |= {"upos": result.upos, "lemmas": result.lemmas}
    print(f"{'':12}{'precision':>10}{'recall':>10}{'F1':>10}{'gold':>10}")
    for name, score in scores.items():
        shares = "".join(f"{100 * x:10.2f}" for x in (score.precision, score.recall, score.f1))
        print(f"{name:12}{shares}{score.gold:10}")
    words = result.words.gold
    print(f"\n{'gold words in the lattice, %':42}{100 * result.words_in_lattice / words:10.2f}")
    print(f"{'arcs per word':42}{result.arcs / words:10.2f}")
    needless = 1000 * result.needless_corrections / words
    print(f"{'needless corrections per 1000 words':42}{needless:10.2f}")
