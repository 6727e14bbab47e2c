"""A character n-gram model of a language's words, as a weighted acceptor."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log

import pynini
from pywrapfst import Arc

from fst_pipe.stages.spelling.markers import EDGE, OTHER

_HISTORY = 3
# A history seen less often than this says little, and backs off to a shorter one.
_LEAST_SEEN = 8


def character_model(words: Iterable[str]) -> pynini.Fst:
    """Accepts a word and then EDGE, at −ln p with Witten-Bell smoothing; epsilon arcs back off."""
    padded = [EDGE + word + EDGE for word in words]
    longest = Counter(w[max(0, i - _HISTORY) : i + 1] for w in padded for i in range(1, len(w)))
    following: dict[str, Counter[str]] = defaultdict(Counter)
    following[""][OTHER] = 1
    for gram, count in longest.items():
        for start in range(len(gram)):
            following[gram[start:-1]][gram[-1]] += count

    fst = pynini.Fst()
    kept = [h for h, seen in following.items() if len(h) < 2 or seen.total() >= _LEAST_SEEN]
    states = {history: fst.add_state() for history in sorted(kept, key=len)}
    final = fst.add_state()
    fst.set_start(states[EDGE]).set_final(final)
    probability: dict[str, float] = {}
    for history, state in states.items():
        seen = following[history]
        unseen = len(seen) if history else 0
        total = seen.total() + unseen
        if history:
            fst.add_arc(state, Arc(0, 0, log(total / unseen), states[history[1:]]))
        for char, count in seen.items():
            gram = history + char
            probability[gram] = (count + unseen * probability.get(gram[1:], 0)) / total
            suffixes = (gram[start:] for start in range(len(gram) + 1))
            target = final if char == EDGE else next(states[s] for s in suffixes if s in states)
            fst.add_arc(state, Arc(ord(char), ord(char), -log(probability[gram]), target))
    return fst
