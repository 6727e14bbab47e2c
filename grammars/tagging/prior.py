"""P(reading | form) for a form that the treebank lacks, from its entries and its ending.

The estimate has two steps. First, a logistic regression gives the probability of each tag. It is
fitted at build time on the treebank's rare words, and reads the form's shape, its ending, its
dictionary entries, and how often their lemmas were seen. So a listed participle may also be an
adjective, if the treebank uses participles that way.

Then each tag's probability is shared among the entries' sets of features, weighted by the ending.
If one category still has several analyses, as `mange` is indicative or subjunctive, only the
commonest is kept. This is why context never chooses the mood.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache
from typing import TypeVar

from fst_pipe.tools.training.tagger.model import PART, Model, parsed

from .categories import Categories
from .endings import RARE, SIGNS
from .evidence import Counts, Evidence, FormIndex
from .labels import Labelling
from .readings import Weights
from .tag_classifier import TagClassifier

Key = TypeVar("Key")
# A factor for each pair of listed features and a category: see `Prior._measured_biases`.
_Biases = dict[tuple[str, int], float]

# How a reading gains with each doubling of its lemma's count: `élevées` follows `élevé`.
_LEMMA_GAIN = 1.6
# A tag that the dictionary does not give a form keeps only this part of its probability, since the
# treebanks' mistakes are among the examples. It is dropped if too little is left.
_UNLISTED_TAG_FACTOR = 0.3
_LEAST_UNLISTED = 0.02
# Guesses further behind the best would slow the search and hardly ever win it.
_LEAST_GUESSED = 0.01
# The part of a listed category's weight that does not depend on the ending.
_ANY_ENDING = 0.1
# The pseudo-count that pulls each bias towards 1.
_BIAS_SMOOTHING = 1.0


class Prior:
    """Gives P(reading | evidence), as P(tag) times P(reading | tag). It is fitted on rare words."""

    def __init__(self, model: Model, index: FormIndex) -> None:
        self._categories = Categories(model)
        self._words = self._categories.sizes.total()
        self._endings = index.endings
        rare = [
            (index.evidence(form), counts)
            for form, counts in index.seen.items()
            if counts.total() <= RARE and form[0] != PART
        ]
        examples = ((_clues(evidence), _tag_shares(counts)) for evidence, counts in rare)
        self._tags = cache(TagClassifier(examples))
        self._biases = self._measured_biases(rare)
        self._guessed = cache(self._guessed_by_tag)

    def __call__(self, evidence: Evidence) -> Weights:
        listed, guessed = self._listed_by_tag(evidence, self._biases), self._guessed(evidence.key)
        if evidence.key[:1] in SIGNS or not evidence.key:
            # No rare word is like a sign, a special word, or a shape that the treebank lacks.
            known = {r: share for own in listed.values() for r, share in own.items()}
            return _shares(known or dict(self._endings[evidence.key].values()))
        tags = self._tags(_clues(evidence))
        weights: Weights = {}
        for tag, readings in (guessed | listed).items():
            share = tags.get(tag, 0.0)
            if tag in listed:
                share = max(share, _LEAST_GUESSED)
            elif listed and (share := share * _UNLISTED_TAG_FACTOR) < _LEAST_UNLISTED:
                continue
            weights |= {reading: share * weight for reading, weight in readings.items()}
        floor = _LEAST_GUESSED * max(weights.values())
        return _shares({r: w for r, w in weights.items() if r.tag in listed or w >= floor})

    def _listed_by_tag(self, evidence: Evidence, biases: _Biases) -> dict[str, Weights]:
        """P(reading | tag) for the readings that the dictionary lists.

        Of the entries that fit one category, that with the commonest lemma wins, then that whose
        lemma is nearest to the form.
        """
        guess, sizes = self._endings[evidence.key], self._categories.sizes
        commonness = self._categories.commonness
        ranked = sorted(
            evidence.listings,
            key=lambda own: (
                -own.lemma_digits,
                own.lemmatiser.cut,
                -commonness(own.tag, own.features),
            ),
        )
        weights: dict[str, Weights] = defaultdict(dict)
        taken = set()
        for tag, sets, lemmatiser, lemma_digits in ranked:
            for category, features in self._categories[tag, sets].items():
                if category not in taken:
                    taken.add(category)
                    weight = _ANY_ENDING * sizes[category] / self._words
                    weight += guess[category][1] if category in guess else 0.0
                    weight *= _LEMMA_GAIN**lemma_digits * biases.get((sets, category), 1.0)
                    weights[tag][Labelling(category, tag, features, lemmatiser)] = weight
        return {tag: _shares(own) for tag, own in weights.items()}

    def _guessed_by_tag(self, key: str) -> dict[str, Weights]:
        """P(reading | tag) for the readings that an ending suggests."""
        weights: dict[str, Weights] = defaultdict(dict)
        for reading, share in self._endings[key].values():
            weights[reading.tag][reading] = share
        return {tag: _shares(own) for tag, own in weights.items()}

    def _measured_biases(self, rare: list[tuple[Evidence, Counts]]) -> _Biases:
        """How much more often than expected the treebank puts listed features in each category."""
        found: _Biases = defaultdict(lambda: _BIAS_SMOOTHING)
        expected: _Biases = defaultdict(lambda: _BIAS_SMOOTHING)
        for evidence, counts in rare:
            taken = {(category, analysis.tag) for category, analysis in counts}
            for tag, weights in self._listed_by_tag(evidence, {}).items():
                uses = [r.category for r in weights if (r.category, tag) in taken]
                for sets in {own.features for own in evidence.listings if own.tag == tag and uses}:
                    for reading, weight in weights.items():
                        expected[sets, reading.category] += weight
                        found[sets, reading.category] += (reading.category in uses) / len(uses)
        return {key: found[key] / expected[key] for key in expected}


def _tag_shares(counts: Counts) -> dict[str, float]:
    """The share of a form's uses that each tag has."""
    tags: Counter[str] = Counter()
    for (_, analysis), count in counts.items():
        tags[analysis.tag] += count
    return _shares(tags)


def _clues(evidence: Evidence) -> tuple[str, ...]:
    """The classifier's inputs: the form's endings, its kinds of entry, and its lemmas' counts."""
    key, listings, lower_case_tag = evidence
    kinds = sorted({_kind(listing.tag, listing.features) for listing in listings})
    ambiguity = f"{key[:1]} {lower_case_tag} {kinds}"
    lemmas = dict(sorted((listing.tag, listing.lemma_digits) for listing in listings))
    return (
        *(f"ending {key[:end]}" for end in range(1, len(key) + 1)),
        *(f"kind {key[:1]} {kind}" for kind in kinds),
        *(f"lemma {tag} {digits}" for tag, digits in lemmas.items()),
        *([f"lower case {bool(kinds)}"] if lower_case_tag else []),
        ambiguity,
        *([f"{ambiguity} {key[1:3]}"] if len(key) > 2 else []),
    )


@cache
def _kind(tag: str, sets: str) -> str:
    """The part of an analysis that predicts its use under another tag, as a participle's as ADJ."""
    features = parsed(sets.partition(" ")[0])
    return " ".join([tag, features.get("VerbForm", ""), features.get("Person", ""), *features])


def _shares(weights: Mapping[Key, float]) -> dict[Key, float]:
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}
