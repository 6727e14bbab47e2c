"""Texts compared word by word. Case, punctuation and typography are not judged."""

import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import regex

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.typography import plain

_WORD = regex.compile(r"[\p{L}\p{N}][\p{L}\p{N}\p{M}]*")
_HYPHEN_AT_LINE_END = regex.compile(r"[-¬][^\S\n]*\n\s*")
# difflib takes quadratic time or worse, so longer texts than this are compared a window at a time.
_MOST_WORDS_AT_ONCE = 800
_FIRST_WINDOW = 100
# So many equal words in a row are no coincidence: the next window may start after them.
_ANCHOR = 4


class Difference(NamedTuple):
    """The places of some words in one text, and of those that stand for them in another."""

    old: range
    new: range

    @property
    def size(self) -> int:
        """`alot` for `a lot` is two errors."""
        return max(len(self.old), len(self.new))


def folded(text: str) -> str:
    """What two spellings share if they differ only by case or typography."""
    return plain(unicodedata.normalize("NFC", text)).lower().replace("œ", "oe")


def unhyphenated(text: str) -> str:
    """With the words that a line's end has cut made whole."""
    return _HYPHEN_AT_LINE_END.sub("", text)


def words_of(text: str) -> list[str]:
    return _WORD.findall(unhyphenated(folded(CleanText(text).text)))


def differences(old: Sequence[str], new: Sequence[str]) -> list[Difference]:
    found = []
    old_end = new_end = 0
    for old_start, new_start, length in [*_common_runs(old, new), (len(old), len(new), 0)]:
        if (old_start, new_start) != (old_end, new_end):
            found.append(Difference(range(old_end, old_start), range(new_end, new_start)))
        old_end, new_end = old_start + length, new_start + length
    return found


def _common_runs(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int, int]]:
    """Where each starts on either side, and its length."""
    longest = max(len(old), len(new))
    window = longest if longest <= _MOST_WORDS_AT_ONCE else _FIRST_WINDOW
    old_at = new_at = 0
    while old_at < len(old) and new_at < len(new):
        sides = old[old_at : old_at + window], new[new_at : new_at + window]
        *runs, ends = SequenceMatcher(None, *sides, autojunk=False).get_matching_blocks()
        if old_at + window < len(old) or new_at + window < len(new):
            # Where most words agree, the windows are in step, however short the runs.
            sizes = [run.size for run in runs]
            least = min(_ANCHOR, max(sizes)) if 2 * sum(sizes) > window else _ANCHOR
            if anchors := [rank for rank, size in enumerate(sizes) if size >= least]:
                *runs, ends = runs[: anchors[-1] + 1]
            elif window < _MOST_WORDS_AT_ONCE:
                window *= 2
                continue
        yield from ((old_at + run.a, new_at + run.b, run.size) for run in (*runs, ends) if run.size)
        old_at, new_at = old_at + ends.a + ends.size, new_at + ends.b + ends.size
        window = _FIRST_WINDOW
