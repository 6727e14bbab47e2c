"""The ways into the grammar of joints. Together they say which tokens are corrected, and how far.

A token is first looked up as it is typed. Its best reading names the entry to search next.
"""

from typing import Any

from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED
from fst_pipe.stages.words.alphabet import CAPITAL, CAPITALS
from fst_pipe.stages.words.cascade import ChannelPart, Round, Yields

from . import costs, unknown
from .channel import CORRECTIONS, Category
from .filter import ACCENTS, ANY_CAPITALS, ANYTHING, DROPPED_CAPITALS, KEPT_CAPITALS, MARKS, Policy
from .joints import Token, neighbours
from .lexicon import LEXICON, WordClass
from .network import Network
from .settings import Settings, Weights
from .shapes import SHAPES, STRETCHED, Shape

# Several edits give many poor candidates, and take longest, so their beams are narrower.
_IN_TEXT = Round(1, 9.0), Round(2, 4.5)
# Wider than in a lattice: a person reads down the list.
_IN_A_LIST = Round(1, 10.0), Round(2, 5.0)
_CLOSE_RIVALS = (Round(1, costs.DOUBT),)
# Where known words may be changed, context can make up for this much.
_REAL_WORDS = (Round(1, 11.0),)
_RARE_WORDS = (Round(1, 7.0),)
# A known word that is this rare may lack an accent or a mark.
_UNCOMMON = 10.5
_MOST_RIVALS = 6
_MOST_CLOSE_RIVALS = 3

_CAPITAL_MEANT = tuple(
    (category, costs.CAPITAL_IGNORED) for category in sorted(DROPPED_CAPITALS, key=str)
)
_BARE_CAPITAL = frozenset({Category.BARE_CAPITAL})
# The spelling as typed wins if it is a word: `zuende` before `zünde`.
_AS_SPELT = Category.TYPOGRAPHY, costs.SELDOM
# Shorthand is read apart, since its words are in no lexicon together.
_OF_WORDS = CORRECTIONS - {Category.SHORTHAND}
_SLIPS = _OF_WORDS - {Category.CASE}
_BY_NAME = sorted(_SLIPS, key=str)
_PLACES = {"inside": _CAPITAL_MEANT, "first": ()}


def add_entries(
    network: Network, settings: Settings, weights: Weights, phrases: str | None
) -> None:
    """`phrases` names the FST of what shorthand stands for, if there is any."""
    entries = _Entries(network, settings, weights, phrases)
    for place, capitals in _PLACES.items():
        entries.look_up(place, place, Policy(extra=capitals))
        if settings.change_known_words:
            entries.changeable_word(place)
        else:
            entries.known_word(place)
        entries.unknown_word(place, place, CAPITAL)
        entries.chain(place)
        entries.pair(place, place, symbol=0.0)
    # Before a clitic, `A` has lost no accent.
    entries.look_up("host", "first", Policy(extra=((Category.BARE_CAPITAL, costs.DOUBT),)))
    entries.look_up("capitals", "first", Policy())
    entries.unknown_word("capitals", "first", CAPITALS)
    entries.known_name()
    if settings.change_known_words:
        entries.known_pair()
        entries.noisy_code()
    entries.pair("symbol", "inside", symbol=costs.SELDOM)
    entries.names()
    entries.spell()


class _Entries:
    """Each method adds one entry, or a few that belong together."""

    def __init__(
        self, network: Network, settings: Settings, weights: Weights, phrases: str | None
    ) -> None:
        self._network = network
        self._phrases = phrases
        self._changes_known = settings.change_known_words
        self._nouns = settings.correct_capitalised
        self._weights = weights
        self._typed = Policy(extra=_CAPITAL_MEANT)

    def look_up(self, name: str, place: str, typed: Policy) -> None:
        token = self._token(name, self._typed, then=f"{place}/chain")
        token.bound_words(typed, after_detached=f"{place}/known" * self._changes_known)
        is_first = name == "first"
        small = Policy(opening=ANYTHING - ANY_CAPITALS, extra=(_AS_SPELT,))
        token.first_word(small, f"{place}/known")
        dropped = typed._replace(opening=DROPPED_CAPITALS)
        if is_first:
            # Where only an accent on the capital makes it a word, it may lack another: `Apres`.
            token.first_word(dropped._replace(barred=_BARE_CAPITAL), "first/known")
        then = "known name" * is_first
        if self._changes_known and (place == "first" or self._nouns):
            then = f"{place}/known"
        token.first_word(dropped, then)
        token.first_word(
            typed._replace(opening=KEPT_CAPITALS), then if is_first or self._nouns else ""
        )
        if place == "inside":
            # It may be a name that the lexicon lacks, but the common word comes first.
            joiners = frozenset({Category.KEPT_HYPHEN, Category.KEPT_APOSTROPHE})
            policy = dropped._replace(barred=joiners)
            as_name = self._network.call(
                LEXICON,
                WordClass.WORD,
                policy,
                special_word=UNKNOWN_CAPITALISED,
                yields=Yields.TO_SAME_SPELLING,
            )
            token.unknown_whole([(as_name, costs.DOUBT)])
        corrects_capital = place == "first" or self._nouns
        # The first shape that fits decides.
        shapes = {
            Shape.CHAIN: f"{place}/loose",
            Shape.WORD: f"{place}/unknown",
            Shape.CAPITALISED: f"{place}/loose" if corrects_capital else "name",
            Shape.STRETCHED_CAPITALS: "stretched",
            Shape.IN_CAPITALS: "capitals/unknown" if name == "capitals" else "name",
            Shape.ANY_SMALL: "noisy code" if self._changes_known else "code",
            Shape.ANY_CAPITALISED: "code",
        }
        for rank, (shape, then) in enumerate(shapes.items()):
            call = unknown.unknown(SHAPES, shape, name=False)
            token.unknown_whole([(call, costs.LAST_RESORT + rank)], then)

    def known_word(self, place: str) -> None:
        """A known word is not changed, but a rare one keeps its likelier neighbours behind it."""
        later = Policy(MARKS | ACCENTS)
        search: dict[str, Any] = {"rounds": _CLOSE_RIVALS, "most_readings": _MOST_CLOSE_RIVALS}
        light: dict[str, Any] = search | {"channel": ChannelPart.LIGHT, "least_cost": _UNCOMMON}
        extra = (
            *_PLACES[place],
            (Category.EDIT, costs.DOUBT),
            (Category.DOUBLE, costs.DOUBT),
            _AS_SPELT,
        )
        slip = Policy(_SLIPS, in_names=frozenset(), extra=extra)
        uncommon = self._token(f"{place}/known", later, margin=costs.DOUBT, **light)
        uncommon.first_word(slip, then=f"{place}/rare")
        uncommon.bound_words(slip)
        rare = self._weights.rare_word
        self._token(f"{place}/rare", later, margin=costs.DOUBT, least_cost=rare, **search).words(
            slip
        )

    def changeable_word(self, place: str) -> None:
        """Any word has the rivals that it is often written for, and a rare one has all."""
        weights = self._weights
        doubts = dict.fromkeys(_BY_NAME, weights.real_word) | {
            Category.ACCENT: weights.real_accent,
            Category.MARK: weights.real_accent,
            Category.EDIT: weights.real_word + weights.other_edit,
        }
        extra = (*_PLACES[place], *doubts.items(), _AS_SPELT)
        slip = Policy(_SLIPS, in_names=_SLIPS if self._nouns else frozenset(), extra=extra)
        later = Policy(MARKS | ACCENTS, extra=tuple(doubts.items()))
        light: dict[str, Any] = {"rounds": _REAL_WORDS, "channel": ChannelPart.LIGHT}
        common = self._token(f"{place}/known", later, most_readings=_MOST_RIVALS, **light)
        common.first_word(slip, then=f"{place}/rare")
        common.bound_words(slip)
        search: dict[str, Any] = {"rounds": _RARE_WORDS, "least_cost": weights.rare_word}
        rare = self._token(f"{place}/rare", later, most_readings=_MOST_RIVALS, **search)
        rare.words(slip)
        rare.missing_spaces(weights.split)
        for token in common, rare:
            self._shorthand(token, place)

    def known_name(self) -> None:
        """Lists of names hold common words without their accents: `Deja`."""
        token = self._token(
            "known name",
            Policy(MARKS | ACCENTS),
            rounds=(Round(1, costs.SELDOM),),
            most_readings=_MOST_CLOSE_RIVALS,
            channel=ChannelPart.LIGHT,
            least_cost=_UNCOMMON,
        )
        token.words(Policy(ACCENTS | {Category.ELISION}, in_names=frozenset()))

    def unknown_word(self, name: str, place: str, capital: str) -> None:
        """`capital` is the label with which a name starts there."""
        weights = self._weights
        token = self._token(
            f"{name}/unknown",
            self._correcting("inside" if capital == CAPITAL else place),
            rounds=_IN_TEXT,
            most_readings=_MOST_RIVALS,
            longest_run=STRETCHED,
            rarity_share=weights.rare_target,
        )
        self._with_unknown_words(token, self._correcting(place))
        self._shorthand(token, place)
        token.missing_spaces(weights.split)
        token.unknown_whole(unknown.by_spelling(self._network, weights, capital))
        token.unknown_whole([unknown.code(), unknown.any_name(costs.UNLISTED)])

    def chain(self, place: str) -> None:
        """In a chain of known words, only the marks may be wrong."""
        typed = Policy(extra=_PLACES[place])
        token = self._token(f"{place}/loose", self._typed, then=f"{place}/chain")
        token.words(typed)
        token.loose_hyphens()
        last_resorts = unknown.any_word(costs.LAST_RESORT), unknown.any_name(costs.LAST_RESORT)
        token.unknown_whole(last_resorts, f"{place}/unknown")
        marks = frozenset({Category.MARK})
        rounds = (Round(1, costs.SELDOM),)
        later = self._typed._replace(corrections=marks)
        token = self._token(
            f"{place}/chain",
            later,
            rounds=rounds,
            channel=ChannelPart.LIGHT,
            most_readings=_MOST_CLOSE_RIVALS,
        )
        as_one = Policy(marks, extra=(*typed.extra, (Category.MARK, costs.SELDOM)))
        self._with_unknown_words(token, as_one)
        token.unknown_whole([unknown.any_name()])

    def names(self) -> None:
        """A name is offered other accents, and a code nothing. Stretched capitals are words."""
        accents = self._typed._replace(corrections=ACCENTS)
        rivals: dict[str, Any] = {
            "rounds": (Round(0, _IN_TEXT[0].beam),),
            "most_readings": _MOST_CLOSE_RIVALS,
        }
        name = self._token(
            "name", self._typed, margin=costs.DOUBT, channel=ChannelPart.LIGHT, **rivals
        )
        self._with_unknown_names(self._token("code", self._typed), self._typed)
        self._with_unknown_names(name, accents)
        cry = self._token("stretched", self._typed, longest_run=STRETCHED, **rivals)
        cry.first_word(Policy(ACCENTS | {Category.DOUBLE}))
        cry.unknown_whole([unknown.any_name(costs.UNLISTED)])

    def noisy_code(self) -> None:
        """In noisy text, a lone letter may have the wrong accent, and a code may be shorthand."""
        search: dict[str, Any] = {"rounds": _RARE_WORDS, "channel": ChannelPart.LIGHT}
        token = self._token("noisy code", self._typed, most_readings=_MOST_CLOSE_RIVALS, **search)
        self._with_unknown_names(token, self._typed._replace(corrections=ACCENTS))
        self._shorthand(token, "inside")

    def pair(self, name: str, place: str, symbol: float) -> None:
        start = self._network.entry(
            f"pair/{name}", rounds=(Round(2, costs.DOUBT),), most_readings=_MOST_CLOSE_RIVALS
        )
        join = self._weights.join
        doubts = tuple((c, join) for c in (Category.EDIT, Category.CONFUSION, Category.DOUBLE))
        # Inside a sentence, a lone capital is a name or a symbol rather than an elided word.
        capitals = tuple((category, 2 * cost) for category, cost in _PLACES[place])
        first = Policy(_SLIPS, ACCENTS | MARKS, extra=doubts + capitals)
        neighbours(
            self._network, start, first, first._replace(extra=doubts + _CAPITAL_MEANT), symbol
        )

    def known_pair(self) -> None:
        """Two known words that spell a third: `some times`."""
        start = self._network.entry("pair/known", rounds=_RARE_WORDS)
        policy = Policy(
            frozenset({Category.SPACE}), extra=((Category.SPACE, self._weights.real_join),)
        )
        call = self._network.call(LEXICON, WordClass.WORD, policy)
        self._network.arc(start, call, self._network.state(final=True))

    def spell(self) -> None:
        """A word alone has no place, and is not left unknown."""
        policy = Policy(_OF_WORDS)
        token = self._token(
            "spell",
            policy,
            rounds=_IN_A_LIST,
            most_readings=_MOST_RIVALS,
            longest_run=STRETCHED,
        )
        token.words(policy)
        token.missing_spaces(costs.DOUBT)
        self._shorthand(token, "first")

    def _shorthand(self, token: Token, place: str) -> None:
        if self._phrases:
            only = frozenset({Category.SHORTHAND})
            policy = Policy(only, barred=ANYTHING - only - DROPPED_CAPITALS, extra=_PLACES[place])
            token.phrase(self._network.call(self._phrases, WordClass.WORD, policy, is_phrase=True))

    def _correcting(self, place: str) -> Policy:
        """One name is not corrected into another, unless nouns have capitals too."""
        nouns = self._nouns
        slips = tuple((c, self._weights.other_edit) for c in (Category.EDIT, Category.DOUBLE))
        return Policy(
            _OF_WORDS,
            in_names=CORRECTIONS if nouns else ACCENTS,
            after_dropped_capital=CORRECTIONS if nouns or place == "first" else ACCENTS,
            extra=_PLACES[place] + slips,
        )

    def _with_unknown_words(self, token: Token, first: Policy) -> None:
        token.words(first)
        token.loose_hyphens()
        token.unknown_pieces(unknown.pieces(self._weights))
        token.unknown_whole(unknown.by_spelling(self._network, self._weights))
        token.unknown_whole([unknown.any_word(costs.LAST_RESORT)])

    def _with_unknown_names(self, token: Token, first: Policy) -> None:
        token.words(first)
        token.loose_hyphens()
        token.unknown_pieces(unknown.pieces(self._weights))
        token.unknown_whole([unknown.any_name(), unknown.any_word(costs.UNLISTED)])

    def _token(self, name: str, later: Policy, then: str = "", **search: Any) -> Token:
        start = self._network.entry(name, **search)
        return Token(self._network, self._weights, start, later, then)
