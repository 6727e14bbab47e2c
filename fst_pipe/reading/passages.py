"""Cuts a stream of text into passages. No sentence crosses one, so each is analysed alone."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

# A paragraph longer than this many characters is cut where a sentence most surely ends.
PASSAGE_LIMIT = 50_000
# In characters. A batch must cost far more to convert than to send to a worker, and still be small
# enough to keep all the workers busy.
BATCH_SIZE = 1 << 15

_LINE_END = r"(?>\r\n|[\n\r\x85\u2028])"
# A pattern that starts with a plain set of characters is searched many times faster.
_BLANK_LINE = re.compile(
    r"[\n\r\x85\u2028\u2029]"
    rf"(?:(?<=\u2029)|(?:(?<=\r)\n)?+[^\S\n\r\x85\u2028\u2029]*+{_LINE_END})"
)
# The same for text whose lines all end in LF. A pattern that starts with one character is fastest.
_PLAIN_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_OTHER_LINE_ENDS = "\r\x85\u2028\u2029"
_ANY_LINE_END = re.compile(rf"{_LINE_END}|\u2029")
# Places to cut, best first. A word of five letters before the dot is seldom an abbreviation.
_CUTS = [
    re.compile(pattern)
    for pattern in (
        rf"[a-zà-ÿ]{{5}}[.!?] ?{_LINE_END}(?=[A-Z])",
        r"[a-zà-ÿ]{5}[.!?]\s+(?=[A-Z])",
        r"[.!?]\s",
        _LINE_END,
        r"[,;:]\s",
        r"\s",
    )
]


class Passage(NamedTuple):
    """A paragraph or a line, with the white space that ends it, and its offset in the input."""

    text: str
    start: int


def passages(blocks: Iterable[str], *, by_line: bool = False) -> Iterator[Passage]:
    """Yield the paragraphs, or the lines. The result does not depend on how blocks are cut."""
    separator = _ANY_LINE_END if by_line else _PLAIN_BLANK_LINE
    pending, offset = "", 0
    for block in blocks:
        # Only the trailing spaces of what was searched already can begin a separator.
        searched = len(pending.rstrip())
        pending += block
        if separator is _PLAIN_BLANK_LINE and any(end in block for end in _OTHER_LINE_ENDS):
            separator = _BLANK_LINE
        # A final CR may be half of a CRLF.
        known = len(pending) - pending.endswith("\r")
        at = 0
        while end := _passage_end(pending, at, max(at, searched), known, separator):
            yield Passage(pending[at:end], offset + at)
            at = end
        pending, offset = pending[at:], offset + at
    if pending:
        yield Passage(pending, offset)


def batched(parts: Iterable[Passage]) -> Iterator[list[Passage]]:
    """Group consecutive passages into batches of about `BATCH_SIZE` characters."""
    batch: list[Passage] = []
    for part in parts:
        batch.append(part)
        if part.start + len(part.text) - batch[0].start >= BATCH_SIZE:
            yield batch
            batch = []
    if batch:
        yield batch


def _passage_end(
    text: str, start: int, unsearched: int, known: int, separator: re.Pattern[str]
) -> int | None:
    """Where the passage at `start` ends, or None if more text is needed to tell.

    Only `text[unsearched:known]` can hold a separator.
    """
    limit = start + PASSAGE_LIMIT
    if found := separator.search(text, unsearched, min(known, limit)):
        return found.end()
    if known < limit:
        return None
    for cut in _CUTS:
        if found := cut.search(text, start + PASSAGE_LIMIT // 2, limit):
            return found.end()
    return limit
