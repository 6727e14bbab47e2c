"""The HMM's transitions, as an acceptor of categories with back-off arcs."""

from collections import Counter, defaultdict
from functools import cache
from math import log

import pynini
import pywrapfst

from fst_pipe.tools.training.tagger.model import BOUNDARY, Model

# Each distinct follower of a history gives this many counts to the shorter history.
_NOVELTY = 16.0

# The categories before a word. The oldest may be known by its tag alone.
_History = tuple[int | str, ...]


def transitions(model: Model) -> pynini.Fst:
    """An acceptor with a state for each history, of which state 0 is the empty one.

    Every other state has an epsilon arc, which backs off to a shorter history.
    """
    estimates = _Estimates(model)
    states = {history: state for state, history in enumerate(sorted(estimates.followers, key=len))}

    def state_of(history: _History) -> int:
        return states[history] if history in states else state_of(estimates.backed_off(history))

    fst = pynini.Fst()
    fst.add_states(len(states))
    fst.set_start(state_of((BOUNDARY, BOUNDARY)))
    for history, state in states.items():
        fst.set_final(state, -log(estimates.probability(history, BOUNDARY)))
        if history:
            cost = -log(estimates.back_off_share(history))
            fst.add_arc(state, pywrapfst.Arc(0, 0, cost, states[estimates.backed_off(history)]))
        for category in estimates.followers[history].keys() - {BOUNDARY}:
            cost = -log(estimates.probability(history, category))
            target = state_of((*history[-1:], category))
            fst.add_arc(state, pywrapfst.Arc(category, category, cost, target))
    symbols = pywrapfst.SymbolTable("categories")
    for name in ["<eps>", *(":".join(filter(None, c)) for c in model.categories.values())]:
        symbols.add_symbol(name)
    fst.set_input_symbols(symbols).set_output_symbols(symbols)
    return fst


class _Estimates:
    """The trigram probabilities of categories, with Witten-Bell smoothing."""

    def __init__(self, model: Model) -> None:
        self._tags = {BOUNDARY: ""} | {n: category.tag for n, category in model.categories.items()}
        self.followers: dict[_History, Counter[int]] = defaultdict(Counter)
        for (first, second, category), count in model.trigrams.items():
            history: _History = first, second
            self.followers[()][category] += count
            while history:
                self.followers[history][category] += count
                history = self.backed_off(history)
        self._totals = {history: counts.total() for history, counts in self.followers.items()}
        self.probability = cache(self._probability)

    def backed_off(self, history: _History) -> _History:
        """Reduce the oldest category to its tag, or forget that tag."""
        oldest, *others = history
        return (self._tags[oldest], *others) if isinstance(oldest, int) else tuple(others)

    def back_off_share(self, history: _History) -> float:
        novel = _NOVELTY * len(self.followers[history])
        return novel / (novel + self._totals[history])

    def _probability(self, history: _History, category: int) -> float:
        seen = self.followers[history][category] / self._totals[history]
        if not history:
            return seen
        share = self.back_off_share(history)
        return (1 - share) * seen + share * self.probability(self.backed_off(history), category)
