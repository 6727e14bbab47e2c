"""Counts of a corpus, compiled into the back-off FSTs that rank readings in context.

There are two models. A cost in the class model is −ln of how much likelier than usual a word's
class is after the two classes before it. The word model adds what a pair of words shows beyond
what their classes predict.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from math import exp, log
from pathlib import Path

import pynini
from pywrapfst import Arc, Weight

from fst_pipe.tools.training.context.counts import (
    DISCOUNT,
    SENTENCE_END,
    Counts,
    Followers,
    Term,
    read_counts,
)

from ..build import Build, Parts
from ..rounding import rounded
from ..strings import weighted_words
from .labels import CAPITAL, EDGE

# Reads a word's key. The costs add up to the number of a term, which is a common word or an ending.
TERMS = "context/terms"
# Back-off n-gram models, which start as after a sentence's end. WORDS writes each word's class.
WORDS = "context/words"
CLASSES = "context/classes"
MODELS = TERMS, WORDS, CLASSES
# The credit for the texts on which the models were counted.
CREDIT = "context/credit"

_RESOLUTION = 0.125

# The numbers of the terms, or of the classes, that come before a word. The latest is last.
History = tuple[int, ...]


def context(build: Build) -> Parts:
    return context_parts(build.path("context.tsv.xz"))


def context_parts(path: Path) -> Parts:
    """The two models and the acceptor of their terms, from a file of counts."""
    counts = read_counts(path)
    keys = list(map(key_of, counts.terms))
    # A term's number is its cost. In sorted order, the numbers let the acceptor share its endings.
    numbers = {key: number for number, key in enumerate(sorted(keys), 1)}
    class_of = [word_class for word_class, _ in counts.terms.values()]
    classes, words = _estimated(counts, class_of)
    end = list(counts.terms).index(SENTENCE_END)
    class_labels = range(1, max(class_of) + 2)
    return {
        CREDIT: counts.remarks,
        TERMS: weighted_words(numbers),
        WORDS: words.fst(end, [numbers[key] for key in keys], [c + 1 for c in class_of]),
        CLASSES: classes.fst(class_of[end], class_labels, class_labels),
    }


class _BackOffModel:
    """The costs of the n-grams that were kept, and that of backing off from each history."""

    def __init__(self) -> None:
        self._costs: dict[History, dict[int, float]] = {}
        self._back_off: dict[History, float] = {}

    def cost(self, history: History, label: int) -> float:
        if not history:
            return 0.0
        cost = self._costs.get(history, {}).get(label)
        if cost is None:
            return self._back_off.get(history, 0.0) + self.cost(history[1:], label)
        return cost

    def add(self, history: History, seen: Followers, shares: Sequence[float]) -> None:
        """Estimate the costs after a history. Shorter histories must be added first.

        `shares` are the probabilities that the followers would have without this history.
        """
        expected = [seen.total * share for share in shares]
        smoothed = [
            max(count - DISCOUNT, usual) if count > usual else min(count + DISCOUNT, usual)
            for count, usual in zip(seen.counts, expected, strict=True)
        ]
        self._costs[history] = {
            label: self.cost(history[1:], label) + log(usual / count)
            for label, usual, count in zip(seen.labels, expected, smoothed, strict=True)
        }
        # The remaining probability goes to the words that were not seen after this history.
        left, usual = (max(seen.total - sum(each), DISCOUNT) for each in (smoothed, expected))
        self._back_off[history] = log(usual / left)

    def fst(self, start: int, inputs: Sequence[int], outputs: Sequence[int]) -> pynini.Fst:
        """The model with a state for each history, starting after the term or class `start`.

        Number n is read as `inputs[n]`. Only the arcs of the empty history write: `outputs[n]`.
        """
        costs = {(): dict.fromkeys(range(len(inputs)), 0.0), (start,): {}} | self._costs
        states = {history: number for number, history in enumerate(costs)}
        fst = pynini.Fst()
        fst.add_states(len(states))
        fst.set_start(states[start,]).set_final(0)

        def state_after(labels: History) -> int:
            return states[labels] if labels in states else state_after(labels[1:])

        for history, state in states.items():
            fst.reserve_arcs(state, len(costs[history]) + 1)
            if history:
                back_off = _weight(rounded(self._back_off.get(history, 0.0), _RESOLUTION))
                fst.add_arc(state, Arc(0, 0, back_off, state_after(history[1:])))
            for label, cost in costs[history].items():
                weight, target = _weight(rounded(cost, _RESOLUTION)), (*history[-1:], label)
                output = 0 if history else outputs[label]
                fst.add_arc(state, Arc(inputs[label], output, weight, state_after(target)))
        return fst


def _estimated(counts: Counts, class_of: Sequence[int]) -> tuple[_BackOffModel, _BackOffModel]:
    """The model of classes, and that of words."""
    total = sum(count for _, count in counts.terms.values())
    term_shares = [count / total for _, count in counts.terms.values()]
    class_counts: Counter[int] = Counter()
    for word_class, count in counts.terms.values():
        class_counts[word_class] += count
    classes, words = _BackOffModel(), _BackOffModel()

    def expected(history: History, followers: Iterable[tuple[int, float]]) -> list[float]:
        return [share * exp(-classes.cost(history, label)) for label, share in followers]

    for history in sorted(counts.classes, key=len):
        seen = counts.classes[history]
        shares = ((label, class_counts[label] / total) for label in seen.labels)
        classes.add(history, seen, expected(history[1:], shares))
    for history, seen in counts.words.items():
        shares = ((class_of[label], term_shares[label]) for label in seen.labels)
        words.add(history, seen, expected((class_of[history[0]],), shares))
    return classes, words


@cache
def _weight(cost: float) -> Weight:
    return Weight("tropical", cost)


def key_of(term: Term) -> str:
    """A term as the kernel looks it up: backwards, between its marks of case and edge."""
    return CAPITAL * term.is_capitalised + term.spelling[::-1] + EDGE * (term.kind == "word")
