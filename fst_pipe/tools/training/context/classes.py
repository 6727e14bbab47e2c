"""Finds word classes by the exchange algorithm (Kneser and Ney, 1993).

Each term in turn moves to the class that maximises the corpus's likelihood under a class bigram
model. A bonus favours classes whose terms have the same ending (Clark, 2003); it decides for rare
terms, which have few neighbours.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from fst_pipe.tools.training.context.corpus import Numbers
from fst_pipe.tools.training.context.counts import SENTENCE_END, Term

Floats = NDArray[np.float64]

# How many of the commonest terms each pass moves; None is all. They hold most of the evidence.
PASSES = 2_000, 2_000, 6_000, 6_000, 15_000, None, None
_ENDING_LENGTH = 2
# A term's ending counts as much as this many of its neighbours.
_ENDING_WEIGHT = 3.0
# Added to the count of each ending in each class, so that none is ruled out.
_ENDING_SMOOTHING = 0.05


def classes_of(
    terms: Sequence[Term], pairs: Numbers, counts: Numbers, size: int, advance: Callable[[], object]
) -> Numbers:
    """The class of each term. There are up to `size`, numbered by their commonest terms.

    `pairs` and `counts` are the corpus's bigrams. `advance` is called after each pass.
    """
    exchange = _Exchange(terms, pairs, counts, min(size, len(terms)))
    for limit in PASSES:
        for term in range(len(terms))[:limit]:
            if terms[term] != SENTENCE_END:
                exchange.move(term)
        advance()
    numbers: dict[int, int] = {}
    return np.array([numbers.setdefault(c, len(numbers)) for c in exchange.classes.tolist()])


class _Exchange:
    """The class of each term, and the counts that moving a term changes.

    At first the commonest terms have a class each, and all the others are in one extra class.
    """

    def __init__(self, terms: Sequence[Term], pairs: Numbers, counts: Numbers, size: int) -> None:
        self._unassigned = size
        self.classes = np.minimum(np.arange(len(terms)), size)
        # No term may move into these classes.
        self._closed = [self._unassigned, self.classes[terms.index(SENTENCE_END)]]
        self._after = _Neighbours(pairs[:, 0], pairs[:, 1], counts, len(terms))
        self._before = _Neighbours(pairs[:, 1], pairs[:, 0], counts, len(terms))
        self._seen = np.bincount(pairs[:, 0], counts, len(terms))
        # How often each class follows each other one.
        self._pairs = np.zeros((size + 1, size + 1))
        np.add.at(self._pairs, (self.classes[pairs[:, 0]], self.classes[pairs[:, 1]]), counts)
        self._totals = np.bincount(self.classes, self._seen, size + 1).astype(np.float64)
        numbers: dict[tuple[bool, str], int] = {}
        shapes = ((term.is_capitalised, term.spelling[-_ENDING_LENGTH:]) for term in terms)
        # The number of each term's ending, and how many terms of each class have each ending.
        self._ending = np.array([numbers.setdefault(shape, len(numbers)) for shape in shapes])
        self._endings = np.full((len(numbers), size + 1), _ENDING_SMOOTHING)
        np.add.at(self._endings, (self._ending, self.classes), 1)
        self._members = self._endings.sum(axis=0)

    def move(self, term: int) -> None:
        """Take a term out of its class, and put it in the one where the likelihood gains most."""
        size = self._unassigned + 1
        after, repeats = self._after.by_class(term, self.classes, size)
        before, _ = self._before.by_class(term, self.classes, size)

        def add(word_class: int, sign: int) -> None:
            self._pairs[word_class] += sign * after
            self._pairs[:, word_class] += sign * before
            self._pairs[word_class, word_class] += sign * repeats
            self._totals[word_class] += sign * self._seen[term]
            self._endings[self._ending[term], word_class] += sign
            self._members[word_class] += sign

        add(self.classes[term], -1)
        rows, columns = before.nonzero()[0], after.nonzero()[0]
        gains = _gain(self._pairs[rows], before[rows, None]).sum(axis=0)
        gains += _gain(self._pairs[:, columns], after[columns]).sum(axis=1)
        # A class that follows itself gains from both sides at once.
        own = self._pairs.diagonal()
        gains += _gain(own, after + before + repeats) - _gain(own, after) - _gain(own, before)
        gains -= 2 * _gain(self._totals, self._seen[term])
        gains += _ENDING_WEIGHT * np.log(self._endings[self._ending[term]] / self._members)
        gains[self._closed] = -np.inf
        self.classes[term] = gains.argmax()
        add(self.classes[term], 1)


class _Neighbours:
    """The terms that stand on one side of each term."""

    def __init__(self, terms: Numbers, others: Numbers, counts: Numbers, size: int) -> None:
        order = terms.argsort(kind="stable")
        self._others, self._counts = others[order], counts[order]
        self._starts = np.searchsorted(terms[order], np.arange(size + 1))

    def by_class(self, term: int, classes: Numbers, size: int) -> tuple[Floats, float]:
        """The counts of a term's neighbours by class, and apart, how often it repeats itself."""
        own = slice(*self._starts[term : term + 2])
        others, counts = self._others[own], self._counts[own]
        repeats = float(counts[others == term].sum())
        found = np.bincount(classes[others], counts, size).astype(np.float64)
        found[classes[term]] -= repeats
        return found, repeats


def _gain(counts: Floats, added: Floats | float) -> Floats:
    """How much n ln n grows when `added` is added to the counts n."""
    tiny = 1e-9  # Keeps 0 ln 0 at 0.
    after = counts + added
    gain: Floats = after * np.log(after + tiny) - counts * np.log(counts + tiny)
    return gain
