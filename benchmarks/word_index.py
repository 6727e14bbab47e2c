"""A bundle's words and frequencies, given to symspellpy for the tests of speed and of accuracy."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

# symspellpy's default.
EDITS = 2
# Dearer words have no frequency in wordfreq, and German has no end of them.
RAREST_INDEXED = 19
# Frequencies become counts in a corpus of this many words.
_CORPUS_WORDS = 1e10


def frequent_words(lang: str) -> dict[str, float]:
    """The forms of a shipped lexicon that have a frequency, with their costs."""
    import pynini

    from fst_pipe.engine.bundle import Bundle
    from grammars.spelling.forms import lexicon_of

    lexicon = lexicon_of(Bundle.shipped(lang))
    cheapest_end = [float(cost) for cost in pynini.shortestdistance(lexicon, reverse=True)]

    @cache
    def steps(state: int) -> list[tuple[str, float, int]]:
        arcs = lexicon.arcs(state)
        return [(chr(a.olabel) if a.olabel else "", float(a.weight), a.nextstate) for a in arcs]

    costs: dict[str, float] = {}
    prefixes = [("", 0.0, lexicon.start())]
    while prefixes:
        prefix, cost, state = prefixes.pop()
        if (whole := cost + float(lexicon.final(state))) < costs.get(prefix, RAREST_INDEXED):
            costs[prefix] = whole
        for letter, step, target in steps(state):
            if cost + step + cheapest_end[target] < RAREST_INDEXED:
                prefixes.append((prefix + letter, cost + step, target))
    return dict(sorted(costs.items()))


def symspell_of(costs: Mapping[str, float]) -> Any:
    from symspellpy import SymSpell

    speller = SymSpell(EDITS)
    for form, cost in costs.items():
        speller.create_dictionary_entry(form, round(_CORPUS_WORDS * math.exp(-cost)))
    return speller
