"""The n-grams that say the most: those whose counts are furthest from what was expected.

One that is missing where many were expected is kept too. It shows what cannot follow.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fst_pipe.stages.context.counts import DISCOUNT, Counts, Followers

from .classes import Floats
from .corpus import Corpus, Numbers

# Only among so many of the commonest terms is a missing pair worth looking for.
_COMMON_TERMS = 1_500
# Less is what chance gives.
_LEAST_GAIN = 1.5


class _Table(NamedTuple):
    """N-grams, one a row; their counts; those of their histories; what keeping each gains."""

    ngrams: Numbers
    counts: Numbers
    totals: Numbers
    gains: Floats


def pruned(corpus: Corpus, pairs: Numbers, seen: Numbers, classes: Numbers, most: int) -> Counts:
    """About `most` n-grams in all, given the pairs of terms and their counts."""
    frequencies = np.array(list(corpus.terms.values()))
    size = int(classes.max()) + 1
    class_pairs = np.zeros((size, size), np.int64)
    np.add.at(class_pairs, (classes[pairs[:, 0]], classes[pairs[:, 1]]), seen)
    in_class = np.bincount(classes, frequencies).astype(np.int64)
    by_chance: Floats = in_class[:, None] * (in_class / in_class.sum())
    smoothed = _smoothed(class_pairs, by_chance)

    cells = np.argwhere(by_chance > 0)
    short = _table(cells, class_pairs.ravel(), in_class[cells[:, 0]], by_chance.ravel(), every=True)
    triples = _class_triples(corpus, classes, smoothed / in_class[:, None])
    long = _Table(*map(np.concatenate, zip(*triples, strict=True)))
    pairs, seen = _with_missing(pairs, seen, min(_COMMON_TERMS, len(classes)))
    first, second = pairs.T
    affinity = (smoothed / by_chance)[classes[first], classes[second]]
    expected = affinity * frequencies[first] * (frequencies[second] / frequencies.sum())
    words = _table(pairs, seen, frequencies[first], expected)

    gains = np.sort(np.concatenate([short.gains, long.gains, words.gains]))
    least = max(_LEAST_GAIN, gains[-most:][0])
    # The automaton reaches a history of two classes by the arc of that pair.
    short.gains.reshape(size, size)[tuple(long.ngrams[long.gains >= least, :2].T)] = least
    terms = zip(corpus.terms, zip(classes.tolist(), frequencies.tolist(), strict=True), strict=True)
    return Counts(
        terms=dict(terms),
        words=dict(_kept(words, least)),
        classes=dict([*_kept(short, least), *_kept(long, least)]),
    )


def _class_triples(corpus: Corpus, classes: Numbers, shares: Floats) -> Iterator[_Table]:
    """A table for each first class. `shares` says what follows a class alone."""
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
    missing = np.ones((common, common), bool)
    missing[tuple(pairs[pairs.max(axis=1, initial=0) < common].T)] = False
    added = np.argwhere(missing)
    return np.concatenate([pairs, added]), np.concatenate([seen, np.zeros(len(added), np.int64)])


def _smoothed(counts: Numbers, expected: Floats) -> Floats:
    return np.clip(expected, counts - DISCOUNT, counts + DISCOUNT)


def _table(
    ngrams: Numbers, counts: Numbers, totals: Numbers, expected: Floats, *, every: bool = False
) -> _Table:
    """The gain is in the corpus's log-likelihood."""
    smoothed = _smoothed(counts, expected)
    gains = smoothed * np.log(smoothed / expected) - smoothed + expected
    kept = every | (gains >= _LEAST_GAIN)
    return _Table(ngrams[kept], counts[kept], totals[kept], gains[kept])


def _kept(table: _Table, least: float) -> Iterator[tuple[tuple[int, ...], Followers]]:
    chosen = np.flatnonzero(table.gains >= least)
    chosen = chosen[np.lexsort(table.ngrams[chosen].T[::-1])]
    _, starts = np.unique(table.ngrams[chosen, :-1], axis=0, return_index=True)
    for start, end in pairwise([*starts, len(chosen)]):
        rows = chosen[start:end]
        labels, counts = table.ngrams[rows, -1].tolist(), table.counts[rows].tolist()
        history = tuple(table.ngrams[rows[0], :-1].tolist())
        yield history, Followers(int(table.totals[rows[0]]), labels, counts)
