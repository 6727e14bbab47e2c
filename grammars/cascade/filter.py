"""The filter: which rules may fire together in one word, and what that adds to their costs."""

from enum import Enum, auto
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from .channel import CORRECTIONS, Category, Firing

ACCENTS = frozenset({Category.ACCENT})
MARKS = frozenset({Category.MARK, Category.SPACE, Category.ELISION})
KEPT_CAPITALS = frozenset({Category.KEPT_CAPITAL, Category.KEPT_CAPITALS})
DROPPED_CAPITALS = frozenset({Category.DROPPED_CAPITAL, Category.DROPPED_CAPITALS})
ANY_CAPITALS = KEPT_CAPITALS | DROPPED_CAPITALS
ANYTHING = frozenset(Category)


class Policy(NamedTuple):
    """How one word may be read. By default, as it is typed or as a variant."""

    corrections: frozenset[Category] = frozenset()
    # Those that are still allowed after a capital that the word keeps, and one that it drops.
    in_names: frozenset[Category] = CORRECTIONS
    after_dropped_capital: frozenset[Category] = CORRECTIONS
    opening: frozenset[Category] = ANYTHING  # What must come first.
    barred: frozenset[Category] = frozenset()
    extra: tuple[tuple[Category, float], ...] = ()  # Added to the cost of a category's rules.


class _Case(Enum):
    SMALL = auto()
    NAME = auto()
    DROPPED = auto()


class _State(NamedTuple):
    policy: Policy
    begun: bool = False
    case: _Case = _Case.SMALL
    # How many more letters were typed as capitals: 1, or 2 for all up to a joiner.
    capitals: int = 0
    edited: bool = False
    # The composition cost that the only correction so far pays if another joins it.
    corrected: bool = False
    pending: float = 0.0


class Filter:
    """A deterministic acceptor of firings, with a start for each policy that is asked for."""

    def __init__(self, firings: dict[Firing, int]) -> None:
        self.fst = pynini.Fst()
        self._firings = firings
        self._numbers: dict[_State, int] = {}
        self._pending: list[_State] = []
        self.fst.set_start(self.start_of(Policy()))

    def start_of(self, policy: Policy) -> int:
        start = self._number(_State(policy))
        while self._pending:
            state = self._pending.pop()
            for firing, label in self._firings.items():
                if step := _step(state, firing):
                    arc = Arc(label, label, step[0], self._number(step[1]))
                    self.fst.add_arc(self._numbers[state], arc)
        return start

    def _number(self, state: _State) -> int:
        if state not in self._numbers:
            self._numbers[state] = self.fst.add_state()
            self.fst.set_final(self._numbers[state])
            self._pending.append(state)
        return self._numbers[state]


def _step(state: _State, firing: Firing) -> tuple[float, _State] | None:
    policy, category = state.policy, firing.category
    if category in policy.barred or not (state.begun or category in policy.opening):
        return None
    cost = dict(policy.extra).get(category, 0.0)
    after = state._replace(begun=True, capitals=state.capitals & 2)
    if category in ANY_CAPITALS:
        case = _Case.NAME if category in KEPT_CAPITALS else _Case.DROPPED
        # A letter put before the capital must not dodge what is barred after it.
        if state.edited and Category.EDIT not in _allowed(policy, case):
            return None
        several = category in (Category.KEPT_CAPITALS, Category.DROPPED_CAPITALS)
        return cost, after._replace(case=case, capitals=1 + several)
    if category in (Category.KEPT_HYPHEN, Category.KEPT_APOSTROPHE):
        return cost, after._replace(capitals=0)
    if category is Category.BARE_CAPITAL and not state.capitals:
        return None
    if category not in CORRECTIONS:
        return cost, after
    if category not in _allowed(policy, state.case):
        return None
    if category is Category.CASE and state.case is _Case.DROPPED:
        return None
    # A capital that is restored at no composition cost raises none in other rules.
    if category is Category.CASE and not firing.composition:
        return cost, after
    if state.corrected:
        cost += state.pending + firing.composition
    pending = 0.0 if state.corrected else firing.composition
    return cost, after._replace(
        edited=state.edited or category in (Category.EDIT, Category.CONFUSION),
        corrected=True,
        pending=pending,
    )


def _allowed(policy: Policy, case: _Case) -> frozenset[Category]:
    limits = {_Case.NAME: policy.in_names, _Case.DROPPED: policy.after_dropped_capital}
    return policy.corrections & limits.get(case, CORRECTIONS)
