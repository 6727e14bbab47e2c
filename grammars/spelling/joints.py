"""Word (Joint Word)*: what may follow what inside a token, or across the gap between two."""

from collections.abc import Iterable
from typing import Any

from . import costs
from .cascade import Call
from .channel import CORRECTIONS, Category
from .filter import ACCENTS, ANY_CAPITALS, MARKS, Policy
from .lexicon import AGGLUTINATES, LEXICON, WordClass
from .network import Network
from .shapes import SHAPES, Shape
from .unknown import UnknownReading

_CLITICS = WordClass.CLITIC, WordClass.LINKED_CLITIC
_ELIDED = WordClass.ELIDED, WordClass.ELIDED_LETTER
_TYPED_HYPHEN = frozenset({Category.KEPT_HYPHEN})


def _as_typed(policy: Policy) -> Policy:
    """A policy that allows no correction, and keeps this one's penalties on variants."""
    kept = ((category, cost) for category, cost in policy.penalties if category not in CORRECTIONS)
    return Policy(penalties=tuple(kept))


class TokenGrammar:
    """The paths that read one token from an entry's `start`. Each public method adds some.

    The methods take the policy for the token's first word. Any further word is read under `later`.
    `follow_up` names the entry to search next if the best reading has several words.
    """

    def __init__(self, network: Network, start: int, later: Policy, follow_up: str = "") -> None:
        self._network = network
        self._start = start
        self._later = later
        self._follow_up = follow_up
        self._ended = network.state(final=True)
        self._after_word = network.state(final=True)
        self._after_unknown = network.state(final=True)
        # After an elided word, a prefix or a hyphen as it was typed, and after a corrected one.
        self._after_typed_joint = network.state()
        self._after_restored_joint = network.state()

    def words(self, first: Policy) -> None:
        """Known words, with the elisions, affixes and clitics that bind them."""
        self.first_word(first)
        self.bound_words(first)

    def first_word(self, policy: Policy, follow_up: str = "") -> None:
        """One known word. `follow_up` names the entry to search next if it is the best reading."""
        word = self._word(WordClass.WORD, policy)
        self._arc(self._start, word, self._after_word, follow_up=follow_up)

    def phrase(self, call: Call) -> None:
        """The words that the whole token is shorthand for."""
        self._arc(self._start, call, self._ended)

    def bound_words(self, first: Policy, after_detached: str = "") -> None:
        """Elided words, affixes, clitics and agglutinates, and the words that they attach to.

        `after_detached` is the follow-up of a lone word that has mostly lost its mark: `qu`.
        """
        later, typed = self._later, _as_typed(self._later)
        for source, policy in (self._start, first), (self._after_typed_joint, later):
            self._openers(source, policy)
            as_is = _as_typed(policy)
            detached = self._word(WordClass.DETACHED, as_is, doubtful=True)
            self._arc(source, detached, self._after_word, costs.SELDOM, after_detached)
            unsplit = self._network.call(AGGLUTINATES, WordClass.WORD, as_is, only_in_parts=True)
            self._arc(source, unsplit, self._after_word, costs.OUTSIDE_LEXICON)
        self._arc(self._after_typed_joint, self._word(WordClass.WORD, later), self._after_word)
        for source in self._start, self._after_word, self._after_unknown:
            hyphenated = later._replace(opening=_TYPED_HYPHEN)
            for clitic in _CLITICS:
                self._arc(source, self._word(clitic, hyphenated), self._after_word)
            self._arc(source, self._word(WordClass.ELIDED_CLITIC, typed), self._after_typed_joint)
            self._arc(source, self._word(WordClass.SUFFIX, typed), self._after_word)
        if later.corrections & MARKS:
            self._restored_joints()

    def loose_hyphens(self) -> None:
        """A hyphen that joins two ordinary words."""
        hyphen = self._network.call(SHAPES, Shape.HYPHEN, Policy(), is_joint=True)
        for source in self._after_word, self._after_unknown:
            self._arc(source, hyphen, self._after_typed_joint, costs.LOOSE_HYPHEN)

    def missing_spaces(self, cost: float = 0.0) -> None:
        """A space restored between two known words."""
        policy = Policy(frozenset({Category.SPACE}))
        space = self._network.call(SHAPES, Shape.SPACE, policy, is_joint=True, restored_as=" ")
        self._arc(self._after_word, space, self._after_restored_joint, cost)

    def unknown_pieces(self, readings: Iterable[UnknownReading]) -> None:
        """Unknown words as pieces of a chain.

        An unknown first piece needs a hyphen or a clitic after it: `unknown_whole` reads it alone.
        """
        unfinished = self._network.state()
        hyphen = self._network.call(SHAPES, Shape.HYPHEN, Policy(), is_joint=True)
        self._arc(unfinished, hyphen, self._after_typed_joint, costs.LOOSE_HYPHEN)
        for clitic in _CLITICS:
            call = self._word(clitic, self._later._replace(opening=_TYPED_HYPHEN))
            self._arc(unfinished, call, self._after_word)
        for call, cost in readings:
            self._arc(self._start, call, unfinished, cost)
            self._arc(self._after_typed_joint, call, self._after_unknown, cost)

    def unknown_whole(self, readings: Iterable[UnknownReading], follow_up: str = "") -> None:
        """The whole token as one unknown word."""
        for call, cost in readings:
            self._arc(self._start, call, self._ended, cost, follow_up)

    def _restored_joints(self) -> None:
        """The words that may follow a space or a mark which the token lacks."""
        # A split is trusted only before a word in lower case.
        policy = self._later._replace(barred=self._later.barred | ANY_CAPITALS | {Category.CASE})
        self._arc(self._after_restored_joint, self._word(WordClass.WORD, policy), self._after_word)
        self._openers(self._after_restored_joint, policy)
        marks_only = policy._replace(corrections=MARKS)
        for clitic, cost in (WordClass.CLITIC, costs.SELDOM), (WordClass.LINKED_CLITIC, 0.0):
            self._arc(self._after_word, self._word(clitic, marks_only), self._after_word, cost)

    def _openers(self, source: int, policy: Policy) -> None:
        """Elided words and prefixes, which need a word after them.

        If their mark is restored, that word must be a known one.
        """
        for opener in *_ELIDED, WordClass.PREFIX:
            self._arc(source, self._word(opener, _as_typed(policy)), self._after_typed_joint)
            if policy.corrections & MARKS:
                light = policy._replace(corrections=policy.corrections & (MARKS | ACCENTS))
                cost = costs.DOUBT if opener is WordClass.PREFIX else costs.OTHER_SLIP
                self._arc(source, self._word(opener, light), self._after_restored_joint, cost)

    def _word(self, word_class: WordClass, policy: Policy, **fields: Any) -> Call:
        return self._network.call(LEXICON, word_class, policy, **fields)

    def _arc(
        self, source: int, call: Call, target: int, cost: float = 0.0, follow_up: str = ""
    ) -> None:
        if source != self._start:
            follow_up = self._follow_up
        self._network.arc(source, call, target, cost, follow_up)


def add_token_pair(
    network: Network, start: int, first: Policy, later: Policy, elision_cost: float
) -> None:
    """Add the paths that read two tokens as one word, or as words that a mark binds.

    `elision_cost` is what a lone letter before a space pays for being read as an elided word.
    """

    def arc(
        source: int, word_class: WordClass, policy: Policy, target: int, cost: float = 0
    ) -> None:
        network.arc(source, network.call(LEXICON, word_class, policy), target, cost)

    after_word = network.state(final=True)
    after_opener = network.state()
    after_letter = network.state()
    marks_first, marks_later = (policy._replace(corrections=MARKS) for policy in (first, later))
    whole = first.with_penalty(Category.ELISION, costs.SELDOM)
    arc(start, WordClass.WORD, whole, after_word)
    arc(start, WordClass.LINKED_CLITIC, marks_later, after_word)
    arc(start, WordClass.ELIDED, marks_first, after_opener)
    prefix = marks_first._replace(barred=frozenset({Category.MARK}))
    arc(start, WordClass.PREFIX, prefix, after_opener)
    lone_letter = marks_first.with_penalty(Category.ELISION, elision_cost)
    arc(start, WordClass.ELIDED_LETTER, lone_letter, after_letter)
    arc(after_opener, WordClass.WORD, later, after_word)
    arc(after_letter, WordClass.AFTER_LETTER, later, after_word)
    arc(after_word, WordClass.CLITIC, marks_later._replace(opening=_TYPED_HYPHEN), after_word)
    arc(after_word, WordClass.LINKED_CLITIC, marks_later, after_word)
