"""Which line breaks are meant, and which only wrap the text."""

from bisect import bisect_left
from itertools import accumulate, pairwise

from fst_pipe.stages.local_grammars.tag_alphabet import Gap
from fst_pipe.stages.tokens.model import Tokens

# Text is usually wrapped at these widths; a narrower or wider line is a heading or a paragraph.
_WRAP_WIDTHS = range(35, 133)
# A line is full if the next word would have taken it past this share of the width.
_FULL = 0.8


def line_gaps(text: str, tokens: Tokens) -> dict[int, Gap]:
    """Each token that starts a line after the first, with the kind of break before it."""
    lines = text.split("\n")
    inked = [line for line in map(str.rstrip, lines) if line]
    if len(inked) < 2:
        return {}
    # The odd long line, such as a URL, does not set the width.
    width = sorted(map(len, inked))[len(inked) * 9 // 10]
    is_wrapped = width in _WRAP_WIDTHS or _often_run_on(inked)
    gaps = {}
    offsets = accumulate(len(line) + 1 for line in lines)
    for (line, following), offset in zip(pairwise(lines), offsets, strict=False):
        index = bisect_left(tokens.starts, offset)
        # A token may hold the line break: `EE. UU.`.
        if following.strip() and 0 < index < len(tokens.starts) and tokens.ends[index - 1] < offset:
            needed = len(line.rstrip()) + 1 + len(following.split(maxsplit=1)[0])
            gaps[index] = Gap.WRAP if is_wrapped and needed > _FULL * width else Gap.LINE
    return gaps


def _often_run_on(lines: list[str]) -> bool:
    """Whether many lines start in lower case, in a text that uses capitals."""
    running_on = sum(line.lstrip()[0].islower() for line in lines[1:])
    return not lines[0].islower() and 3 * running_on > len(lines)
