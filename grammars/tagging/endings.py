"""The readings that a word's shape and ending suggest, after Brants's TnT."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from fst_pipe.tools.training.tagger.model import PART, Model

from .labels import Labelling, Lemmatiser, ending_key

# Unknown words behave like the words that the treebank has at most this often.
RARE = 10
# What the shorter ending says weighs as much as this many words with the longer.
_SHORTER_ENDING = 4.0
# The lemma of a word with a shorter stem, such as `h` for `heure`, is no model for others.
_SHORTEST_STEM = 3
# Categories less likely than this are not handed on to longer endings.
_NEGLIGIBLE = 0.0005

# The tags for the shapes of punctuation and of symbols. Signs are few and frequent, so the rare
# words say little about them, and these come from UD's guidelines.
SIGNS = {".": "PUNCT", "$": "SYM"}

# Each category's likeliest reading, and the category's probability.
Guess = dict[int, tuple[Labelling, float]]


class Endings:
    """Guesses readings from an `ending_key`, which is a word's shape and its last letters reversed.

    There is a guess for the keys of the treebank's rare words, and for their prefixes.
    """

    def __init__(self, model: Model) -> None:
        counts = _rare_endings(model)
        self._guesses: dict[str, Guess] = {}
        for key in sorted(counts):
            if len(key) <= 1 or counts[key].total() > 1:
                self._guesses[key] = _guess(key, counts[key], self[key[:-1]] if key else {})
        for key, tag in SIGNS.items():
            if numbers := [n for n, c in model.categories.items() if c.tag == tag]:
                general = min(numbers, key=lambda number: model.categories[number].word)
                self._guesses[key] = {general: (Labelling(general, tag, "", Lemmatiser()), 1.0)}

    def __iter__(self) -> Iterator[str]:
        return iter(self._guesses)

    def longest(self, key: str) -> str:
        """The longest prefix of a key that has a guess."""
        while key not in self._guesses:
            key = key[:-1]
        return key

    def __getitem__(self, key: str) -> Guess:
        return self._guesses[self.longest(key)]


def _rare_endings(model: Model) -> dict[str, Counter[Labelling]]:
    """How many rare words have each reading, for every prefix of their keys."""
    counts: Counter[str] = Counter()
    for (form, _, _), count in model.words.items():
        counts[form] += count
    endings: dict[str, Counter[Labelling]] = defaultdict(Counter)
    for form, category, (lemma, tag, features) in model.words:
        reading = Labelling(category, tag, features, Lemmatiser.between(form, lemma))
        endings[""][reading._replace(lemmatiser=Lemmatiser())] += 1
        key = ending_key(form)
        general = not model.categories[category].word
        if counts[form] <= RARE and general and form[0] != PART and key[0] not in SIGNS:
            # A lemmatiser may only cut letters that the key has read, and must have left a stem.
            unedited = reading._replace(lemmatiser=Lemmatiser(reading.lemmatiser.lower))
            has_stem = len(form) - reading.lemmatiser.cut >= _SHORTEST_STEM
            for letters in range(len(key)):
                edited = has_stem and max(reading.lemmatiser.cut, 1) <= letters
                endings[key[: letters + 1]][reading if edited else unedited] += 1
    return endings


def _guess(key: str, readings: Counter[Labelling], shorter: Guess) -> Guess:
    """The guess for a key: its own counts, smoothed by the guess for the `shorter` ending."""
    inherited = _SHORTER_ENDING if len(key) > 1 else 0
    counts: Counter[int] = Counter()
    likeliest: dict[int, Labelling] = {}
    for reading, count in readings.most_common():
        counts[reading.category] += count
        likeliest.setdefault(reading.category, reading)
    total = counts.total() + inherited
    guess = {
        category: (reading, counts[category] / total) for category, reading in likeliest.items()
    }
    for category, (reading, share) in shorter.items() if inherited else ():
        if category in guess:
            guess[category] = guess[category][0], guess[category][1] + inherited * share / total
        elif inherited * share / total > _NEGLIGIBLE:
            guess[category] = reading, inherited * share / total
    return guess
