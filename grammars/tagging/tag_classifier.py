"""Predicts a word's tag from its spelling and its dictionary entries.

This is multinomial logistic regression, trained by AdaGrad.
"""

import random
from collections.abc import Iterable, Mapping, Sequence
from math import exp, sqrt

# Passes of AdaGrad over the treebank's rare words. More would fit their accidents.
_EPOCHS = 3
_STEP = 0.4
# The squared gradient that a clue starts with, so that one seen once or twice moves little.
_INERTIA = 5.0

# A word's clues, and the share of its uses that each tag has.
Example = tuple[Sequence[str], Mapping[str, float]]


class TagClassifier:
    """Gives each tag's probability for a word's clues, once it is fitted on the examples."""

    def __init__(self, examples: Iterable[Example]) -> None:
        ordered = list(examples)
        self._tags = sorted({tag for _, shares in ordered for tag in shares})
        self._weights = {clue: [0.0] * len(self._tags) for clues, _ in ordered for clue in clues}
        squares = dict.fromkeys(self._weights, _INERTIA)
        shuffler = random.Random(0)
        for _ in range(_EPOCHS):
            shuffler.shuffle(ordered)
            for clues, shares in ordered:
                errors = [shares.get(tag, 0.0) - p for tag, p in self(clues).items()]
                square = sum(error * error for error in errors)
                for clue in clues:
                    squares[clue] += square
                    step = _STEP / sqrt(squares[clue])
                    pairs = zip(self._weights[clue], errors, strict=True)
                    self._weights[clue] = [weight + step * error for weight, error in pairs]

    def __call__(self, clues: Sequence[str]) -> dict[str, float]:
        """Each tag's probability."""
        known = [self._weights[clue] for clue in clues if clue in self._weights]
        odds = [exp(sum(weights)) for weights in zip([0.0] * len(self._tags), *known, strict=True)]
        total = sum(odds)
        return {tag: own / total for tag, own in zip(self._tags, odds, strict=True)}
