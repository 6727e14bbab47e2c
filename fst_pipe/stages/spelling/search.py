"""word ∘ rules ∘ lexicon, by the forward-backward method of Mihov and Schulz (2004).

The rules are split in two. `spelling/matches` turns a word into the lattice of the rules that
match it, and a rewriter turns that lattice into spellings, counting the edits. So a path's input
side, its trace, tells which rules fired.

Edits near the start of a search are what makes it slow, as most of the lexicon is still in reach.
So the word is searched from each end, with fewer edits allowed in the half that comes first.
"""

from bisect import bisect_right
from collections.abc import Callable
from enum import Enum
from itertools import islice
from typing import Any

import pynini
import pywrapfst
from pywrapfst import compose

from fst_pipe.machines.strings import acceptor
from fst_pipe.memo import Memo
from fst_pipe.stages.spelling.markers import EDGE, FIRST_RULE_LABEL, LENGTHS, LONGEST_TOLD, OTHER
from fst_pipe.stages.spelling.model import Edit, Rule

# Paths read from one search. A candidate often has two or three alignments.
_MOST_PATHS = 60
# An FST this small is quicker to read whole than to prune.
_FEW_STATES = 60
_FIRST_RULE = chr(FIRST_RULE_LABEL)

# A cost, a trace and a form.
Path = tuple[float, str, str]


class Tier(Enum):
    """How far a search goes. ONE_EDIT and TWO_EDITS also allow any number of light rules."""

    ACCENTS = "accents"
    ONE_EDIT = "one"
    TWO_LIKELY_EDITS = "likely"
    TWO_EDITS = "two"


class Search:
    def __init__(self, load: Callable[[str], pywrapfst.Fst], rule_table: dict[str, Any]) -> None:
        """`load` gives a part of the bundle by name; `rule_table` is the compiler's."""
        self.fsts = Memo[str, pywrapfst.Fst](lambda name: load(f"spelling/{name}"), capacity=100)
        rules, first_labels = rule_table["rules"], rule_table["first_labels"]
        self._rule_of = Memo[str, Rule](
            lambda label: Rule(*rules[bisect_right(first_labels, ord(label)) - 1]), capacity=50_000
        )
        self._alphabet = frozenset(rule_table["alphabet"])

    def matches(self, word: str, tier: Tier = Tier.TWO_EDITS) -> pywrapfst.MutableFst:
        """The acceptor of the traces of a lower-case word, for `tier` and those below it."""
        if not self._alphabet.issuperset(word):
            word = "".join(char if char in self._alphabet else OTHER for char in word)
        length = LENGTHS[min(len(word), LONGEST_TOLD)]
        tape = acceptor(length + word + EDGE + length)
        matcher = self.fsts["accents/matches" if tier is Tier.ACCENTS else "matches"]
        return compose(tape, matcher, connect=False).project("output").rmepsilon()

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

    def rules(self, trace: str) -> list[Rule]:
        return [self._rule_of[label] for label in trace if label >= _FIRST_RULE]

    def edits(self, word: str, trace: str, form: str) -> tuple[Edit, ...]:
        """What a trace did to `word` to give `form`."""
        edits = []
        read = written = 0
        for label in trace[1:-1]:
            if label < _FIRST_RULE:
                read, written = read + 1, written + 1
                continue
            rule = self._rule_of[label]
            typed, meant = word[read:][: len(rule.typed)], form[written:][: len(rule.meant)]
            edits.append(Edit(read, typed, meant, rule))
            read, written = read + len(typed), written + len(meant)
        return tuple(edits)

    def _spellings(self, matches: pywrapfst.Fst, rewriter: str) -> pywrapfst.MutableFst:
        # With both sides sorted, composition runs through whichever state has fewer arcs.
        return compose(matches, self.fsts[rewriter], connect=False).arcsort("olabel")


def cheapest(found: pywrapfst.MutableFst, beam: float) -> list[Path]:
    """The paths within `beam` of the best, or the best of them if they are very many."""
    if found.num_states() > _FEW_STATES:
        # Rounding at the very edge of the beam can leave a dead end, which would read as a path.
        found.prune(weight=beam).connect()
    paths = _paths(found)
    if len(paths) > _MOST_PATHS:
        paths = _paths(pywrapfst.shortestpath(found, nshortest=_MOST_PATHS))
    paths.sort()
    return [path for path in paths if path[0] <= paths[0][0] + beam]


def _paths(fst: pywrapfst.MutableFst) -> list[Path]:
    if fst.start() < 0:
        return []
    paths = pynini.Fst.from_pywrapfst(fst).paths(input_token_type="utf8", output_token_type="utf8")
    return [
        (float(cost), trace, form) for trace, form, cost in islice(paths.items(), _MOST_PATHS + 1)
    ]
