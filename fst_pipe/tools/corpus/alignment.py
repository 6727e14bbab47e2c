"""Aligns predicted words with gold words, as the CoNLL 2018 shared task defined it."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fst_pipe.reading.treebank import Token, TreebankWord


class _PlacedWord(NamedTuple):
    """A word with the offsets of its token."""

    start: int
    end: int
    in_multiword_token: bool
    word: TreebankWord


def aligned_words(
    gold: Iterable[Token], found: Iterable[Token]
) -> Iterator[tuple[TreebankWord, TreebankWord]]:
    """Yield (gold, found) pairs, matched by offsets, or by form inside multiword tokens."""
    wanted, given = _placed(gold), _placed(found)
    while wanted and given:
        if wanted[0].in_multiword_token or given[0].in_multiword_token:
            yield from _common_subsequence(*_take_multiword_span(wanted, given))
        elif wanted[0][:2] == given[0][:2]:
            yield wanted.popleft().word, given.popleft().word
        else:
            _earlier(wanted, given).popleft()


def _placed(tokens: Iterable[Token]) -> deque[_PlacedWord]:
    return deque(
        _PlacedWord(token.start, token.end, len(token.words) > 1, word)
        for token in tokens
        for word in token.words
    )


def _earlier(*sides: deque[_PlacedWord]) -> deque[_PlacedWord]:
    """Of the sides that are not empty, the one whose next word starts first."""
    return min(filter(None, sides), key=lambda side: side[0].start)


def _take_multiword_span(
    wanted: deque[_PlacedWord], given: deque[_PlacedWord]
) -> tuple[list[TreebankWord], list[TreebankWord]]:
    """Remove from both sides the words that overlapping multiword tokens cover."""
    opener, other = (wanted, given) if wanted[0].in_multiword_token else (given, wanted)
    if not other[0].in_multiword_token and other[0].start < opener[0].start:
        other.popleft()
    end = opener[0].end
    taken: tuple[list[TreebankWord], list[TreebankWord]] = [], []
    while any(side and _is_covered(side[0], end) for side in (wanted, given)):
        side = _earlier(wanted, given)
        placed = side.popleft()
        taken[side is given].append(placed.word)
        if placed.in_multiword_token:
            end = max(end, placed.end)
    return taken


def _is_covered(placed: _PlacedWord, end: int) -> bool:
    return placed.start < end if placed.in_multiword_token else placed.end <= end


def _common_subsequence(
    gold: Sequence[TreebankWord], found: Sequence[TreebankWord]
) -> list[tuple[TreebankWord, TreebankWord]]:
    """The pairs of words in the longest common subsequence of the two sides' forms."""
    # For each tail of `found`: its longest common subsequence with the gold words seen so far.
    longest: list[list[tuple[TreebankWord, TreebankWord]]] = [[] for _ in range(len(found) + 1)]
    for wanted in reversed(gold):
        without = longest.copy()
        for index, given in reversed(list(enumerate(found))):
            if wanted.form.lower() == given.form.lower():
                longest[index] = [(wanted, given), *without[index + 1]]
            else:
                longest[index] = max(without[index], longest[index + 1], key=len)
    return longest[0]
