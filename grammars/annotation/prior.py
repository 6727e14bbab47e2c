"""P(reading | form) for a form that the treebank lacks, from its entries and its ending."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache
from typing import TypeVar

from fst_pipe.stages.tags.alphabet import PART, Labelling
from fst_pipe.stages.tags.model import Model, parsed

from .categories import Categories
from .endings import RARE, SIGNS
from .profiles import Counts, Profile, Profiles
from .readings import Weights
from .regression import Regression

Key = TypeVar("Key")
# By listed features and category.
_Habits = dict[tuple[str, int], float]

# How a reading gains with each doubling of its lemma's count: `élevées` follows `élevé`.
LEMMA_GAIN = 1.6
# A tag that the dictionary does not give a form keeps this part of its share, since the treebanks'
# slips are among the examples. It is offered if that much is left.
UNLISTED, LEAST_UNLISTED = 0.3, 0.02
# Guesses further behind the best would slow the search and hardly ever win it.
LEAST_GUESSED = 0.01
# The part of a listed category's weight that does not depend on the ending.
ANY_ENDING = 0.1
# The words it takes to show that the treebank avoids a category which fits the listed features.
HABIT_COUNT = 1.0


class Prior:
    """Weighs readings in two steps: the tag, then the features. It learns from the rare words."""

    def __init__(self, model: Model, profiles: Profiles) -> None:
        self._categories = Categories(model)
        self._words = self._categories.sizes.total()
        self._endings = profiles.endings
        rare = [
            (profiles.of(form), counts)
            for form, counts in profiles.seen.items()
            if counts.total() <= RARE and form[0] != PART
        ]
        self._tags = cache(Regression((_clues(p), _tag_shares(counts)) for p, counts in rare))
        self._habits = self._measured_habits(rare)
        self._guessed = cache(self._guessed_by_tag)

    def __call__(self, profile: Profile) -> Weights:
        listed, guessed = self._listed_by_tag(profile, self._habits), self._guessed(profile.key)
        if profile.key[:1] in SIGNS or not profile.key:
            # No rare word is like a sign, a special word, or a shape that the treebank lacks.
            known = {r: share for own in listed.values() for r, share in own.items()}
            return _shares(known or dict(self._endings[profile.key].values()))
        tags = self._tags(_clues(profile))
        weights: Weights = {}
        for tag, readings in (guessed | listed).items():
            share = tags.get(tag, 0.0)
            if tag in listed:
                share = max(share, LEAST_GUESSED)
            elif listed and (share := share * UNLISTED) < LEAST_UNLISTED:
                continue
            weights |= {reading: share * weight for reading, weight in readings.items()}
        floor = LEAST_GUESSED * max(weights.values())
        return _shares({r: w for r, w in weights.items() if r.tag in listed or w >= floor})

    def _listed_by_tag(self, profile: Profile, habits: _Habits) -> dict[str, Weights]:
        """In each category, the entry with the commonest lemma wins, then the nearest."""
        guess, sizes = self._endings[profile.key], self._categories.sizes
        commonness = self._categories.commonness
        ranked = sorted(
            profile.listings,
            key=lambda own: (-own.lemma_digits, own.edit.cut, -commonness(own.tag, own.features)),
        )
        weights: dict[str, Weights] = defaultdict(dict)
        taken = set()
        for tag, sets, edit, lemma_digits in ranked:
            for category, features in self._categories[tag, sets].items():
                if category not in taken:
                    taken.add(category)
                    weight = ANY_ENDING * sizes[category] / self._words
                    weight += guess[category][1] if category in guess else 0.0
                    weight *= LEMMA_GAIN**lemma_digits * habits.get((sets, category), 1.0)
                    weights[tag][Labelling(category, tag, features, edit)] = weight
        return {tag: _shares(own) for tag, own in weights.items()}

    def _guessed_by_tag(self, key: str) -> dict[str, Weights]:
        weights: dict[str, Weights] = defaultdict(dict)
        for reading, share in self._endings[key].values():
            weights[reading.tag][reading] = share
        return {tag: _shares(own) for tag, own in weights.items()}

    def _measured_habits(self, rare: list[tuple[Profile, Counts]]) -> _Habits:
        """How much more often than expected the treebank puts listed features in each category."""
        found: _Habits = defaultdict(lambda: HABIT_COUNT)
        expected: _Habits = defaultdict(lambda: HABIT_COUNT)
        for profile, counts in rare:
            taken = {(category, analysis.tag) for category, analysis in counts}
            for tag, weights in self._listed_by_tag(profile, {}).items():
                uses = [r.category for r in weights if (r.category, tag) in taken]
                for sets in {own.features for own in profile.listings if own.tag == tag and uses}:
                    for reading, weight in weights.items():
                        expected[sets, reading.category] += weight
                        found[sets, reading.category] += (reading.category in uses) / len(uses)
        return {key: found[key] / expected[key] for key in expected}


def _tag_shares(counts: Counts) -> dict[str, float]:
    tags: Counter[str] = Counter()
    for (_, analysis), count in counts.items():
        tags[analysis.tag] += count
    return _shares(tags)


def _clues(profile: Profile) -> tuple[str, ...]:
    key, listings, lower_case_tag = profile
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
    """What of an analysis bears on its use under another tag, as a participle's as an adjective."""
    features = parsed(sets.partition(" ")[0])
    return " ".join([tag, features.get("VerbForm", ""), features.get("Person", ""), *features])


def _shares(weights: Mapping[Key, float]) -> dict[Key, float]:
    total = sum(weights.values())
    return {key: weight / total for key, weight in weights.items()}
