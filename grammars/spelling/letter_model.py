"""A character n-gram model of a language's words, as a back-off acceptor."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import islice
from math import log

import pynini
import regex
from pywrapfst import Arc

from ..build import Build, Parts
from ..words.frequencies import Frequencies
from .labels import EDGE, LETTER, SIGN

LETTERS = "cascade/letters"

# How much of a frequency list trains the model. Further down, it fills with names and misspellings.
_MODEL_WORDS = 80_000
_WORD = regex.compile(r"[\p{L}\p{M}]+")
_HISTORY = 4
# A history seen less often than this says little, and backs off to a shorter one.
_LEAST_SEEN = 8


def letters(build: Build) -> Parts:
    look_up = build.kernel_fst("lexicon").transduce
    common = islice(Frequencies(build).listed, _MODEL_WORDS)
    words = (w for w in common if _WORD.fullmatch(w) and (look_up(w) or look_up(w.capitalize())))
    return {LETTERS: letter_model(words)}


def letter_model(words: Iterable[str]) -> pynini.Fst:
    """An acceptor in which a word costs −ln p, with Witten-Bell smoothing.

    Epsilon arcs back off to a shorter history. After a sign, the model starts a new word.
    """
    following = _followers(words)
    fst = pynini.Fst()
    kept = [h for h, seen in following.items() if len(h) < 2 or seen.total() >= _LEAST_SEEN]
    states = {history: fst.add_state() for history in sorted(kept, key=len)}
    fst.set_start(states[EDGE])
    probability: dict[str, float] = {}
    for history, state in states.items():
        seen = following[history]
        unseen = len(seen) if history else 0
        total = seen.total() + unseen
        if history:
            fst.add_arc(state, Arc(0, 0, log(total / unseen), states[history[1:]]))
        for char in {*seen, EDGE}:
            gram = history + char
            probability[gram] = (seen[char] + unseen * probability.get(gram[1:], 0)) / total
            if char == EDGE:
                fst.set_final(state, -log(probability[gram]))
            else:
                suffixes = (gram[start:] for start in range(len(gram) + 1))
                target = next(states[suffix] for suffix in suffixes if suffix in states)
                fst.add_arc(state, Arc(ord(char), ord(char), -log(probability[gram]), target))
    fst.add_arc(states[""], Arc(ord(SIGN), ord(SIGN), 0, states[EDGE]))
    return fst


def _followers(words: Iterable[str]) -> dict[str, Counter[str]]:
    """How often each character follows each history."""
    padded = [EDGE + word + EDGE for word in words]
    longest = Counter(w[max(0, i - _HISTORY) : i + 1] for w in padded for i in range(1, len(w)))
    following: dict[str, Counter[str]] = defaultdict(Counter)
    following[""][LETTER] = 1  # Stands for any letter that the words lack.
    for gram, count in longest.items():
        for start in range(len(gram)):
            following[gram[start:-1]][gram[-1]] += count
    return following
