"""Border rules, as the kernel runs them compiled and as `regex` runs their source."""

from itertools import accumulate, pairwise

import regex

from fst_pipe import kernel
from fst_pipe.reading.typography import plain


def compiled_cutter(bundle):
    """Gives the tokens of a text without spaces."""
    borders = kernel.Borders(bundle.data.__getitem__, bundle.view)

    def cut(chunk):
        ends = accumulate(map(len, borders.cut(plain(chunk))))
        return [chunk[start:end] for start, end in pairwise([0, *ends])]

    return cut


def regex_cutter(rules):
    """The same. The border nearest to the last cut fires, and the longest that starts there."""
    patterns = (f"(?<={left})(?:{border})(?={right})" for left, border, right in rules)
    borders = regex.compile("|".join(patterns), regex.POSIX | regex.V1)

    def cut(chunk):
        cuts = [at for border in borders.finditer(plain(chunk)) for at in border.span()]
        return [chunk[start:end] for start, end in pairwise([0, *cuts, len(chunk)]) if start < end]

    return cut
