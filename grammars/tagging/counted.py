"""P(reading | form) for a form that the treebank has: its counts, smoothed by the prior."""

from collections import defaultdict

from fst_pipe.tools.training.tagger.model import PART, Category, Model

from .evidence import Counts, Evidence
from .labels import Labelling, Lemmatiser
from .readings import Weights

# What a form's entries and ending say of its tag weighs as much as this many of its occurrences.
_PRIOR_TAG_COUNT = 0.5
# The same for a listed tag that the treebank missed. It is more, since a word's few uses tend to
# come from one text.
_MISSED_TAG_COUNT = 2.0
# The same for the form's features: a noun seen once says little about its case.
_PRIOR_FEATURE_COUNT = 1.5


def counted(model: Model, form: str, uses: Counts, evidence: Evidence, prior: Weights) -> Weights:
    """The weights of a form's readings: its `uses` in the treebank, smoothed by `prior`."""
    readings: dict[Category, Labelling] = {}
    counts: dict[str, Weights] = defaultdict(lambda: defaultdict(float))
    for (number, (lemma, tag, features)), count in uses.most_common():
        reading = Labelling(
            number, tag, features, Lemmatiser.between(form.removeprefix(PART), lemma)
        )
        general = model.categories[number]._replace(word="")
        counts[tag][readings.setdefault(general, reading)] += count
    expected = _expected(model, readings, evidence, prior) if form[0] != PART else {}
    listed = {listing.tag for listing in evidence.listings}
    weights: Weights = defaultdict(float)
    for tag in counts | expected:
        own, others = counts[tag], expected.get(tag, {})
        seen, share = sum(own.values()), sum(others.values())
        extra = _MISSED_TAG_COUNT if tag in listed and not own else _PRIOR_TAG_COUNT
        scale = (seen + extra * share) / (seen + _PRIOR_FEATURE_COUNT * bool(others))
        for reading, weight in own.items():
            weights[reading] += scale * weight
        for reading, weight in others.items():
            weights[reading] += scale * _PRIOR_FEATURE_COUNT * weight / share
    return weights


def _expected(
    model: Model, seen: dict[Category, Labelling], evidence: Evidence, prior: Weights
) -> dict[str, Weights]:
    """The prior's readings by tag, adjusted to agree with those `seen` in the treebank."""
    # Where the dictionary lacks the treebank's lemma for a tag, that lemma replaces the prior's.
    lemmatisers = {reading.tag: reading.lemmatiser for reading in reversed(seen.values())}
    # A word that has a category of its own is frequent, and needs no prior for that tag.
    settled = {r.tag for r in seen.values() if model.categories[r.category].word}
    listed = {(listing.tag, listing.lemmatiser) for listing in evidence.listings}
    listed_tags = {tag for tag, _ in listed}
    expected: dict[str, Weights] = defaultdict(lambda: defaultdict(float))
    for reading, weight in prior.items():
        tag = reading.tag
        if tag in settled or (settled and tag not in listed_tags):
            continue
        if tag in lemmatisers and (tag, lemmatisers[tag]) not in listed:
            reading = reading._replace(lemmatiser=lemmatisers[tag])
        expected[tag][seen.get(model.categories[reading.category], reading)] += weight
    return expected
