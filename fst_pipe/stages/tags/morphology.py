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

# The bonus of an unknown word that the treebank has: it is seldom a misspelling of another.
_ATTESTED_BONUS = 4.0
# The penalty for reading a word that is known with its capital as it would be read without.
_LOWERED_PENALTY = 2.0
# The penalty for reading a common word in capitals as an acronym, which it seldom is.
_ACRONYM_PENALTY = 2.0
# An unknown word that ends in a known one, its head, mostly inflects like it. This is the penalty
# for a tag that only its last letters suggest.
_OTHER_THAN_HEAD_PENALTY = 2.0
# A shorter head, or a shorter piece before it, is a word only by chance.
_SHORTEST_HEAD, _SHORTEST_MODIFIER = 4, 3
# No head is longer, and a token of any length must not take quadratic time.
_LONGEST_HEAD = 30
_HEAD_TAGS = ("NOUN", "ADJ", "VERB")


class TagCandidate(NamedTuple):
    """One way to tag a word. The kernel reads the three fields by position."""

    category: int  # The state of the HMM.
    cost: float  # −ln P(category | word).
    labels: tuple[str, str, str]  # The arc's tag, lemma and features.

    @property
    def tag(self) -> str:
        return self.labels[0]

    @property
    def lemma(self) -> str:
        return self.labels[1]


class _Analyses:
    """Looks keys up in a transducer that reads a key, then writes an analysis as one symbol."""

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
            if analyses := self.of(key[:end]):
                return analyses
        raise DamagedBundleError("its guesser has no reading")

    def _written_at(self, state: int) -> list[tuple[Labelling, float]]:
        written = takewhile(lambda arc: not arc[0], self._fst.arcs(state))
        with self._checking():
            return [(Labelling.of(self._symbols[label]), cost) for _, label, cost, _ in written]


class Morphology:
    """Gives words their tag candidates, from the known words or else by guessing.

    Its four caches are read by key. `words` and `parts` take a form, and `surfaces` a special word
    with its text; these never give an empty list. `capitalised` takes a word as typed.
    """

    def __init__(self, bundle: Bundle) -> None:
        self._known = _Analyses(bundle, "morphology")
        self._guessed = _Analyses(bundle, "guesser")
        self.words = Memo(self._of_word, capacity=60_000)
        self.parts = Memo(self._of_part, capacity=1_000)
        self.surfaces = Memo(self._of_surface, capacity=20_000)
        self.capitalised = Memo(self._of_capitalised, capacity=20_000)

    def _of_word(self, form: str) -> list[TagCandidate]:
        # A prefix or a suffix is spelt with an underscore where its word goes.
        text = form.strip("_") or form
        return (
            self._look_up(form, form)
            or self._look_up(text, text)
            or (self._look_up(ANY_COMPOUND, form) if " " in form else [])
            or self._guess(text)
        )

    def _of_part(self, form: str) -> list[TagCandidate]:
        if known := self._look_up(PART + form, form):
            return known
        # The tags that parts usually have are kept: the `da` of `dámelo` is no preposition.
        usual = {analysis.tag for analysis, _ in self._guessed.of(PART)}
        return [c for c in self.words[form] if c.tag in usual] or self.words[form]

    def _of_surface(self, key: tuple[str, str]) -> list[TagCandidate]:
        """The candidates of an entity or an unknown word, from its special word and its text."""
        special_word, surface = key
        # Signs are their own lemmas, even where they look like apostrophes.
        spelling = plain(surface) if any(map(str.isalnum, surface)) else surface
        text = " ".join(spelling.split()) or special_word
        if known := self._look_up(plain(text), text):
            bonus = _ATTESTED_BONUS * (special_word == UNKNOWN_LOWER_CASE)
            return with_penalty(known, -bonus)
        if special_word == UNKNOWN_CAPITALISED and text.isupper() and self._known.of(text.lower()):
            return with_penalty(self._guess(text), _ACRONYM_PENALTY)
        # Bare digits are a number to UD, even where they make a date.
        family = "_NUMBER" if text.isdecimal() else special_word
        return self._look_up(family, text) or self._guess(text)

    def _of_capitalised(self, text: str) -> list[TagCandidate]:
        """The candidates of a capitalised word in a sentence; none if its lower case is unknown."""
        common = self._look_up(text.lower(), text.lower())
        if not common:
            return []
        tag = min(common, key=lambda candidate: candidate.cost).tag
        # The taggers of earlier releases have no such key.
        if not (usual := _candidates(self._guessed.of(f"{CAPITALISED}{tag} "), text)):
            return []
        found = self._look_up(text, text) or _with_own_features(usual, common)
        tags = {candidate.tag for candidate in found}
        return found + with_penalty([c for c in common if c.tag not in tags], _LOWERED_PENALTY)

    def _look_up(self, key: str, text: str) -> list[TagCandidate]:
        return _candidates(self._known.of(key), text)

    def _guess(self, text: str) -> list[TagCandidate]:
        guesses = _candidates(self._guessed.of_longest_prefix(ending_key(text)), text)
        if heads := self._of_head(text):
            tags = {candidate.tag for candidate in heads}
            return heads + with_penalty(
                [g for g in guesses if g.tag not in tags], _OTHER_THAN_HEAD_PENALTY
            )
        return guesses

    def _of_head(self, text: str) -> list[TagCandidate]:
        """The candidates of the longest known word that ends `text` and has the same case."""
        first_cut = max(_SHORTEST_MODIFIER, len(text) - _LONGEST_HEAD)
        for cut in range(first_cut, len(text) - _SHORTEST_HEAD + 1):
            head = text[cut:].capitalize() if text[0].isupper() else text[cut:]
            found = []
            for category, cost, (tag, lemma, features) in self._look_up(head, head):
                if tag in _HEAD_TAGS and lemma[0].isupper() == text[0].isupper():
                    lemma = text[:cut] + (lemma if text[cut].isupper() else lemma.lower())
                    found.append(TagCandidate(category, cost, (tag, lemma, features)))
            if found:
                return found
        return []


def _with_own_features(usual: list[TagCandidate], own: list[TagCandidate]) -> list[TagCandidate]:
    """Each tag at its usual cost, with the word's own candidates where it has that tag."""
    found = []
    for tag in dict.fromkeys(candidate.tag for candidate in usual):
        general, particular = ([c for c in among if c.tag == tag] for among in (usual, own))
        if particular:
            general = with_penalty(particular, _total(general) - _total(particular))
        found += general
    return found


def _total(candidates: list[TagCandidate]) -> float:
    """The cost of all the candidates together: −ln of the sum of their probabilities."""
    least = min(candidate.cost for candidate in candidates)
    return least - log(sum(exp(least - candidate.cost) for candidate in candidates))


def with_penalty(candidates: list[TagCandidate], penalty: float) -> list[TagCandidate]:
    """The candidates, each dearer by `penalty`, which may be negative."""
    return [candidate._replace(cost=candidate.cost + penalty) for candidate in candidates]


def _candidates(analyses: list[tuple[Labelling, float]], text: str) -> list[TagCandidate]:
    return [
        TagCandidate(category, cost, (tag, edit.lemma(text), features))
        for (category, tag, features, edit), cost in analyses
    ]
