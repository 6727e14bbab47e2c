"""Tells the line breaks that the writer meant from those that only wrap the text."""

import re
from itertools import accumulate, pairwise

from fst_pipe.stages.local_grammars.tag_alphabet import Gap

# Text is usually wrapped at these widths; a narrower or wider line is a heading or a paragraph.
_WRAP_WIDTHS = range(35, 133)
# A line is full if the next word would have taken it past this share of the width.
_FULL_SHARE = 0.8
_FIRST_WORD = re.compile(r"\S+").search


def line_breaks(text: str) -> list[tuple[int, int]]:
    """The offset of each line after the first, with the label of the gap before it."""
    lines = text.split("\n")
    filled = [line for line in map(str.rstrip, lines) if line]
    if len(filled) < 2:
        return []
    # The width is the ninth decile, so that a rare long line, such as a URL, does not set it.
    width = sorted(map(len, filled))[len(filled) * 9 // 10]
    is_wrapped = width in _WRAP_WIDTHS or _often_run_on(filled)
    breaks = []
    offsets = accumulate(len(line) + 1 for line in lines)
    for (line, following), offset in zip(pairwise(lines), offsets, strict=False):
        if first_word := _FIRST_WORD(following):
            is_full = (
                is_wrapped and len(line.rstrip()) + 1 + len(first_word[0]) > _FULL_SHARE * width
            )
            breaks.append((offset, ord(Gap.WRAP if is_full else Gap.LINE)))
    return breaks


def _often_run_on(lines: list[str]) -> bool:
    """Whether over a third of the lines start in lower case, while the first does not."""
    running_on = sum(line.lstrip()[0].islower() for line in lines[1:])
    return not lines[0].islower() and 3 * running_on > len(lines)
