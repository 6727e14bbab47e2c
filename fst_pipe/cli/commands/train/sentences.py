"""Learn where sentences end, from CoNLL-U or from raw text labelled by the rules.

The output is a copy of the base bundle in which a classifier decides where
sentences end. Training needs the `train` extra.

examples:
  fst-pipe train sentences train.conllu --lang fr -o mine
  fst-pipe evaluate dev.conllu --bundle mine
"""

import argparse

from fst_pipe.cli.segmentation_training import Training, add_training_flags
from fst_pipe.engine.learned.sentences import PART
from fst_pipe.tools.training.examples import sentence_examples


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_training_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    training = Training(arguments, PART)
    # Imported only once `Training` has found scikit-learn.
    from fst_pipe.tools.training.fitting import logistic_regression

    examples = sentence_examples(training.corpus(), training.base)
    training.save(logistic_regression(examples), examples)
