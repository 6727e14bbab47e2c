"""Tables over all of Unicode, stored as ranges of code points."""

import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

import pynini
import regex
from pywrapfst import Arc


def range_table(sets: Sequence[str], value_of: Callable[[frozenset[int]], int]) -> pynini.Fst:
    """An FST of one state, with an arc from the first code point of each range to its value.

    Each of `sets` is a regular expression for one character. `value_of` is given the indices of
    those that a range lies in.
    """
    edges: defaultdict[int, set[int]] = defaultdict(set, {0: set()})
    for index, pattern in enumerate(sets):
        for run in regex.finditer(f"(?:{pattern})+", _every_character(), regex.V1):
            for edge in run.span():
                edges[edge].add(index)
    fst = pynini.accep("")
    inside: frozenset[int] = frozenset()
    last = None
    for start in sorted(edges.keys() - {sys.maxunicode + 1}):
        inside ^= edges[start]
        if (value := value_of(inside)) != last:
            fst.add_arc(0, Arc(start, last := value, 0, 0))
    return fst


@cache
def _every_character() -> str:
    return "".join(map(chr, range(sys.maxunicode + 1)))
