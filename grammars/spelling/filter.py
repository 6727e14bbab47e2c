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

# What is added to the cost of each category's rules. Of two for one category, the later counts.
Penalties = tuple[tuple[Category, float], ...]


class Policy(NamedTuple):
    """Which rules may fire in one word. The default allows variants, and no correction."""

    corrections: frozenset[Category] = frozenset()
    # The corrections that are still allowed after a capital that is kept, and one that is dropped.
    in_names: frozenset[Category] = CORRECTIONS
    after_dropped_capital: frozenset[Category] = CORRECTIONS
    opening: frozenset[Category] = ANYTHING  # The word's first firing must be one of these.
    barred: frozenset[Category] = frozenset()
    penalties: Penalties = ()

    def with_penalty(self, category: Category, cost: float) -> "Policy":
        return self._replace(penalties=(*self.penalties, (category, cost)))


class _Case(Enum):
    """What became of the word's last capital."""

    SMALL = auto()  # There was none.
    NAME = auto()  # It was kept.
    DROPPED = auto()


class _Capitals(Enum):
    """Which of the coming letters were typed as capitals."""

    NONE = auto()
    NEXT = auto()
    ALL = auto()  # Up to a hyphen or an apostrophe.


class _State(NamedTuple):
    """What the filter remembers of a word so far."""

    policy: Policy
    begun: bool = False
    case: _Case = _Case.SMALL
    capitals: _Capitals = _Capitals.NONE
    edited: bool = False  # By an EDIT or a CONFUSION.
    corrected: bool = False
    # The composition cost of the first correction, which is paid only if a second one follows.
    deferred_cost: float = 0.0


class Filter:
    """A deterministic acceptor of firings, with a start for each policy that is asked for."""

    def __init__(self, firings: dict[Firing, int]) -> None:
        self.fst = pynini.Fst()
        self._firings = firings
        self._numbers: dict[_State, int] = {}
        self._pending: list[_State] = []
        self.fst.set_start(self.start_of(Policy()))

    def start_of(self, policy: Policy) -> int:
        """The state in which a word starts under a policy. It adds the states that are missing."""
        start = self._number(_State(policy))
        while self._pending:
            state = self._pending.pop()
            for firing, label in self._firings.items():
                if step := _step(state, firing):
                    cost, target = step
                    arc = Arc(label, label, cost, self._number(target))
                    self.fst.add_arc(self._numbers[state], arc)
        return start

    def _number(self, state: _State) -> int:
        if state not in self._numbers:
            self._numbers[state] = self.fst.add_state()
            self.fst.set_final(self._numbers[state])
            self._pending.append(state)
        return self._numbers[state]


def _step(state: _State, firing: Firing) -> tuple[float, _State] | None:
    """The cost of a firing and the state after it, or None if the policy forbids it there."""
    policy, category = state.policy, firing.category
    if category in policy.barred or not (state.begun or category in policy.opening):
        return None
    cost = dict(policy.penalties).get(category, 0.0)
    capitals = _Capitals.ALL if state.capitals is _Capitals.ALL else _Capitals.NONE
    after = state._replace(begun=True, capitals=capitals)
    if category in CORRECTIONS:
        return _correction_step(after, firing, cost)
    if category in ANY_CAPITALS:
        case = _Case.NAME if category in KEPT_CAPITALS else _Case.DROPPED
        # A letter put before the capital must not dodge what is barred after it.
        if state.edited and Category.EDIT not in _allowed(policy, case):
            return None
        several = category in (Category.KEPT_CAPITALS, Category.DROPPED_CAPITALS)
        capitals = _Capitals.ALL if several else _Capitals.NEXT
        return cost, after._replace(case=case, capitals=capitals)
    if category in (Category.KEPT_HYPHEN, Category.KEPT_APOSTROPHE):
        return cost, after._replace(capitals=_Capitals.NONE)
    if category is Category.BARE_CAPITAL and state.capitals is _Capitals.NONE:
        return None
    return cost, after


def _correction_step(state: _State, firing: Firing, cost: float) -> tuple[float, _State] | None:
    """`_step` for a correction. Composition costs are added to `cost` from the second one on."""
    category = firing.category
    if category not in _allowed(state.policy, state.case):
        return None
    if category is Category.CASE and state.case is _Case.DROPPED:
        return None
    # A capital that is restored at no composition cost raises none in other rules.
    if category is Category.CASE and not firing.composition:
        return cost, state
    if state.corrected:
        cost += state.deferred_cost + firing.composition
    return cost, state._replace(
        edited=state.edited or category in (Category.EDIT, Category.CONFUSION),
        corrected=True,
        deferred_cost=0.0 if state.corrected else firing.composition,
    )


def _allowed(policy: Policy, case: _Case) -> frozenset[Category]:
    limits = {_Case.NAME: policy.in_names, _Case.DROPPED: policy.after_dropped_capital}
    return policy.corrections & limits.get(case, CORRECTIONS)
