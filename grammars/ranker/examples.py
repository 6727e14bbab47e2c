"""The ranker's choices in a text whose errors are known, each labelled with the right answer."""

import random
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

import regex

from fst_pipe import kernel
from fst_pipe.reading.typography import plain
from fst_pipe.tools.evaluation.words import differences, unhyphenated, words_of

from .planting import Error

_SPELLING = regex.compile(r"[\p{L}\p{N}]+(?:(?:[-¬][^\S\n]*\n\s*|['’-])[\p{L}\p{N}]+)*")
# So many uses of a right word, chosen at random, stand for all of them.
_SAMPLE = 3
# A word that one text repeats tells no more than this many different ones would.
_MOST_USES_OF_UNKNOWN = 10
_UNKNOWN = kernel.CORRECTION_FEATURES.index("unknown")


class Example(NamedTuple):
    """A token or a window, with the features of its corrections as rows of 32-bit floats."""

    features: bytes
    right: tuple[bool, ...]  # For each correction. If none is, the text should stay as typed.
    weight: float = 1.0
    is_real: bool = True  # If not, its error was made up.

    @property
    def is_unknown(self) -> bool:
        return bool(memoryview(self.features).cast("f")[_UNKNOWN])


def errors_in(typed: str, meant: str) -> list[Error]:
    """Where a text differs from its corrected copy. Capitals and inner marks count."""
    old, new = (list(_SPELLING.finditer(text)) for text in (typed, meant))
    errors = []
    for wrong, right in differences(_spellings(typed), _spellings(meant)):
        # A word that was only added or taken out is no matter of spelling.
        if wrong and right:
            written = meant[new[right[0]].start() : new[right[-1]].end()]
            errors.append(Error(old[wrong[0]].start(), old[wrong[-1]].end(), written))
    return errors


def examples_in(
    texts: Iterable[tuple[str, Sequence[Error]]],
    worker: kernel.Worker,
    never_right: Container[str] = (),
) -> list[Example]:
    """The texts must be clean, as `CleanText` makes them, and their errors in order.

    An unknown word of `never_right` makes no example, unless it is one of those errors.
    """
    found: list[Example] = []
    sampled: dict[str, list[Example]] = defaultdict(list)
    uses: dict[str, int] = defaultdict(int)
    chance = random.Random(0)
    for text, errors in texts:
        for typed, example in _labelled(text, errors, worker):
            if any(example.right):
                found.append(example)
                continue
            uses[typed] += 1
            sample = sampled[typed]
            # A common word's place matters more than the word, so its sample grows with its uses.
            if len(sample) < _SAMPLE * uses[typed] ** (1 / 3):
                sample.append(example)
            elif (rank := chance.randrange(uses[typed])) < len(sample):
                sample[rank] = example
    for typed, sample in sampled.items():
        is_unknown = sample[0].is_unknown
        if is_unknown and typed in never_right:
            continue
        counted = min(uses[typed], _MOST_USES_OF_UNKNOWN) if is_unknown else uses[typed]
        found += (example._replace(weight=counted / len(sample)) for example in sample)
    return found


def _labelled(
    text: str, errors: Sequence[Error], worker: kernel.Worker
) -> Iterator[tuple[str, Example]]:
    ends = [error.end for error in errors]
    for start, end, corrections, features in worker.examples(text):
        first = last = bisect_right(ends, start)
        while last < len(errors) and errors[last].start < end:
            last += 1
        typed = text[start:end]
        if first < last:
            right = _nearest(text, start, end, corrections, errors[first:last])
            yield typed, Example(features, right, is_real=errors[first].is_real)
        # A corrected copy may keep a word cut at a line's end, and so say nothing of joining it.
        elif unhyphenated(typed) == typed:
            yield typed, Example(features, (False,) * len(corrections))


def _nearest(
    text: str, start: int, end: int, corrections: Sequence[str], errors: Sequence[Error]
) -> tuple[bool, ...]:
    """Which corrections come nearest to what was meant, and nearer than what was typed."""
    first, last = min(start, errors[0].start), max(end, errors[-1].end)
    meant, done = "", first
    for error in errors:
        meant, done = meant + text[done : error.start] + error.meant, error.end
    meant += text[done:last]

    def distance(written: str) -> list[int]:
        whole = text[first:start] + written + text[end:last]
        judged = (differences(cut(whole), cut(meant)) for cut in (words_of, _spellings))
        return [*(sum(difference.size for difference in each) for each in judged), whole != meant]

    typed, *corrected = map(distance, (text[start:end], *corrections))
    return tuple(own == min(corrected) < typed for own in corrected)


def _spellings(text: str) -> list[str]:
    return [plain(unhyphenated(word)) for word in _SPELLING.findall(text)]
