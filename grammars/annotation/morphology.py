"""The transducer from forms to their readings, each weighted by −ln P(category | form)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import TypeVar

import pynini

from fst_pipe.stages.tags.alphabet import ANY_COMPOUND, PART, Edit, Labelling
from fst_pipe.stages.tags.model import Analysis, Category, Model, parsed, spelt
from fst_pipe.stages.tags.training import context_features

from .readings import Readings, priced, transducer

Dictionary = Mapping[str, Sequence[Analysis]]
Key = TypeVar("Key")

# What the dictionary says of a form weighs as much as this many of its occurrences.
DICTIONARY_COUNT = 0.7
# The same for a category's general record, against the forms that share an ambiguity.
AMBIGUITY_COUNT = 3.0
# How a reading gains with each doubling of its lemma's count: `élevées` follows `élevé`.
LEMMA_GAIN = 1.6
# A word that leaves a feature open takes only the commoner categories that settle it.
LEAST_SHARE = 0.05

# The tags that UD's guidelines give these in any language, unless the treebank knows the text.
SPECIAL_WORDS = {
    "NUM": ("_NUMBER", "_PHONE"),
    "ADJ": ("_ORDINAL",),
    "NOUN": ("_DATE", "_TIME", "_ADDRESS", ANY_COMPOUND),
    "PROPN": ("_PERSON", "_MENTION", "_CODE"),
    "SYM": ("_URL", "_EMAIL", "_SMILEY"),
    "X": ("_HASHTAG", "_FP"),
}

# A dictionary's analysis as forms that inflect alike share it: the lemma is an edit, and the
# number of binary digits of its count.
_Entry = tuple[str, str, Edit, int]


def morphology(model: Model, dictionary: Dictionary) -> pynini.Fst:
    estimator = _Estimator(model, dictionary)
    alike: dict[tuple[_Entry, ...], list[str]] = defaultdict(list)
    for form in dictionary:
        if form not in estimator.seen:
            alike[estimator.entries(form)].append(form)
    keys: dict[Readings, list[str]] = defaultdict(list)
    for entries, forms in alike.items():
        if weights := estimator.listed(entries):
            keys[priced(weights)] += forms
    for form in estimator.seen:
        keys[priced(estimator.counted(form))].append(form)
    for tag, special_words in SPECIAL_WORDS.items():
        if weights := estimator.listed([(tag, "", Edit(), 0)]):
            # Their gender or number would be a guess from the context alone.
            bare = {reading._replace(features=""): weight for reading, weight in weights.items()}
            keys[priced(bare)] += [word for word in special_words if word not in estimator.seen]
    return transducer(keys)


class _Estimator:
    """Weighs a form's readings by its own counts, and by those of forms as ambiguous as it."""

    def __init__(self, model: Model, dictionary: Dictionary) -> None:
        self._categories = model.categories
        self._dictionary = dictionary
        self._lemmas: Counter[tuple[str, str]] = Counter()
        self._features: Counter[tuple[str, str]] = Counter()
        self._sizes: Counter[int] = Counter()
        self.seen: dict[str, Counter[tuple[int, Analysis]]] = defaultdict(Counter)
        for (form, category, analysis), count in model.words.items():
            self.seen[form][category, analysis] += count
            self._lemmas[analysis.lemma, analysis.tag] += count
            self._features[analysis.tag, analysis.features] += count
            self._sizes[category] += count
        self._fitting = cache(self._fitting_categories)
        self._offered: Counter[int] = Counter()
        self._taken: dict[int, float] = defaultdict(float)
        self._taken_among: dict[tuple[frozenset[int], int], float] = defaultdict(float)
        for form, counts in self.seen.items():
            ambiguity = frozenset(self._best_readings(self.entries(form)))
            self._offered.update(ambiguity)
            for (category, _), count in counts.items():
                if category in ambiguity:
                    self._taken[category] += count / counts.total()
                    self._taken_among[ambiguity, category] += count / counts.total()

    def entries(self, form: str) -> tuple[_Entry, ...]:
        return tuple(
            (tag, features, Edit.between(form, lemma), self._lemmas[lemma, tag].bit_length())
            for lemma, tag, features in self._dictionary.get(form, ())
        )

    def listed(self, entries: Iterable[_Entry]) -> dict[Labelling, float]:
        """The probability of each reading of a form that only the dictionary has."""
        readings = self._best_readings(entries)
        ambiguity = frozenset(readings)
        records = _shares({c: (self._taken[c] + 0.1) / (self._offered[c] + 1) for c in readings})
        return _shares(
            {
                reading: (self._taken_among.get((ambiguity, c), 0) + AMBIGUITY_COUNT * records[c])
                * LEMMA_GAIN**lemma_digits
                for c, (reading, lemma_digits) in readings.items()
            }
        )

    def counted(self, form: str) -> dict[Labelling, float]:
        """The weight of each reading of a form that the treebank has."""
        readings: dict[Category, Labelling] = {}
        weights: dict[Labelling, float] = defaultdict(float)
        for (number, (lemma, tag, features)), count in self.seen[form].most_common():
            reading = Labelling(number, tag, features, Edit.between(form.removeprefix(PART), lemma))
            weights[readings.setdefault(self._categories[number]._replace(word=""), reading)] += (
                count
            )
        # The treebank spells the lemmas, and knows all about a word with categories of its own.
        edits = {reading.tag: reading.edit for reading in reversed(readings.values())}
        settled = {r.tag for r in readings.values() if self._categories[r.category].word}
        listed = self.listed(self.entries(form))
        lemmas = {(reading.tag, reading.edit) for reading in listed}
        for reading, share in listed.items():
            if reading.tag in edits and (reading.tag, edits[reading.tag]) not in lemmas:
                reading = reading._replace(edit=edits[reading.tag])
            if reading.tag not in settled:
                known = readings.get(self._categories[reading.category], reading)
                weights[known] += DICTIONARY_COUNT * share
        return weights

    def _best_readings(self, entries: Iterable[_Entry]) -> dict[int, tuple[Labelling, int]]:
        """For each category, the entry with the commonest lemma, then the nearest."""
        ranked = sorted(
            entries, key=lambda entry: (-entry[3], entry[2].cut, -self._features[entry[:2]])
        )
        readings: dict[int, tuple[Labelling, int]] = {}
        for tag, features, edit, lemma_digits in ranked:
            for category, completed in self._fitting(tag, features):
                if category not in readings:
                    readings[category] = Labelling(category, tag, completed, edit), lemma_digits
        return readings

    def _fitting_categories(self, tag: str, features: str) -> list[tuple[int, str]]:
        """The categories that agree best with an analysis, each with the features it completes."""
        wanted = context_features(Analysis("", tag, features)).items()
        general = {
            number: parsed(category.features)
            for number, category in self._categories.items()
            if category.tag == tag and not category.word
        }
        agreement = {number: len(wanted & own.items()) for number, own in general.items()}
        best = [n for n in general if agreement[n] == max(agreement.values())]
        return [
            (number, spelt(general[number] | parsed(features)))
            for number, share in _shares({number: self._sizes[number] for number in best}).items()
            if share >= min(LEAST_SHARE, 1 / len(best))
        ]


def _shares(weights: Mapping[Key, float]) -> dict[Key, float]:
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}
