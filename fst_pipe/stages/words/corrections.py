"""The speller's candidates as rivals of a word as it was typed."""

import re
import unicodedata
from math import inf

from fst_pipe.bundle import Bundle
from fst_pipe.memo import Memo
from fst_pipe.stages import costs
from fst_pipe.stages.spelling.likeness import Likeness
from fst_pipe.stages.spelling.model import Candidate
from fst_pipe.stages.spelling.search import Tier
from fst_pipe.stages.spelling.speller import LONGEST_CLITIC, LONGEST_CORRECTED, Speller, folded
from fst_pipe.stages.words.fragment import Word

# Letters, joined by marks or by one misread digit. Codes and symbols are no misspellings.
_WORD_LIKE = re.compile(r"-?[^\W\d_]+(?:['-][^\W\d_]+)*(?:'|\d[^\W\d_]{2,})?")
_MOST_RIVALS = 5
_ORDINARY_RARITY = 11.0
_LONGEST_PARTICLE = 3
# A slip this usual is corrected even in a particle: `ll` for `il`.
_SLIGHT_EDIT = 2.5
_STRETCHED = re.compile(r"([^\W\d_])\1{3}")
# A clitic with the wrong marks beats its letters as two words, which cost an affix at least.
_CLITIC_MARKS = 0.3
# Longer known words seldom spell other words by chance, and are too many to search.
_LONGEST_LOOKALIKE = 3
_LONGEST_FIRST_LOOKALIKE = 5
_LOOKALIKE_RARITY = 10.5
# A known name gives way to a common word with accents only if that is this much likelier.
_NAME_LEAD = 2.0
# Two missing accents are one habit, not two slips: `ete` is `été` rather than `et`.
_UNACCENTED_LEAD = 2.2
# A grammatical word sticks to its neighbour more often than chance has it: `quil`, `nesais`.
_GRAMMATICAL_LEAD = 0.6
_GRAMMATICAL_RARITY = 6.0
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
        clitics = [
            [Word(form, *unknown[1:3], _CLITIC_MARKS, "correction", "spelling: ∅→-")]
            for form in self._clitics(folded(text))
        ]
        if not candidates:
            return [[unknown], *clitics]
        best = candidates[0].cost
        if best < price:
            shift = costs.CORRECTED - best
            unknown = unknown._replace(cost=price + shift)
        else:
            shift = unknown.cost - price
        corrected = (_words(c, unknown.start, c.cost + shift) for c in candidates)
        return [[unknown], *clitics, *corrected]

    def of_known(
        self, text: str, forms: dict[str, float], known: list[Word], *, initial: bool
    ) -> list[list[Word]]:
        """The readings of a word that the lexicon has as `forms`: `known`, and corrected."""
        readings = [[word] for word in known]
        if not (text.isalpha() and (text.islower() or (initial and text.istitle()))):
            return readings
        word, rarity = text.lower(), min(forms.values(), default=0.0)
        is_name = text != word and word not in forms
        longest = _LONGEST_LOOKALIKE if text == word else _LONGEST_FIRST_LOOKALIKE
        if len(word) <= longest and rarity >= _LOOKALIKE_RARITY:
            for rival in self._lookalikes(word, rarity, accents=text != word):
                if is_name and len(rival.pieces) == 1 and rival.cost < rarity - _NAME_LEAD:
                    # Lists of names hold common words without their accents: `Deja`.
                    behind = [[w._replace(cost=w.cost + costs.NAME_REACCENTED)] for w in known]
                    return [*behind, _words(rival, 0, 0.0)]
                readings.append(_words(rival, 0, costs.KNOWN_WORD_CORRECTED))
        return readings if is_name else readings + self._slips(word, rarity)

    def _lookalikes(self, word: str, rarity: float, *, accents: bool) -> list[Candidate]:
        """Common words of the same letters that are about as likely: `n' a` for `na`."""
        found = list(self.speller.elisions(word))
        if accents:
            found += self.speller.candidates(word, costs.RARE_WORD_BEAM, Tier.ACCENTS)
        return [
            c
            for c in self._in_running_text(found)
            if c.edits
            and c.form.islower()
            and c.cost <= rarity + costs.KNOWN_WORD_CORRECTED
            and c.edit_cost <= self.speller.max_cost
        ]

    def _clitics(self, word: str) -> list[str]:
        """The clitics of two parts that differ only in their marks: `-t'on`, `-telle`."""
        if word.isalpha() or len(word) > LONGEST_CLITIC or self.speller.max_cost < _CLITIC_MARKS:
            return []
        letters = word.replace("-", "").replace("'", "")
        forms = (f"-{letters[:cut]}-{letters[cut:]}" for cut in range(1, len(letters)))
        return [form for form in forms if self.speller.rarity(form) < inf]

    def _slips(self, word: str, rarity: float) -> list[list[Word]]:
        """The likelier words that a rare one may be a slip for. They stay behind it."""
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
            return self._despite_capitals(text) or self._as_name(text)
        derived = self.speller.derivations(text)[:1]
        price = min([self._likeness(word), *(c.cost - costs.DERIVED for c in derived)])
        price -= self._settings.name_allowance * capitalised
        candidates = self.speller.candidates(text, costs.RIVAL_BEAM, _tier(word, price), price)
        candidates = self._in_running_text(candidates)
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
            best = candidates[0]
            price -= self._settings.rare_target * (best.rarity - _ORDINARY_RARITY)
            is_slight = best.edit_cost <= _SLIGHT_EDIT or _bare(best.form) == _bare(word)
            if not is_slight and self._is_particle(word):
                price = min(price, best.cost - costs.KNOWN_WORD_CORRECTED)
        # A derived word stays unknown, but may be read as its prefix and stem.
        derived = [c._replace(cost=price + costs.DERIVED) for c in derived]
        near = [c for c in sorted(candidates + derived) if c.cost <= price + costs.RIVAL_BEAM]
        return price, _likeliest(near)

    def _in_running_text(self, candidates: list[Candidate]) -> list[Candidate]:
        """The rules are fitted on slips in careful text, and rarities on words taken alone."""
        unaccented = any(len(c.edits) > 1 and _restores_accents(c) for c in candidates)

        def lead(candidate: Candidate) -> float:
            if len(candidate.pieces) == 1:
                return _UNACCENTED_LEAD * (unaccented and _restores_accents(candidate))
            rarities = (self.speller.rarity(piece.form) for piece in candidate.pieces)
            return _GRAMMATICAL_LEAD * sum(rarity <= _GRAMMATICAL_RARITY for rarity in rarities)

        return sorted(c._replace(cost=c.cost - lead(c)) for c in candidates)

    def _is_particle(self, word: str) -> bool:
        """`von`, `el`: too common in texts to be a slip, though one edit from a common word."""
        short = len(word) <= _LONGEST_PARTICLE
        return short and self._likeness.loan_rarity(word) <= _ORDINARY_RARITY

    def _despite_capitals(self, text: str) -> tuple[float, list[Candidate]] | None:
        """Capitals that make no name: stretched ones (`OUIIII`), and a misread one (`eIle`)."""
        capitals = [at for at, char in enumerate(text) if char.isupper()]
        stretched = _STRETCHED.search(text)
        if not (stretched or (len(capitals) == 1 and text[0].islower() and text.isalpha())):
            return None
        found = [
            c
            for c in self.speller.candidates(text.lower(), costs.RARE_WORD_BEAM, Tier.ONE_EDIT)
            if stretched or [(e.at, e.rule.kind) for e in c.edits] == [(capitals[0], "ocr")]
        ]
        return (self._likeness(folded(text)), found[:_MOST_RIVALS]) if found else None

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


def _restores_accents(candidate: Candidate) -> bool:
    edits = candidate.edits
    return bool(edits) and all(e.rule.kind == "accent" and e.typed.isascii() for e in edits)


def _likeliest(candidates: list[Candidate]) -> list[Candidate]:
    """Splits are counted apart, so that they take no word's place."""
    words = [c for c in candidates if len(c.pieces) == 1][:_MOST_RIVALS]
    return sorted(words + [c for c in candidates[:_MOST_RIVALS] if len(c.pieces) > 1])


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
