"""Which line breaks are meant, and which only wrap the text."""

from bisect import bisect_left
from itertools import accumulate, pairwise

from fst_pipe.tokens.model import Tokens

# Text is wrapped at widths in this range; a narrower or wider "full" line is a heading or a
# paragraph.
_WRAP_WIDTHS = range(35, 133)
# A line is full if the next word would have taken it past this share of the width.
_FULL = 0.8


def deliberate_line_starts(text: str, tokens: Tokens) -> list[int]:
    """The tokens that start a line though the line before had room for them."""
    lines = text.split("\n")
    widths = sorted(len(line) for line in lines if line.strip())
    # The odd long line, such as a URL, does not set the width.
    width = widths[len(widths) * 9 // 10]
    starts = []
    offsets = accumulate(len(line) + 1 for line in lines)
    for (line, following), offset in zip(pairwise(lines), offsets, strict=False):
        if words := following.split(maxsplit=1):
            wrapped = width in _WRAP_WIDTHS and len(line) + 1 + len(words[0]) > _FULL * width
            index = bisect_left(tokens.starts, offset)
            if not wrapped and index < len(tokens.starts):
                starts.append(index)
    return starts
