"""The speller's candidates as rivals of a word as it was typed."""

import re
import unicodedata
from math import inf

from fst_pipe import costs
from fst_pipe.bundle import Bundle
from fst_pipe.machines.memo import Memo
from fst_pipe.spelling.likeness import Likeness
from fst_pipe.spelling.model import Candidate
from fst_pipe.spelling.search import Tier
from fst_pipe.spelling.speller import LONGEST_CORRECTED, Speller, folded
from fst_pipe.words.fragment import Word

# Letters, joined by marks or by one misread digit. Codes and symbols are no misspellings.
_WORD_LIKE = re.compile(r"-?[^\W\d_]+(?:['-][^\W\d_]+)*(?:'|\d[^\W\d_]{2,})?")
_MOST_RIVALS = 5
_ORDINARY_RARITY = 11.0
_LONGEST_PARTICLE = 3
# The full search for two edits is slow, and seldom finds more than the likely ones unless the word
# is this dear as unknown, or this long.
_GARBLED_PRICE = 30.0
_LONG_WORD = 12


class Corrector:
    def __init__(self, bundle: Bundle, max_cost: float | None) -> None:
        self.speller = Speller(bundle, max_cost)
        self._settings = self.speller.settings
        self._likeness = Likeness(bundle, self._settings)
        self._neighbours = bundle.table("spelling/neighbours")
        self._suspects = bundle.table("spelling/suspects")
        self._verdicts = Memo(self._judge, capacity=10_000)

    def of_unknown(self, text: str, unknown: Word, *, initial: bool) -> list[list[Word]]:
        """The readings of a word that the lexicon lacks: as unknown, and corrected."""
        price, candidates = self._verdicts[text, initial]
        if not candidates:
            return [[unknown]]
        best = candidates[0].cost
        if best < price:
            shift = costs.CORRECTED - best
            unknown = unknown._replace(cost=price + shift)
        else:
            shift = unknown.cost - price
        return [[unknown], *(_words(c, unknown.start, c.cost + shift) for c in candidates)]

    def of_known(self, word: str, rarity: float) -> list[list[Word]]:
        """The likelier words that a rare one may be a slip for. They stay behind it."""
        if not (word.isalpha() and word.islower()):
            return []
        if rarity >= self._settings.rare_word and self._neighbours.transduce(word):
            tier = Tier.ONE_EDIT
        elif self._suspects.transduce(word):
            tier = Tier.ACCENTS
        else:
            return []
        candidates = self.speller.candidates(word, costs.RARE_WORD_BEAM, tier)
        rivals = [c for c in candidates[:_MOST_RIVALS] if c.edits]
        return [
            _words(rival, 0, costs.KNOWN_WORD_CORRECTED + rival.cost - rivals[0].cost)
            for rival in rivals
            if rival.cost < rarity or tier is Tier.ACCENTS
        ]

    def price(self, text: str) -> float:
        """The cost of the best account of `text`: as a known word, a new one or a misspelling."""
        if (rarity := min(map(self.speller.rarity, (text, folded(text))))) < inf:
            return rarity
        price, candidates = self._verdicts[text, False]
        return min([price, *(candidate.cost for candidate in candidates)])

    def _judge(self, key: tuple[str, bool]) -> tuple[float, list[Candidate]]:
        """The price of the word as unknown, and the corrections that come near it."""
        text, initial = key
        word = folded(text)
        if not 1 < len(word) <= LONGEST_CORRECTED or not _WORD_LIKE.fullmatch(word):
            return inf, []
        if word[0] == "-" and self.speller.knows(word[1:]):
            # A word after a hyphen is no misspelt clitic.
            return inf, []
        capitalised = text[0].isupper() and text[1:].islower()
        nouns_too = self._settings.correct_capitalised
        if not (text.islower() or (capitalised and (initial or nouns_too))):
            return self._as_name(text)
        derived = self.speller.derivations(text)[:1]
        price = min([self._likeness(word), *(c.cost - costs.DERIVED for c in derived)])
        price -= self._settings.name_allowance * capitalised
        candidates = self.speller.candidates(text, costs.RIVAL_BEAM, _tier(word, price), price)
        if capitalised and not nouns_too:
            # One name is not corrected into another.
            candidates = [c for c in candidates if _is_common_word_or_accents(c)]
        elif capitalised and not initial:
            # Inside a sentence, the capital of a word that is no noun would be one more slip.
            slip = self._settings.case_change
            candidates = sorted(
                c._replace(cost=c.cost + slip * c.form.islower()) for c in candidates
            )
        if candidates:
            price -= self._settings.rare_target * (candidates[0].rarity - _ORDINARY_RARITY)
            if self._is_particle(word) and _bare(candidates[0].form) != _bare(word):
                price = min(price, candidates[0].cost - costs.KNOWN_WORD_CORRECTED)
        # A derived word stays unknown, but may be read as its prefix and stem.
        derived = [c._replace(cost=price + costs.DERIVED) for c in derived]
        near = [c for c in sorted(candidates + derived) if c.cost <= price + costs.RIVAL_BEAM]
        return price, near[:_MOST_RIVALS]

    def _is_particle(self, word: str) -> bool:
        """`von`, `el`: too common in texts to be a slip, though one edit from a common word."""
        short = len(word) <= _LONGEST_PARTICLE
        return short and self._likeness.loan_rarity(word) <= _ORDINARY_RARITY

    def _as_name(self, text: str) -> tuple[float, list[Candidate]]:
        """A name is offered other accents, behind its own spelling."""
        found = self.speller.candidates(text, costs.RIVAL_BEAM, Tier.ACCENTS)
        candidates = [candidate for candidate in found[:_MOST_RIVALS] if candidate.edits]
        if not candidates:
            return inf, []
        return candidates[0].cost - costs.NAME_REACCENTED, candidates


def _tier(word: str, price: float) -> Tier:
    if "-" in word:
        # The pieces of a chain are corrected one by one, so the whole needs no second edit.
        return Tier.ONE_EDIT
    worth_all = price > _GARBLED_PRICE or len(word) >= _LONG_WORD
    return Tier.TWO_EDITS if worth_all else Tier.TWO_LIKELY_EDITS


def _bare(form: str) -> str:
    """The letters alone, without case, accents or marks."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", form.lower())))


def _is_common_word_or_accents(candidate: Candidate) -> bool:
    return candidate.form.islower() or all(edit.rule.kind == "accent" for edit in candidate.edits)


def _words(candidate: Candidate, offset: int, cost: float) -> list[Word]:
    rule = "spelling: " + ", ".join(edit.rule.pattern for edit in candidate.edits)
    return [
        Word(form, offset + start, offset + end, 0.0 if start else cost, "correction", rule)
        for form, start, end in candidate.pieces
    ]
