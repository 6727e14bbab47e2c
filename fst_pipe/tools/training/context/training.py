"""Trains a model of context: counts bigrams, finds word classes, and prunes the n-grams."""

import numpy as np
from tqdm import tqdm

from fst_pipe.tools.training.context.classes import PASSES, classes_of
from fst_pipe.tools.training.context.corpus import Corpus
from fst_pipe.tools.training.context.counts import Counts
from fst_pipe.tools.training.context.pruning import pruned


def train(corpus: Corpus, most_classes: int, most_ngrams: int) -> Counts:
    pairs, seen = corpus.ngrams(2, np.arange(len(corpus.terms)))
    with tqdm(total=len(PASSES), disable=None, leave=False) as progress:
        classes = classes_of(list(corpus.terms), pairs, seen, most_classes, progress.update)
    return pruned(corpus, pairs, seen, classes, most_ngrams)
