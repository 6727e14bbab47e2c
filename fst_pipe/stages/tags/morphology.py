"""The tags, lemmas and features that a word may have."""

from itertools import takewhile
from math import exp, log
from typing import NamedTuple

from fst_pipe.bundle import Bundle
from fst_pipe.errors import DamagedBundleError
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.memo import Memo
from fst_pipe.reading.typography import plain
from fst_pipe.stages.tags.alphabet import ANY_COMPOUND, CAPITALISED, PART, Labelling, ending_key

# A word that the lexicon lacks and the treebank has is seldom a misspelling of another.
ATTESTED = 4.0
# A word that is known with its capital is seldom read as it would be without.
WITHOUT_CAPITAL = 2.0
# A common word in capitals is seldom an acronym.
SHOUTED = 2.0
# An unknown word that ends in a known one inflects like it, rather than as its last letters say.
AGAINST_HEAD = 2.0
# Shorter pieces are words by chance.
SHORTEST_HEAD, SHORTEST_MODIFIER = 4, 3
# No head is longer, and a token of any length must not take quadratic time.
_LONGEST_HEAD = 30
_HEAD_TAGS = ("NOUN", "ADJ", "VERB")


class Candidate(NamedTuple):
    """`cost` is −ln P(category | word), and `labels` an arc's tag, lemma and features."""

    category: int
    cost: float
    labels: tuple[str, str, str]


class _Readings:
    """A transducer that reads a key, and then writes one of its readings as one symbol."""

    def __init__(self, bundle: Bundle, name: str) -> None:
        self._fst = bundle.view(name)
        self._symbols = self._fst.output_symbols()
        self._checking = bundle.checking
        self._at = Memo(self._written_at, capacity=20_000)

    def of(self, key: str) -> list[tuple[Labelling, float]]:
        state = self._fst.walk(self._fst.start, key)
        return [] if state is None else self._at[state]

    def of_longest_prefix(self, key: str) -> list[tuple[Labelling, float]]:
        for end in range(len(key), -1, -1):
            if readings := self.of(key[:end]):
                return readings
        raise DamagedBundleError("its guesser has no reading")

    def _written_at(self, state: int) -> list[tuple[Labelling, float]]:
        written = takewhile(lambda arc: not arc[0], self._fst.arcs(state))
        with self._checking():
            return [(Labelling.of(self._symbols[label]), cost) for _, label, cost, _ in written]


class Morphology:
    """`words`, `parts` and `surfaces` give the candidates of each kind of arc, never none."""

    def __init__(self, bundle: Bundle) -> None:
        self._known = _Readings(bundle, "morphology")
        self._guessed = _Readings(bundle, "guesser")
        self.words = Memo(self._of_word, capacity=60_000)
        self.parts = Memo(self._of_part, capacity=1_000)
        self.surfaces = Memo(self._of_surface, capacity=20_000)
        self.capitalised = Memo(self._of_capitalised, capacity=20_000)

    def _of_word(self, form: str) -> list[Candidate]:
        # A prefix or a suffix is spelt with an underscore where its word goes.
        text = form.strip("_") or form
        return (
            self._look_up(form, form)
            or self._look_up(text, text)
            or (self._look_up(ANY_COMPOUND, form) if " " in form else [])
            or self._guess(text)
        )

    def _of_part(self, form: str) -> list[Candidate]:
        if known := self._look_up(PART + form, form):
            return known
        # The tags that parts usually have are kept: the `da` of `dámelo` is no preposition.
        usual = {reading.tag for reading, _ in self._guessed.of(PART)}
        return [c for c in self.words[form] if c.labels[0] in usual] or self.words[form]

    def _of_surface(self, key: tuple[str, str]) -> list[Candidate]:
        """For an entity or an unknown word, given its special word and its text."""
        special_word, surface = key
        # Signs are their own lemmas, even where they look like apostrophes.
        spelling = plain(surface) if any(map(str.isalnum, surface)) else surface
        text = " ".join(spelling.split()) or special_word
        if known := self._look_up(plain(text), text):
            refund = ATTESTED * (special_word == UNKNOWN_LOWER_CASE)
            return with_penalty(known, -refund)
        if special_word == UNKNOWN_CAPITALISED and text.isupper() and self._known.of(text.lower()):
            return with_penalty(self._guess(text), SHOUTED)
        # Bare digits are a number to UD, even where they make a date.
        family = "_NUMBER" if text.isdecimal() else special_word
        return self._look_up(family, text) or self._guess(text)

    def _of_capitalised(self, text: str) -> list[Candidate]:
        """For a word with a capital inside a sentence; none unless it is known without."""
        common = self._look_up(text.lower(), text.lower())
        if not common:
            return []
        tag = min(common, key=lambda candidate: candidate.cost).labels[0]
        # The taggers of earlier releases have no such key.
        if not (usual := _candidates(self._guessed.of(f"{CAPITALISED}{tag} "), text)):
            return []
        found = self._look_up(text, text) or _with_own_features(usual, common)
        tags = {candidate.labels[0] for candidate in found}
        return found + with_penalty([c for c in common if c.labels[0] not in tags], WITHOUT_CAPITAL)

    def _look_up(self, key: str, text: str) -> list[Candidate]:
        return _candidates(self._known.of(key), text)

    def _guess(self, text: str) -> list[Candidate]:
        guesses = _candidates(self._guessed.of_longest_prefix(ending_key(text)), text)
        if heads := self._of_head(text):
            tags = {candidate.labels[0] for candidate in heads}
            return heads + with_penalty(
                [g for g in guesses if g.labels[0] not in tags], AGAINST_HEAD
            )
        return guesses

    def _of_head(self, text: str) -> list[Candidate]:
        """Those of the longest known word that ends it, if cased as the whole is."""
        for cut in range(
            max(SHORTEST_MODIFIER, len(text) - _LONGEST_HEAD), len(text) - SHORTEST_HEAD + 1
        ):
            head = text[cut:].capitalize() if text[0].isupper() else text[cut:]
            found = []
            for category, cost, (tag, lemma, features) in self._look_up(head, head):
                if tag in _HEAD_TAGS and lemma[0].isupper() == text[0].isupper():
                    lemma = text[:cut] + (lemma if text[cut].isupper() else lemma.lower())
                    found.append(Candidate(category, cost, (tag, lemma, features)))
            if found:
                return found
        return []


def _with_own_features(usual: list[Candidate], own: list[Candidate]) -> list[Candidate]:
    """Each tag at its usual cost, with the word's own candidates where it has that tag."""
    found = []
    for tag in dict.fromkeys(candidate.labels[0] for candidate in usual):
        general, particular = ([c for c in among if c.labels[0] == tag] for among in (usual, own))
        if particular:
            general = with_penalty(particular, _total(general) - _total(particular))
        found += general
    return found


def _total(candidates: list[Candidate]) -> float:
    least = min(candidate.cost for candidate in candidates)
    return least - log(sum(exp(least - candidate.cost) for candidate in candidates))


def with_penalty(candidates: list[Candidate], penalty: float) -> list[Candidate]:
    """The candidates, each dearer by `penalty`, which may be negative."""
    return [candidate._replace(cost=candidate.cost + penalty) for candidate in candidates]


def _candidates(readings: list[tuple[Labelling, float]], text: str) -> list[Candidate]:
    return [
        Candidate(category, cost, (tag, edit.lemma(text), features))
        for (category, tag, features, edit), cost in readings
    ]
