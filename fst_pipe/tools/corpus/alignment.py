"""Which predicted words are which gold words, as the CoNLL 2018 shared task defined it."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fst_pipe.reading.treebank import Token, TreebankWord


class _Placed(NamedTuple):
    """A word has its token's offsets."""

    start: int
    end: int
    shares_token: bool
    word: TreebankWord


def aligned_words(
    gold: Iterable[Token], found: Iterable[Token]
) -> Iterator[tuple[TreebankWord, TreebankWord]]:
    """Words pair up by their offsets, and within multiword tokens by their forms."""
    wanted, given = _placed(gold), _placed(found)
    while wanted and given:
        if wanted[0].shares_token or given[0].shares_token:
            yield from _common_subsequence(*_take_tangle(wanted, given))
        elif wanted[0][:2] == given[0][:2]:
            yield wanted.popleft().word, given.popleft().word
        else:
            _earlier(wanted, given).popleft()


def _placed(tokens: Iterable[Token]) -> deque[_Placed]:
    return deque(
        _Placed(token.start, token.end, len(token.words) > 1, word)
        for token in tokens
        for word in token.words
    )


def _earlier(*sides: deque[_Placed]) -> deque[_Placed]:
    return min(filter(None, sides), key=lambda side: side[0].start)


def _take_tangle(
    wanted: deque[_Placed], given: deque[_Placed]
) -> tuple[list[TreebankWord], list[TreebankWord]]:
    """Remove from both sides the words that overlapping multiword tokens cover."""
    opener, other = (wanted, given) if wanted[0].shares_token else (given, wanted)
    if not other[0].shares_token and other[0].start < opener[0].start:
        other.popleft()
    end = opener[0].end
    taken: tuple[list[TreebankWord], list[TreebankWord]] = [], []
    while any(side and _is_covered(side[0], end) for side in (wanted, given)):
        side = _earlier(wanted, given)
        placed = side.popleft()
        taken[side is given].append(placed.word)
        if placed.shares_token:
            end = max(end, placed.end)
    return taken


def _is_covered(placed: _Placed, end: int) -> bool:
    return placed.start < end if placed.shares_token else placed.end <= end


def _common_subsequence(
    gold: Sequence[TreebankWord], found: Sequence[TreebankWord]
) -> list[tuple[TreebankWord, TreebankWord]]:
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
