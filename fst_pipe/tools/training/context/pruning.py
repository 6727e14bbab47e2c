"""Chooses the n-grams to keep: those whose counts differ most from what a simpler model expects.

An n-gram that never occurs, though many were expected, is kept too: it shows what cannot follow.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fst_pipe.tools.training.context.classes import Floats
from fst_pipe.tools.training.context.corpus import Corpus, Numbers
from fst_pipe.tools.training.context.counts import DISCOUNT, Counts, Followers

# Only among so many of the commonest terms is a missing pair worth looking for.
_COMMON_TERMS = 1_500
# A smaller gain in log-likelihood could be due to chance.
_LEAST_GAIN = 1.5


class _Table(NamedTuple):
    """N-grams, one a row, with their counts, their histories' counts, and the gain of each."""

    ngrams: Numbers
    counts: Numbers
    totals: Numbers
    gains: Floats


def pruned(corpus: Corpus, pairs: Numbers, seen: Numbers, classes: Numbers, most: int) -> Counts:
    """A model of about `most` n-grams. `pairs` and `seen` are the terms' bigrams and counts."""
    frequencies = np.array(list(corpus.terms.values()))
    size = int(classes.max()) + 1
    class_counts = np.zeros((size, size), np.int64)
    np.add.at(class_counts, (classes[pairs[:, 0]], classes[pairs[:, 1]]), seen)
    in_class = np.bincount(classes, frequencies).astype(np.int64)
    by_chance: Floats = in_class[:, None] * (in_class / in_class.sum())
    smoothed = _smoothed(class_counts, by_chance)

    cells = np.argwhere(by_chance > 0)
    class_pairs = _table(
        cells, class_counts.ravel(), in_class[cells[:, 0]], by_chance.ravel(), keep_all=True
    )
    by_first_class = _class_triples(corpus, classes, smoothed / in_class[:, None])
    class_triples = _Table(*map(np.concatenate, zip(*by_first_class, strict=True)))
    term_pairs = _term_pairs(pairs, seen, frequencies, classes, smoothed / by_chance)

    gains = np.sort(np.concatenate([class_pairs.gains, class_triples.gains, term_pairs.gains]))
    least = max(_LEAST_GAIN, gains[-most:][0])
    # Keep the history of each kept triple: the automaton reaches it by the arc of that pair.
    histories = class_triples.ngrams[class_triples.gains >= least, :2]
    class_pairs.gains.reshape(size, size)[tuple(histories.T)] = least
    terms = zip(corpus.terms, zip(classes.tolist(), frequencies.tolist(), strict=True), strict=True)
    return Counts(
        terms=dict(terms),
        words=dict(_kept(term_pairs, least)),
        classes=dict([*_kept(class_pairs, least), *_kept(class_triples, least)]),
    )


def _term_pairs(
    pairs: Numbers, seen: Numbers, frequencies: Numbers, classes: Numbers, affinities: Floats
) -> _Table:
    """The pairs of terms, measured against what their classes predict.

    `affinities` says how many times likelier than chance each pair of classes is.
    """
    pairs, seen = _with_missing(pairs, seen, min(_COMMON_TERMS, len(classes)))
    first, second = pairs.T
    affinity = affinities[classes[first], classes[second]]
    expected = affinity * frequencies[first] * (frequencies[second] / frequencies.sum())
    return _table(pairs, seen, frequencies[first], expected)


def _class_triples(corpus: Corpus, classes: Numbers, shares: Floats) -> Iterator[_Table]:
    """The triples of classes, in one table for each first class.

    `shares` has the probability of each class after one other.
    """
    triples, seen = corpus.ngrams(3, classes)
    starts = np.searchsorted(triples[:, 0], np.arange(len(shares) + 1))
    for first, (start, end) in enumerate(pairwise(starts)):
        counts = np.zeros(shares.shape, np.int64)
        counts[tuple(triples[start:end, 1:].T)] = seen[start:end]
        totals = counts.sum(axis=1)
        expected = totals[:, None] * shares
        cells = np.argwhere((counts > 1) | (expected > _LEAST_GAIN))
        at = tuple(cells.T)
        yield _table(np.insert(cells, 0, first, axis=1), counts[at], totals[at[0]], expected[at])


def _with_missing(pairs: Numbers, seen: Numbers, common: int) -> tuple[Numbers, Numbers]:
    """Add the pairs of the `common` commonest terms that never occur, with a count of 0."""
    missing = np.ones((common, common), bool)
    missing[tuple(pairs[pairs.max(axis=1, initial=0) < common].T)] = False
    added = np.argwhere(missing)
    return np.concatenate([pairs, added]), np.concatenate([seen, np.zeros(len(added), np.int64)])


def _smoothed(counts: Numbers, expected: Floats) -> Floats:
    """The counts, each moved towards its expected value by `DISCOUNT` at most."""
    return np.clip(expected, counts - DISCOUNT, counts + DISCOUNT)


def _table(
    ngrams: Numbers, counts: Numbers, totals: Numbers, expected: Floats, *, keep_all: bool = False
) -> _Table:
    """The n-grams that are worth keeping. A gain is what one adds to the log-likelihood."""
    smoothed = _smoothed(counts, expected)
    gains = smoothed * np.log(smoothed / expected) - smoothed + expected
    kept = keep_all | (gains >= _LEAST_GAIN)
    return _Table(ngrams[kept], counts[kept], totals[kept], gains[kept])


def _kept(table: _Table, least: float) -> Iterator[tuple[tuple[int, ...], Followers]]:
    """The n-grams that gain at least `least`, grouped by history."""
    chosen = np.flatnonzero(table.gains >= least)
    chosen = chosen[np.lexsort(table.ngrams[chosen].T[::-1])]
    _, starts = np.unique(table.ngrams[chosen, :-1], axis=0, return_index=True)
    for start, end in pairwise([*starts, len(chosen)]):
        rows = chosen[start:end]
        labels, counts = table.ngrams[rows, -1].tolist(), table.counts[rows].tolist()
        history = tuple(table.ngrams[rows[0], :-1].tolist())
        yield history, Followers(int(table.totals[rows[0]]), labels, counts)
