"""word ∘ rules ∘ lexicon, by the forward-backward method of Mihov and Schulz (2004).

The rules are split in two. `spelling/matches` turns a word into the lattice of the rules that
match it, and a rewriter turns that lattice into spellings, counting the edits. So a path's input
side, its trace, tells which rules fired.

Edits near the start of a search are what makes it slow, as most of the lexicon is still in reach.
So the word is searched from each end, with fewer edits allowed in the half that comes first.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Any

import pynini
import pywrapfst
from pywrapfst import compose

from fst_pipe.machines.memo import Memo
from fst_pipe.machines.strings import acceptor
from fst_pipe.spelling.markers import EDGE, FIRST_RULE_LABEL, LONGEST_ZONE, OTHER, ZONES
from fst_pipe.spelling.model import Edit, Rule

# Paths read from one search. A candidate often has two or three alignments.
_MOST_PATHS = 30
_FIRST_RULE = chr(FIRST_RULE_LABEL)


class Tier(Enum):
    """How far a search goes. The last two also allow any number of light rules."""

    ACCENTS = "accents"
    ONE_EDIT = "one"
    TWO_EDITS = "two"


class Search:
    def __init__(self, load: Callable[[str], pywrapfst.Fst], rule_table: dict[str, Any]) -> None:
        """`load` gives a part of the bundle by name; `rule_table` is the compiler's."""
        self.fsts = Memo(lambda name: load(f"spelling/{name}"), capacity=100)
        self._rules = [Rule(*fields) for fields in rule_table["rules"]]
        self._first_labels: list[int] = rule_table["first_labels"]
        self._alphabet = frozenset(rule_table["alphabet"])

    def matches(self, word: str) -> pywrapfst.MutableFst:
        """The acceptor of the traces of a lower-case word."""
        if not self._alphabet.issuperset(word):
            word = "".join(char if char in self._alphabet else OTHER for char in word)
        first = min(LONGEST_ZONE, (len(word) + 1) // 2)
        last = min(LONGEST_ZONE, len(word) - first)
        tape = acceptor(ZONES[first] + word + EDGE + ZONES[last])
        return compose(tape, self.fsts["matches"]).project("output").rmepsilon()

    def words(self, matches: pywrapfst.Fst, tier: Tier) -> pywrapfst.MutableFst:
        """Traces to forms, weighted by local costs and rarity."""
        lexicon = self.fsts["lexicon"]
        found = compose(self._spellings(matches, f"{tier.value}/forward"), lexicon)
        if tier is not Tier.ACCENTS:
            mirrored = pywrapfst.reverse(matches, require_superinitial=False)
            spellings = self._spellings(mirrored, f"{tier.value}/backward")
            backward = compose(spellings, self.fsts["reversed"])
            if backward.num_states():
                found.union(compose(pywrapfst.reverse(backward), lexicon))
        return found

    def edits(self, word: str, trace: str, form: str) -> tuple[Edit, ...]:
        """What a trace did to `word` to give `form`."""
        edits = []
        read = written = 0
        for label in trace[1:-1]:
            if label < _FIRST_RULE:
                read, written = read + 1, written + 1
                continue
            rule = self._rules[bisect_right(self._first_labels, ord(label)) - 1]
            typed, meant = word[read:][: len(rule.typed)], form[written:][: len(rule.meant)]
            edits.append(Edit(read, typed, meant, rule))
            read, written = read + len(typed), written + len(meant)
        return tuple(edits)

    def _spellings(self, matches: pywrapfst.Fst, rewriter: str) -> pywrapfst.MutableFst:
        # With both sides sorted, composition runs through whichever state has fewer arcs.
        return compose(matches, self.fsts[rewriter], connect=False).arcsort("olabel")


def cheapest(found: pywrapfst.Fst, beam: float) -> Iterator[tuple[str, str, float]]:
    """The trace, form and weight of the best paths within `beam` of the very best."""
    if found.start() < 0:
        return
    best = pynini.Fst.from_pywrapfst(
        pywrapfst.shortestpath(found, nshortest=_MOST_PATHS, weight=beam)
    )
    for trace, form, weight in best.paths(
        input_token_type="utf8", output_token_type="utf8"
    ).items():
        yield trace, form, float(weight)
