"""The log odds of a yes-or-no outcome, fitted on counts of trials.

This is binomial logistic regression with a normal prior on each weight. It takes Newton steps, one
feature at a time, which is quick enough for a few thousand counts.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

Feature = TypeVar("Feature", bound=Hashable)

_PASSES = 40
# Newton's step overshoots where the curve is flat.
_LONGEST_STEP = 1.0


class Trials(NamedTuple):
    """How often the outcome held, out of how many trials."""

    held: int
    tried: int


def log_odds(
    examples: Sequence[tuple[Iterable[Feature], Trials]], spread: Callable[[Feature], float]
) -> dict[Feature, float]:
    """What each feature adds to the log odds. `spread` gives its prior's standard deviation."""
    having: dict[Feature, list[int]] = defaultdict(list)
    for number, (features, _) in enumerate(examples):
        for feature in features:
            having[feature].append(number)
    weights = dict.fromkeys(having, 0.0)
    sums = [0.0] * len(examples)
    for _ in range(_PASSES):
        for feature, numbers in having.items():
            curvature = spread(feature) ** -2
            slope = -weights[feature] * curvature
            for number in numbers:
                held, tried = examples[number][1]
                share = 1 / (1 + math.exp(-sums[number]))
                slope += held - tried * share
                curvature += tried * share * (1 - share)
            step = max(-_LONGEST_STEP, min(_LONGEST_STEP, slope / curvature))
            weights[feature] += step
            for number in numbers:
                sums[number] += step
    return weights
