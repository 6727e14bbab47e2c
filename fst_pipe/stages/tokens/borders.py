"""Cuts text into tokens by border rules, after Giguet: a token is what lies between two cuts."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import regex

from fst_pipe.reading.typography import plain

# The kernel cuts at these marks first, and gives the rules each part alone, so that `word,` and
# `"word` need no search of their own. A parting mark is a token wherever it stands, and a closing
# mark at a word's end.
PARTING_MARKS = '"“”«»¿¡—'
CLOSING_MARKS = ",.;:!?…"


def rule_pattern(left: str, border: str, right: str) -> str:
    """The regular expression that matches a border between its two contexts."""
    return f"(?<={left})(?:{border})(?={right})"


class Borders:
    """Unordered (left context, border, right context) rules; a border is cut on both sides.

    The border nearest to the last cut fires, and the longest of those that start there. So the
    order of the rules changes nothing, and rule sets merge by union.
    """

    def __init__(self, rules: Iterable[Sequence[str]]) -> None:
        patterns = dict.fromkeys(rule_pattern(*rule) for rule in rules)
        self._borders = regex.compile("|".join(patterns), regex.POSIX | regex.V1)

    def cut(self, chunk: str) -> tuple[str, ...]:
        """The tokens of a run of text without spaces. Letters alone are never cut."""
        text = plain(chunk)
        if text.isalpha():
            return (chunk,)
        cuts = [cut for border in self._borders.finditer(text) for cut in border.span()]
        if not cuts:
            return (chunk,)
        return tuple(chunk[a:b] for a, b in pairwise([0, *cuts, len(chunk)]) if a < b)
