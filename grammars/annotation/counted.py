"""P(reading | form) for a form that the treebank has: its counts, smoothed by the prior."""

from collections import defaultdict

from fst_pipe.stages.tags.alphabet import PART, Edit, Labelling
from fst_pipe.stages.tags.model import Category, Model

from .profiles import Counts, Profile
from .readings import Weights

# What a form's entries and ending say of its tag weighs as much as this many of its occurrences.
PRIOR_TAG_COUNT = 0.5
# More for a listed tag that the treebank missed: its few uses of a word tend to come from one text.
MISSED_TAG_COUNT = 2.0
# As the first, for its features: a noun seen once says little about its case.
PRIOR_FEATURE_COUNT = 1.5


def counted(model: Model, form: str, uses: Counts, profile: Profile, prior: Weights) -> Weights:
    readings: dict[Category, Labelling] = {}
    counts: dict[str, Weights] = defaultdict(lambda: defaultdict(float))
    for (number, (lemma, tag, features)), count in uses.most_common():
        reading = Labelling(number, tag, features, Edit.between(form.removeprefix(PART), lemma))
        general = model.categories[number]._replace(word="")
        counts[tag][readings.setdefault(general, reading)] += count
    expected = _expected(model, readings, profile, prior) if form[0] != PART else {}
    listed = {listing.tag for listing in profile.listings}
    weights: Weights = defaultdict(float)
    for tag in counts | expected:
        own, others = counts[tag], expected.get(tag, {})
        seen, share = sum(own.values()), sum(others.values())
        extra = MISSED_TAG_COUNT if tag in listed and not own else PRIOR_TAG_COUNT
        scale = (seen + extra * share) / (seen + PRIOR_FEATURE_COUNT * bool(others))
        for reading, weight in own.items():
            weights[reading] += scale * weight
        for reading, weight in others.items():
            weights[reading] += scale * PRIOR_FEATURE_COUNT * weight / share
    return weights


def _expected(
    model: Model, seen: dict[Category, Labelling], profile: Profile, prior: Weights
) -> dict[str, Weights]:
    """By tag, the prior of a form that has these readings in the treebank."""
    # The treebank spells the lemmas, and knows all about a word with categories of its own.
    edits = {reading.tag: reading.edit for reading in reversed(seen.values())}
    settled = {r.tag for r in seen.values() if model.categories[r.category].word}
    listed = {(listing.tag, listing.edit) for listing in profile.listings}
    listed_tags = {tag for tag, _ in listed}
    expected: dict[str, Weights] = defaultdict(lambda: defaultdict(float))
    for reading, weight in prior.items():
        tag = reading.tag
        if tag in settled or (settled and tag not in listed_tags):
            continue
        if tag in edits and (tag, edits[tag]) not in listed:
            reading = reading._replace(edit=edits[tag])
        expected[tag][seen.get(model.categories[reading.category], reading)] += weight
    return expected
