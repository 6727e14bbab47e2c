"""Word (Joint Word)*: what may follow what inside a token, or across the gap between two."""

from collections.abc import Iterable
from typing import Any

from fst_pipe.stages.words.cascade import Call

from . import costs
from .channel import CORRECTIONS, Category
from .filter import ACCENTS, ANY_CAPITALS, MARKS, Policy
from .lexicon import AGGLUTINATES, LEXICON, WordClass
from .network import Network
from .settings import Weights
from .shapes import SHAPES, Shape
from .unknown import Price

_CLITICS = WordClass.CLITIC, WordClass.LINKED_CLITIC
_ELIDED = WordClass.ELIDED, WordClass.ELIDED_LETTER
_TYPED_HYPHEN = frozenset({Category.KEPT_HYPHEN})


def as_typed(policy: Policy) -> Policy:
    """The same, with no correction."""
    return Policy(extra=tuple(cost for cost in policy.extra if cost[0] not in CORRECTIONS))


class Token:
    """Adds the paths that read one token, from `start`.

    Its first word is read under the policy `first`, and the others under `later`. `then` names the
    entry that follows a reading of several words.
    """

    def __init__(
        self, network: Network, weights: Weights, start: int, later: Policy, then: str = ""
    ) -> None:
        self._network = network
        self._weights = weights
        self._start = start
        self._later = later
        self._then = then
        self.ended = network.state(final=True)
        self._after_word = network.state(final=True)
        self._after_unknown = network.state(final=True)
        self._after_typed_joint = network.state()
        self._after_restored_joint = network.state()

    def words(self, first: Policy) -> None:
        """Known words, with the elisions, affixes and clitics that bind them."""
        self.first_word(first)
        self.bound_words(first)

    def first_word(self, policy: Policy, then: str = "") -> None:
        self._arc(self._start, self._word(WordClass.WORD, policy), self._after_word, then=then)

    def phrase(self, call: Call) -> None:
        self._arc(self._start, call, self.ended)

    def bound_words(self, first: Policy, after_detached: str = "") -> None:
        later, typed = self._later, as_typed(self._later)
        # A split is trusted only before a common word.
        restored = later._replace(barred=later.barred | ANY_CAPITALS | {Category.CASE})
        for source, policy in (self._start, first), (self._after_typed_joint, later):
            self._openers(source, policy)
            as_is = as_typed(policy)
            detached = self._word(WordClass.DETACHED, as_is, doubtful=True)
            self._arc(source, detached, self._after_word, costs.SELDOM, after_detached)
            unsplit = self._network.call(AGGLUTINATES, WordClass.WORD, as_is, only_in_parts=True)
            self._arc(source, unsplit, self._after_word, costs.UNLISTED)
        self._arc(self._after_typed_joint, self._word(WordClass.WORD, later), self._after_word)
        for source in self._start, self._after_word, self._after_unknown:
            hyphenated = later._replace(opening=_TYPED_HYPHEN)
            for clitic in _CLITICS:
                self._arc(source, self._word(clitic, hyphenated), self._after_word)
            self._arc(source, self._word(WordClass.ELIDED_CLITIC, typed), self._after_typed_joint)
            self._arc(source, self._word(WordClass.SUFFIX, typed), self._after_word)
        if later.corrections & MARKS:
            source = self._after_restored_joint
            self._arc(source, self._word(WordClass.WORD, restored), self._after_word)
            self._openers(source, restored)
            marks_only = restored._replace(corrections=MARKS)
            for clitic, cost in zip(_CLITICS, (costs.SELDOM, 0.0), strict=True):
                self._arc(self._after_word, self._word(clitic, marks_only), self._after_word, cost)

    def loose_hyphens(self) -> None:
        """A hyphen may also just join two words."""
        hyphen = self._network.call(SHAPES, Shape.HYPHEN, Policy(), is_joint=True)
        for source in self._after_word, self._after_unknown:
            self._arc(source, hyphen, self._after_typed_joint, costs.LOOSE_HYPHEN)

    def missing_spaces(self, cost: float) -> None:
        policy = Policy(frozenset({Category.SPACE}))
        space = self._network.call(SHAPES, Shape.SPACE, policy, is_joint=True)
        self._arc(self._after_word, space, self._after_restored_joint, cost)

    def unknown_pieces(self, prices: Iterable[Price]) -> None:
        """The token whole has its own prices, so a first piece must go on."""
        unfinished = self._network.state()
        hyphen = self._network.call(SHAPES, Shape.HYPHEN, Policy(), is_joint=True)
        self._arc(unfinished, hyphen, self._after_typed_joint, costs.LOOSE_HYPHEN)
        for clitic in _CLITICS:
            call = self._word(clitic, self._later._replace(opening=_TYPED_HYPHEN))
            self._arc(unfinished, call, self._after_word)
        for call, cost in prices:
            self._arc(self._start, call, unfinished, cost)
            self._arc(self._after_typed_joint, call, self._after_unknown, cost)

    def unknown_whole(self, prices: Iterable[Price], then: str = "") -> None:
        for call, cost in prices:
            self._arc(self._start, call, self.ended, cost, then)

    def _openers(self, source: int, policy: Policy) -> None:
        """Words that need another after them. Only a known one may follow a restored mark."""
        for opener in *_ELIDED, WordClass.PREFIX:
            self._arc(source, self._word(opener, as_typed(policy)), self._after_typed_joint)
            if policy.corrections & MARKS:
                light = policy._replace(corrections=policy.corrections & (MARKS | ACCENTS))
                cost = costs.DOUBT if opener is WordClass.PREFIX else self._weights.restored_elision
                self._arc(source, self._word(opener, light), self._after_restored_joint, cost)

    def _word(self, word_class: WordClass, policy: Policy, **fields: Any) -> Call:
        return self._network.call(LEXICON, word_class, policy, **fields)

    def _arc(self, source: int, call: Call, target: int, cost: float = 0.0, then: str = "") -> None:
        self._network.arc(source, call, target, cost, then if source == self._start else self._then)


def neighbours(network: Network, start: int, first: Policy, later: Policy, symbol: float) -> None:
    """Two tokens as one word, or as words that a mark binds.

    `symbol` is what a lone letter pays for being read as elided where a space follows it.
    """

    def arc(
        source: int, word_class: WordClass, policy: Policy, target: int, cost: float = 0
    ) -> None:
        network.arc(source, network.call(LEXICON, word_class, policy), target, cost)

    after_word, after_opener, after_letter = (
        network.state(final=True),
        network.state(),
        network.state(),
    )
    marks_first, marks_later = (policy._replace(corrections=MARKS) for policy in (first, later))
    whole = first._replace(extra=(*first.extra, (Category.ELISION, costs.SELDOM)))
    arc(start, WordClass.WORD, whole, after_word)
    arc(start, WordClass.LINKED_CLITIC, marks_later, after_word)
    arc(start, WordClass.ELIDED, marks_first, after_opener)
    arc(
        start,
        WordClass.PREFIX,
        marks_first._replace(barred=frozenset({Category.MARK})),
        after_opener,
    )
    lone_letter = marks_first._replace(extra=(*first.extra, (Category.ELISION, symbol)))
    arc(start, WordClass.ELIDED_LETTER, lone_letter, after_letter)
    arc(after_opener, WordClass.WORD, later, after_word)
    arc(after_letter, WordClass.AFTER_LETTER, later, after_word)
    arc(after_word, WordClass.CLITIC, marks_later._replace(opening=_TYPED_HYPHEN), after_word)
    arc(after_word, WordClass.LINKED_CLITIC, marks_later, after_word)
