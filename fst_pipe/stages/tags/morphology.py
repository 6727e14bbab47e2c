"""The tags, lemmas and features that a word may have."""

from itertools import takewhile
from typing import NamedTuple

from fst_pipe.bundle import Bundle
from fst_pipe.errors import DamagedBundleError
from fst_pipe.lattice.arc import UNKNOWN_LOWER_CASE
from fst_pipe.memo import Memo
from fst_pipe.reading.typography import plain
from fst_pipe.stages.tags.alphabet import ANY_COMPOUND, PART, Labelling, ending_key

# A word that the lexicon lacks and the treebank has is seldom a misspelling of another.
ATTESTED = 4.0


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
        return self._look_up(PART + form, form) or self.words[form]

    def _of_surface(self, key: tuple[str, str]) -> list[Candidate]:
        """For an entity or an unknown word, given its special word and its text."""
        special_word, surface = key
        text = " ".join(plain(surface).split()) or special_word
        if known := self._look_up(text, text):
            refund = ATTESTED * (special_word == UNKNOWN_LOWER_CASE)
            return [candidate._replace(cost=candidate.cost - refund) for candidate in known]
        # Bare digits are a number to UD, even where they make a date.
        family = "_NUMBER" if text.isdecimal() else special_word
        return self._look_up(family, text) or self._guess(text)

    def _look_up(self, key: str, text: str) -> list[Candidate]:
        return _candidates(self._known.of(key), text)

    def _guess(self, text: str) -> list[Candidate]:
        return _candidates(self._guessed.of_longest_prefix(ending_key(text)), text)


def _candidates(readings: list[tuple[Labelling, float]], text: str) -> list[Candidate]:
    return [
        Candidate(category, cost, (tag, edit.lemma(text), features))
        for (category, tag, features, edit), cost in readings
    ]
