"""The entries into the grammar of joints, which say which tokens are corrected, and how far.

A token is first looked up as it is typed. Its best reading may name a follow-up: the entry to
search next, with corrections. PLACE is `first` for a sentence's first word, and else `inside`.

    PLACE, host, capitals   the look-up; `host` is for a first word before a clitic, and
                            `capitals` for a sentence in capitals
    PLACE/rare              a rare known word; PLACE/known takes any other
    known name              a known word with a capital that starts a sentence
    PLACE/chain             several known words: `porte-feuille`
    PLACE/loose             a token that may be known words with hyphens between them
    PLACE/unknown           an unknown word; `capitals/unknown` is for one in capitals
    name, code, stretched   an unknown name; a token with digits or signs; `OUIIII`
    noisy code              a code or a lone letter, where known words may be changed
    pair/...                two tokens read together
    spell                   a word alone, for `fst-pipe spell`
"""

from typing import Any

from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED

from . import costs, unknown
from .cascade import BlockedBy, ChannelPart, Round, Situation
from .channel import CORRECTIONS, Category
from .filter import ACCENTS, ANY_CAPITALS, ANYTHING, DROPPED_CAPITALS, KEPT_CAPITALS, MARKS, Policy
from .joints import TokenGrammar, add_token_pair
from .labels import CAPITAL, CAPITALS
from .lexicon import LEXICON, WordClass
from .network import Network
from .settings import Settings
from .shapes import SHAPES, STRETCHED, Shape

# The rounds of each search. More edits give many poor candidates and take longest, so their beam
# is narrower.
_IN_TEXT = Round(1, 9.0), Round(2, 4.5), Round(3, 2.0), Round(4, 0.0)
# Wider than in a lattice: a person reads down the list.
_IN_A_LIST = Round(1, 10.0), Round(2, 5.0)
_WITHOUT_EDITS = (Round(0, _IN_TEXT[0].beam),)
_CLOSE_RIVALS = (Round(1, costs.DOUBT),)
_SELDOM_MEANT = (Round(1, costs.SELDOM),)
# Where known words may be changed, context can make up for this much.
_COMMON_WORDS = (Round(1, 8.0),)
_REAL_WORDS = (Round(1, 10.0),)
# Most known words have rivals there. Those this far behind are left out.
_SLIPS_OF_COMMON_WORDS = 6.0
_SLIPS_OF_RARE_WORDS = 8.0
# An unknown name has a flat cost, which a rare name and one slip exceed by this much.
_NAMES = (Round(1, 9.0),)
_RARE_WORDS = (Round(1, 7.0),)

# A known word that is this rare may lack an accent or a mark.
_UNCOMMON = 10.5
# One that is this rare has every correction as a rival.
_RARE = 17.5
# In noisy text, so has one that is rare for its length: a slip often makes a short word another.
_RARE_IN_NOISY_TEXT = 5.0
_RARE_PER_LETTER = 1.2
_MOST_RIVALS = 6
_MOST_CLOSE_RIVALS = 3

# What a word pays in each place for being read without its capital.
_CAPITAL_PENALTIES = {
    "inside": tuple((c, costs.CAPITAL_IGNORED) for c in sorted(DROPPED_CAPITALS, key=str)),
    "first": (),
}
# No correction, inside a sentence.
_AS_TYPED = Policy(penalties=_CAPITAL_PENALTIES["inside"])
# The spelling as typed wins if it is a word: `zuende` before `zünde`.
_TYPOGRAPHY_PENALTY = Category.TYPOGRAPHY, costs.SELDOM
# Shorthand is left out, since it is read through a lexicon of its own.
_WORD_CORRECTIONS = CORRECTIONS - {Category.SHORTHAND}
_SLIPS = _WORD_CORRECTIONS - {Category.CASE}


def add_entries(network: Network, settings: Settings, phrases: str | None) -> None:
    """Write the grammar into `network`. `phrases` names the FST of spelt-out shorthand, if any."""
    entries = _Entries(network, settings, phrases)
    for place, penalties in _CAPITAL_PENALTIES.items():
        entries.look_up(place, place, Policy(penalties=penalties))
        if settings.change_known_words:
            entries.changeable_word(place)
        else:
            entries.known_word(place)
        entries.unknown_word(place, place, CAPITAL)
        entries.loose_chain(place)
        entries.chain(place)
        entries.pair(place, place, elision_cost=0.0)
    # Before a clitic, `A` has lost no accent.
    entries.look_up("host", "first", Policy(penalties=((Category.BARE_CAPITAL, costs.DOUBT),)))
    entries.look_up("capitals", "first", Policy())
    entries.unknown_word("capitals", "first", CAPITALS)
    entries.known_name()
    if settings.change_known_words:
        entries.known_pair()
        entries.noisy_code()
    entries.pair("symbol", "inside", elision_cost=costs.SELDOM)
    entries.name_and_code()
    entries.stretched_capitals()
    entries.spell()


class _Entries:
    """Adds entries to a network. Each public method adds one, or two that belong together."""

    def __init__(self, network: Network, settings: Settings, phrases: str | None) -> None:
        self._network = network
        self._phrases = phrases
        self._most_edits = settings.most_edits
        self._changes_known = settings.change_known_words
        self._capitalised_nouns = settings.correct_capitalised

    def look_up(self, name: str, place: str, typed: Policy) -> None:
        """A token as it is typed. Its case, or else its shape, chooses the follow-up."""
        known = f"{place}/rare"
        token = self._token(name, _AS_TYPED, follow_up=f"{place}/chain")
        token.bound_words(typed, after_detached=known if self._changes_known else "")
        lower_case = Policy(opening=ANYTHING - ANY_CAPITALS, penalties=(_TYPOGRAPHY_PENALTY,))
        token.first_word(lower_case, known)
        self._capitalised_words(token, name, place, typed)
        self._unknown_shapes(token, name, place)

    def known_word(self, place: str) -> None:
        """A known word is not changed, but a rare one gets its likelier neighbours as rivals."""
        later = Policy(MARKS | ACCENTS)
        penalties = (
            *_CAPITAL_PENALTIES[place],
            (Category.EDIT, costs.DOUBT),
            (Category.DOUBLE, costs.DOUBT),
            _TYPOGRAPHY_PENALTY,
        )
        slip = Policy(_SLIPS, in_names=frozenset(), penalties=penalties)
        search: dict[str, Any] = {
            "rounds": _CLOSE_RIVALS,
            "most_readings": _MOST_CLOSE_RIVALS,
            "margin": costs.DOUBT,
            "situation": Situation.KNOWN_WORD,
        }
        uncommon = self._token(
            f"{place}/known", later, channel=ChannelPart.LIGHT, least_cost=_UNCOMMON, **search
        )
        rare = self._token(
            f"{place}/rare", later, least_cost=_RARE, otherwise=f"{place}/known", **search
        )
        for token in uncommon, rare:
            token.words(slip)

    def changeable_word(self, place: str) -> None:
        """A known word in noisy text. Any may get light corrections, and a rare one gets all."""
        doubts = dict.fromkeys(sorted(_SLIPS, key=str), costs.SECOND_CHANCE)
        doubts[Category.EDIT] += costs.OTHER_SLIP
        slip = Policy(
            _SLIPS,
            in_names=_SLIPS if self._capitalised_nouns else frozenset(),
            penalties=(*_CAPITAL_PENALTIES[place], *doubts.items(), _TYPOGRAPHY_PENALTY),
        )
        later = Policy(MARKS | ACCENTS, penalties=tuple(doubts.items()))
        search: dict[str, Any] = {
            "most_readings": _MOST_RIVALS,
            "situation": Situation.KNOWN_WORD,
        }
        common = self._token(
            f"{place}/known",
            later,
            channel=ChannelPart.LIGHT,
            rounds=_COMMON_WORDS,
            rival_beam=_SLIPS_OF_COMMON_WORDS,
            **search,
        )
        rare = self._token(
            f"{place}/rare",
            later,
            least_cost=_RARE_IN_NOISY_TEXT,
            least_per_letter=_RARE_PER_LETTER,
            rounds=_REAL_WORDS,
            rival_beam=_SLIPS_OF_RARE_WORDS,
            otherwise=f"{place}/known",
            **search,
        )
        rare.missing_spaces()
        for token in common, rare:
            token.words(slip)
            self._shorthand(token, place)

    def known_name(self) -> None:
        """A known name may be a common word that lacks an accent or an apostrophe: `Deja`."""
        token = self._token(
            "known name",
            Policy(MARKS | ACCENTS),
            rounds=_SELDOM_MEANT,
            most_readings=_MOST_CLOSE_RIVALS,
            channel=ChannelPart.LIGHT,
            least_cost=_UNCOMMON,
            situation=Situation.KNOWN_WORD,
        )
        token.words(Policy(ACCENTS | {Category.ELISION}, in_names=frozenset()))

    def unknown_word(self, name: str, place: str, capital: str) -> None:
        """An unknown word: every correction competes with leaving it as it is.

        `capital` is the label that an unknown name starts with.
        """
        token = self._token(
            f"{name}/unknown",
            self._correcting("inside" if capital == CAPITAL else place),
            rounds=_IN_TEXT[: self._most_edits],
            most_readings=_MOST_RIVALS,
            longest_run=STRETCHED,
            situation=Situation.UNKNOWN_WORD,
        )
        self._with_unknown_words(token, self._correcting(place))
        self._shorthand(token, place)
        token.missing_spaces()
        token.unknown_whole(unknown.by_spelling(capital))
        token.unknown_whole([unknown.code(), unknown.any_name(costs.OUTSIDE_LEXICON)])

    def loose_chain(self, place: str) -> None:
        """Known words with hyphens between them. Any other token goes on as an unknown word."""
        token = self._token(f"{place}/loose", _AS_TYPED, follow_up=f"{place}/chain")
        token.words(Policy(penalties=_CAPITAL_PENALTIES[place]))
        token.loose_hyphens()
        last_resorts = unknown.any_word(costs.LAST_RESORT), unknown.any_name(costs.LAST_RESORT)
        token.unknown_whole(last_resorts, f"{place}/unknown")

    def chain(self, place: str) -> None:
        """In a chain of known words, only the marks may be wrong."""
        marks = frozenset({Category.MARK})
        token = self._token(
            f"{place}/chain",
            _AS_TYPED._replace(corrections=marks),
            rounds=_SELDOM_MEANT,
            channel=ChannelPart.LIGHT,
            most_readings=_MOST_CLOSE_RIVALS,
        )
        penalties = *_CAPITAL_PENALTIES[place], (Category.MARK, costs.SELDOM)
        self._with_unknown_words(token, Policy(marks, penalties=penalties))
        token.unknown_whole([unknown.any_name()])

    def name_and_code(self) -> None:
        """An unknown name has rivals, which win only in noisy text. A code has none."""
        name = self._token(
            "name",
            _AS_TYPED,
            rounds=_NAMES,
            most_readings=_MOST_CLOSE_RIVALS,
            margin=None if self._changes_known else costs.DOUBT,
            situation=Situation.NAME,
        )
        self._with_unknown_names(self._token("code", _AS_TYPED), _AS_TYPED)
        self._with_unknown_names(name, _AS_TYPED._replace(corrections=_WORD_CORRECTIONS))

    def stretched_capitals(self) -> None:
        """Capitals with a stretched letter are a word rather than a name: `OUIIII`."""
        token = self._token(
            "stretched",
            _AS_TYPED,
            rounds=_WITHOUT_EDITS,
            most_readings=_MOST_CLOSE_RIVALS,
            longest_run=STRETCHED,
        )
        token.first_word(Policy(ACCENTS | {Category.DOUBLE}))
        token.unknown_whole([unknown.any_name(costs.OUTSIDE_LEXICON)])

    def noisy_code(self) -> None:
        """In noisy text, a lone letter may have the wrong accent, and a code may be shorthand."""
        token = self._token(
            "noisy code",
            _AS_TYPED,
            rounds=_RARE_WORDS,
            channel=ChannelPart.LIGHT,
            most_readings=_MOST_CLOSE_RIVALS,
        )
        self._with_unknown_names(token, _AS_TYPED._replace(corrections=ACCENTS))
        self._shorthand(token, "inside")

    def pair(self, name: str, place: str, elision_cost: float) -> None:
        """A doubtful token with its neighbour: `corre ctoin`, `j ai`."""
        start = self._network.entry(
            f"pair/{name}",
            rounds=(Round(2, costs.DOUBT),),
            most_readings=_MOST_CLOSE_RIVALS,
            situation=Situation.TOKEN_PAIR,
        )
        join = costs.SECOND_CHANCE
        doubts = tuple((c, join) for c in (Category.EDIT, Category.CONFUSION, Category.DOUBLE))
        # Inside a sentence, a lone capital is a name or a symbol rather than an elided word.
        capitals = tuple((category, 2 * cost) for category, cost in _CAPITAL_PENALTIES[place])
        first = Policy(_SLIPS, in_names=ACCENTS | MARKS, penalties=doubts + capitals)
        later = first._replace(penalties=doubts + _CAPITAL_PENALTIES["inside"])
        add_token_pair(self._network, start, first, later, elision_cost)

    def known_pair(self) -> None:
        """Two known words that spell a third: `some times`."""
        start = self._network.entry(
            "pair/known", rounds=_RARE_WORDS, situation=Situation.TOKEN_PAIR
        )
        policy = Policy(frozenset({Category.SPACE}))
        call = self._network.call(LEXICON, WordClass.WORD, policy)
        self._network.arc(start, call, self._network.state(final=True))

    def spell(self) -> None:
        """A word outside any sentence. It gets every correction, and no unknown reading."""
        policy = Policy(_WORD_CORRECTIONS)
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

    def _capitalised_words(self, token: TokenGrammar, name: str, place: str, typed: Policy) -> None:
        """The look-up of a known word that is typed with a capital, which it keeps or drops."""
        is_first = name == "first"
        dropped = typed._replace(opening=DROPPED_CAPITALS)
        if is_first:
            # Where only an accent on the capital makes it a word, it may lack another: `Apres`.
            bare_capital = frozenset({Category.BARE_CAPITAL})
            token.first_word(dropped._replace(barred=bare_capital), "first/rare")
        if self._changes_known and self._corrects_capitalised(place):
            follow_up = f"{place}/rare"
        else:
            follow_up = "known name" if is_first else ""
        token.first_word(dropped, follow_up)
        kept = typed._replace(opening=KEPT_CAPITALS)
        token.first_word(kept, follow_up if is_first or self._capitalised_nouns else "")
        if place == "inside":
            # It may be a name that the lexicon lacks, but the common word comes first.
            joiners = frozenset({Category.KEPT_HYPHEN, Category.KEPT_APOSTROPHE})
            as_name = self._network.call(
                LEXICON,
                WordClass.WORD,
                dropped._replace(barred=joiners),
                special_word=UNKNOWN_CAPITALISED,
                blocked_by=BlockedBy.SAME_SPELLING,
            )
            token.unknown_whole([(as_name, costs.DOUBT)])

    def _unknown_shapes(self, token: TokenGrammar, name: str, place: str) -> None:
        """The look-up of any other token. The first shape that fits it chooses the follow-up."""
        follow_ups = {
            Shape.CHAIN: f"{place}/loose",
            Shape.WORD: f"{place}/unknown",
            Shape.CAPITALISED: f"{place}/loose" if self._corrects_capitalised(place) else "name",
            Shape.STRETCHED_CAPITALS: "stretched",
            Shape.IN_CAPITALS: "capitals/unknown" if name == "capitals" else "name",
            Shape.INNER_CAPITAL: "name",
            Shape.ANY_SMALL: "noisy code" if self._changes_known else "code",
            Shape.ANY_CAPITALISED: "code",
        }
        for rank, (shape, follow_up) in enumerate(follow_ups.items()):
            call = unknown.unknown_call(SHAPES, shape, is_name=False)
            token.unknown_whole([(call, costs.LAST_RESORT + rank)], follow_up)

    def _shorthand(self, token: TokenGrammar, place: str) -> None:
        if self._phrases:
            only = frozenset({Category.SHORTHAND})
            barred = ANYTHING - only - DROPPED_CAPITALS
            policy = Policy(only, barred=barred, penalties=_CAPITAL_PENALTIES[place])
            token.phrase(self._network.call(self._phrases, WordClass.WORD, policy, is_phrase=True))

    def _corrects_capitalised(self, place: str) -> bool:
        """Whether a word with a capital may well be a common word in this place."""
        return place == "first" or self._capitalised_nouns

    def _correcting(self, place: str) -> Policy:
        """The policy for unknown words. Inside a token, a name mostly changes only its accents."""
        return Policy(
            _WORD_CORRECTIONS,
            in_names=CORRECTIONS if self._corrects_capitalised(place) else ACCENTS,
            after_dropped_capital=CORRECTIONS if self._corrects_capitalised(place) else ACCENTS,
            penalties=_CAPITAL_PENALTIES[place],
        )

    def _with_unknown_words(self, token: TokenGrammar, first: Policy) -> None:
        """Read a chain, or the whole token as an unknown word whose cost depends on its letters."""
        self._any_chain(token, first)
        token.unknown_whole(unknown.by_spelling())
        token.unknown_whole([unknown.any_word(costs.LAST_RESORT)])

    def _with_unknown_names(self, token: TokenGrammar, first: Policy) -> None:
        """Read a chain, or the whole token as a name or a code at a flat cost."""
        self._any_chain(token, first)
        token.unknown_whole([unknown.any_name(), unknown.any_word(costs.OUTSIDE_LEXICON)])

    def _any_chain(self, token: TokenGrammar, first: Policy) -> None:
        """Read one known word, or several words of which some may be unknown."""
        token.words(first)
        token.loose_hyphens()
        token.unknown_pieces(unknown.pieces())

    def _token(self, name: str, later: Policy, follow_up: str = "", **search: Any) -> TokenGrammar:
        """Add an entry that reads one token. `search` has the fields of its `Entry`."""
        start = self._network.entry(name, **search)
        return TokenGrammar(self._network, start, later, follow_up)
