"""Right words that a dictionary lacks. They are left alone, but stay out of the lexicon."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ..build import Build, Parts
from .borrowing import Borrowing
from .frequencies import Frequencies
from .known_words import ACCEPTED_SPELLINGS, VOUCHED

# A misspelling is far rarer than its word. Another country's spelling costs at most this much more.
_OTHER_NORM = 2.5
# Only a common word shows that: the rare misspellings of a rare one are not counted.
_RAREST_WITNESS = 13.5
# A shorter string is near some word by chance.
_SHORTEST = 6
_LEAST_PAIRS = 10
_LEAST_SHARE = 0.6


class _Difference(NamedTuple):
    """What is typed where a dictionary has `listed`, before a letter. Either may be nothing."""

    typed: str
    listed: str
    following: str


def unlisted_words(build: Build) -> Parts:
    """English loans, and the spellings of another norm: `colónia` and `projecto` in Brazil's."""
    frequencies = Frequencies(build)
    look_up = build.kernel_fst("_word_list").transduce
    return {
        VOUCHED: sorted(set(Borrowing(build, frequencies).loans())),
        ACCEPTED_SPELLINGS: other_norm(frequencies.listed, lambda word: bool(look_up(word))),
    }


def other_norm(costs: Mapping[str, float], is_known: Callable[[str], bool]) -> list[str]:
    """The counted strings that differ from a word in a way that is mostly about as common."""
    long = [word for word in costs if len(word) >= _SHORTEST and word.isalpha()]
    unknown = {word for word in long if not (is_known(word) or is_known(word.capitalize()))}
    witnesses = defaultdict(list)
    for word in long:
        if costs[word] <= _RAREST_WITNESS and word not in unknown:
            for start, listed, end in _cuts(word):
                witnesses[start, end].append(listed)
    are_near = defaultdict(list)
    for word in unknown:
        for start, typed, end in _cuts(word):
            for listed in witnesses.get((start, end), ()):
                gap = costs[word] - costs[start + listed + end]
                are_near[_Difference(typed, listed, end[:1])].append(gap <= _OTHER_NORM)
    usual = defaultdict(list)
    for (typed, listed, following), own in are_near.items():
        if sum(own) >= max(_LEAST_PAIRS, _LEAST_SHARE * len(own)):
            usual[typed, following].append(listed)
    return sorted(
        word
        for word in unknown
        if any(
            is_known(start + listed + end)
            for start, typed, end in _cuts(word)
            for listed in usual.get((typed, end[:1]), ())
        )
    )


def _cuts(word: str) -> Iterator[tuple[str, str, str]]:
    """The word in three, around each inner letter and at each place between two."""
    for at in range(1, len(word)):
        yield word[:at], "", word[at:]
        if at < len(word) - 1:
            yield word[:at], word[at], word[at + 1 :]
