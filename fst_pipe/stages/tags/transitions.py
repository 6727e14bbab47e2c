"""The HMM's transitions: an acceptor of categories whose states are histories."""

from functools import partial

from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo

# The empty history, where every back-off ends.
UNIGRAMS = 0


class Transitions:
    """`steps[state][category]` is a cost and the next state.

    The cost is −ln P(category | history) / P(category): what the context adds to the word's own
    preference. It is negative where the context favours the category. So a path is not dearer for
    having more words, and the word lattice's costs keep their meaning. A negated category
    enters the history for free.
    """

    def __init__(self, table: Table) -> None:
        self._table = table
        self.start: int = table.start
        self.final_cost = table.final_cost
        self._priors = {label: cost for label, _, cost, _ in table.arcs(UNIGRAMS)}
        self._arcs = Memo(self._arcs_of, capacity=5_000)
        self.steps = Memo(self._steps_from, capacity=5_000)

    def _arcs_of(self, state: int) -> dict[int, tuple[float, int]]:
        return {label: (cost, target) for label, _, cost, target in self._table.arcs(state)}

    def _steps_from(self, state: int) -> Memo[int, tuple[float, int]]:
        return Memo(partial(self._step, state), capacity=100)

    def _step(self, state: int, category: int) -> tuple[float, int]:
        """The epsilon arc backs off, and is taken only for want of an arc for the category."""
        if category < 0:
            return 0.0, self._step(state, -category)[1]
        total = -self._priors[category]
        while category not in (arcs := self._arcs[state]):
            cost, state = arcs[0]
            total += cost
        cost, target = arcs[category]
        return total + cost, target
