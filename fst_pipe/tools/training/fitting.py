"""Fits a linear model to examples. Only this module needs scikit-learn."""

from collections import Counter, defaultdict
from math import log
from typing import Any

from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import MultinomialNB

from fst_pipe.engine.learned.classifier import Classifier
from fst_pipe.errors import FstPipeError
from fst_pipe.tools.training.examples import Examples

# The inverse strength of the L2 penalty. Chosen, like the smoothing, on a part of the training
# split of French-Sequoia that was held out.
_REGULARISATION = 3.0
# Added to every count, so that one sighting of a feature decides nothing.
_SMOOTHING = 0.5
# A bundle's manifest is read at every start, so one model keeps at most this many features.
_MOST_FEATURES = 20_000
_MOST_ITERATIONS = 1_000
# The log-odds of a cut at a kind of place that training never saw. They favour the cut, since such
# a place has a sign or a digit on one side.
_UNSEEN_PLACE_ODDS = 1.0


def logistic_regression(examples: Examples) -> Classifier:
    _require_both_labels(examples)
    names, *data = _matrix(examples, _commonest_features(examples))
    fitted = LogisticRegression(C=_REGULARISATION, max_iter=_MOST_ITERATIONS).fit(*data)
    weights = dict(zip(names, fitted.coef_[0].tolist(), strict=True))
    return Classifier(float(fitted.intercept_[0]), weights)


def naive_bayes(examples: Examples) -> Classifier:
    """One classifier for each kind of place, which is an example's first feature."""
    _require_both_labels(examples)
    by_place: defaultdict[str, Examples] = defaultdict(Counter)
    for ((place, *context), label), count in examples.items():
        by_place[place][tuple(context), label] = count
    # Only a place that was seen with both labels needs more than its own weight.
    mixed = {place: own for place, own in by_place.items() if len(_label_counts(own)) > 1}
    kept = _commonest_features(sum(mixed.values(), Counter()))
    weights = {}
    for place, own in by_place.items():
        labels = _label_counts(own)
        weights[place] = log((labels[True] + _SMOOTHING) / (labels[False] + _SMOOTHING))
        weights[place] -= _UNSEEN_PLACE_ODDS
        if place in mixed and any(not kept.isdisjoint(features) for features, _ in own):
            names, *data = _matrix(own, kept)
            against, in_favour = MultinomialNB(alpha=_SMOOTHING).fit(*data).feature_log_prob_
            weights |= zip(names, (in_favour - against).tolist(), strict=True)
    return Classifier(_UNSEEN_PLACE_ODDS, weights)


def _label_counts(examples: Examples) -> Counter[bool]:
    labels: Counter[bool] = Counter()
    for (_, label), count in examples.items():
        labels[label] += count
    return labels


def _require_both_labels(examples: Examples) -> None:
    if len(_label_counts(examples)) < 2:
        raise FstPipeError(
            "too little to learn from: the input must show places that are boundaries, inside a "
            "paragraph, and places that are not. Give more text."
        )


def _commonest_features(examples: Examples) -> set[str]:
    """The features to keep. Each is ranked within its label, since boundaries are rare."""
    counts: dict[bool, Counter[str]] = {True: Counter(), False: Counter()}
    for (features, label), count in examples.items():
        counts[label].update(dict.fromkeys(features, count))
    labels = _label_counts(examples)
    shares = {
        name: sum(counts[label][name] / labels[label] for label in labels)
        for name in counts[True].keys() | counts[False].keys()
    }
    return set(sorted(shares, key=lambda name: (-shares[name], name))[:_MOST_FEATURES])


def _matrix(examples: Examples, kept: set[str]) -> tuple[list[str], Any, list[bool], list[int]]:
    """The features' names, then the rows, labels and weights that scikit-learn fits."""
    ordered = sorted(examples)
    vectorizer = DictVectorizer()
    rows = vectorizer.fit_transform(
        {name: 1 for name in features if name in kept} for features, _ in ordered
    )
    labels = [label for _, label in ordered]
    return vectorizer.feature_names_, rows, labels, [examples[key] for key in ordered]
