"""Rules that decide something for each token, from the traits of all the tokens around it.

A list of rules is compiled into a bimachine. One deterministic acceptor reads up to the token, and
another reads backwards down to it. Each says which rules its side fits, and the first rule that
fits both decides. So a context may be of any length, and the time stays linear.

A token is read as two labels: one for its circumstances, and one for its traits.
"""

from collections.abc import Iterable, Sequence
from enum import IntFlag, auto
from typing import Any, NamedTuple

import pynini

from ..build import Parts
from ..strings import minimal, one_of, text
from .traits import Traits


class Circumstance(IntFlag):
    """What holds of one occurrence of a token. Its label is 1 more than the sum of these."""

    GLUED = auto()  # No space comes before it.
    IN_ENTITY = auto()
    DOUBTFUL = auto()  # It may be only a piece of a word.
    KEPT = auto()  # The user asked that it be left alone.
    JOINS_NEXT = auto()  # It spells a word with the next token.


NONE = Circumstance(0)
_CIRCUMSTANCES = range(1 << len(Circumstance))
FIRST_TRAITS = len(_CIRCUMSTANCES) + 1
# In an acceptor, a state has an arc with one of these labels for each rule that it fits.
FIRST_RULE = 0x1000


class Rule(NamedTuple):
    """An outcome for the last token of `left`, if `right` has all the tokens after it."""

    outcome: Any
    left: pynini.Fst
    right: pynini.Fst


class Tokens:
    """Makes acceptors of tokens. `any` accepts any number of any tokens."""

    def __init__(self, traits: Traits) -> None:
        self._sets = dict(enumerate(traits.sets, FIRST_TRAITS))
        self.any = minimal(self().star)

    def __call__(
        self,
        *traits: str,
        but: Iterable[str] = (),
        being: Circumstance = NONE,
        not_being: Circumstance = NONE,
    ) -> pynini.Fst:
        """One token, with all of `traits` and none of `but`."""
        circumstances = (n + 1 for n in _CIRCUMSTANCES if n & (being | not_being) == being)
        labels = (n for n, own in self._sets.items() if own >= {*traits} and own.isdisjoint(but))
        return one_of(map(chr, circumstances)) + one_of(map(chr, labels))

    def without(self, accepted: pynini.Fst, refused: pynini.Fst) -> pynini.Fst:
        return minimal(accepted) - minimal(refused) if refused.num_states() else accepted


def decision_parts(name: str, rules: Sequence[Rule]) -> Parts:
    """The two acceptors of a list of rules, and the rules' outcomes."""

    def side(contexts: Iterable[pynini.Fst]) -> pynini.Fst:
        fitted = (each + text(chr(label)) for label, each in enumerate(contexts, FIRST_RULE))
        return minimal(pynini.union(*map(minimal, fitted)))

    return {
        f"decisions/{name}": [rule.outcome for rule in rules],
        f"decisions/{name}/forward": side(rule.left for rule in rules),
        f"decisions/{name}/backward": side(pynini.reverse(rule.right) for rule in rules),
    }
