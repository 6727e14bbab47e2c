"""Measures how much more often than by chance two words are neighbours."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import log, log2, sqrt
from typing import NamedTuple


class Collocation(NamedTuple):
    """Two neighbouring words, their count as a pair, and three measures of their association."""

    first: str
    second: str
    frequency: int
    mutual_information: float
    t_score: float
    log_likelihood: float


class Preference(NamedTuple):
    """How often a word goes with each of two compared words. A t-score over 0 favours the first."""

    word: str
    with_first: int
    with_second: int
    t_score: float


def collocations(sentences: Iterable[list[str]], min_count: int = 1) -> Iterator[Collocation]:
    """Every pair that occurs often enough. No pair straddles two sentences."""
    words: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    # One string for each word, however many pairs hold it.
    shared: dict[str, str] = {}
    for tokens in sentences:
        words.update(tokens)
        pairs.update(pairwise(map(shared.setdefault, tokens, tokens)))
    total = words.total()
    for (first, second), count in pairs.items():
        if count >= min_count:
            expected = words[first] * words[second] / total
            yield Collocation(
                first,
                second,
                count,
                log2(count / expected),
                (count - expected) / sqrt(count),
                _log_likelihood(count, words[first], words[second], total),
            )


def preferences(
    sentences: Iterable[list[str]], first: str, second: str, *, before: bool = False
) -> list[Preference]:
    """The words that follow `first` or `second`, or that come `before` them.

    They are sorted by the t-score of the difference of the two counts, so those that prefer `first`
    come first.
    """
    neighbours: dict[str, Counter[str]] = {first: Counter(), second: Counter()}
    for tokens in sentences:
        for compared, word in pairwise(tokens[::-1] if before else tokens):
            if compared in neighbours:
                neighbours[compared][word] += 1
    table = []
    for word in neighbours[first] | neighbours[second]:
        one, other = neighbours[first][word], neighbours[second][word]
        table.append(Preference(word, one, other, (one - other) / sqrt(one + other)))
    return sorted(table, key=lambda row: (-row.t_score, row.word))


def _log_likelihood(both: int, first: int, second: int, total: int) -> float:
    """Dunning's G², over the four cells of the pair's contingency table."""
    cells = [
        (both, first, second),
        (first - both, first, total - second),
        (second - both, total - first, second),
        (total - first - second + both, total - first, total - second),
    ]
    return 2 * sum(
        seen * log(seen * total / (row * column))
        for seen, row, column in cells
        if seen > 0 and row * column
    )
