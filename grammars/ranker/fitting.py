"""Fits the ranker's weights by maximum likelihood, so that its costs are log-odds.

In each example, the text as typed costs 0 and each correction costs its weighted features. The
probability of a reading is proportional to exp(−cost).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from . import features
from .examples import Example
from .model import Weights, ramps_of

_MOST_ITERATIONS = 250
_DECIMALS = 3
# A weight whose usual effect is smaller than this is left out.
_LEAST_EFFECT = 0.02
# An error of such cheap rules, as an accent is, is overlooked this many times more often.
_LIGHT_RULES = 2.5
_LIGHT_OVERLOOKED = 8

Floats = NDArray[np.float64]


class Trust(NamedTuple):
    """How far the examples' labels, and the weights that the fit starts from, are believed."""

    missed: float  # The share of errors that are labelled as right.
    deviation: float  # How far a weight's usual effect is expected to move, in −ln p.
    # The share of that for the features of a passage. Its examples all have the same ones, and so
    # count for less than their number says.
    of_passages: float


class Choices:
    """Examples as a matrix, with a row for each correction and a column for each conjunction."""

    def __init__(
        self, examples: Sequence[Example], clues: Sequence[str], bars: Sequence[str]
    ) -> None:
        of_correction = features.of_correction(clues)
        names = [*of_correction, *features.OF_OCCURRENCE, *features.CONTEXT]
        flat = np.frombuffer(b"".join(example.features for example in examples), np.float32)
        self._columns = np.ascontiguousarray(flat.reshape(-1, len(names)).T)
        # Both lists name the situations. Those of the occurrence are 0 where it does not count.
        self._of_correction = {name: index for index, name in enumerate(of_correction)}
        self._of_occurrence = {name: index for index, name in enumerate(names)}

        self.conjunctions = features.conjunctions(clues)
        self.matrix = sparse.hstack(
            [sparse.csc_array(self._values(each)[:, None]) for each in self.conjunctions], "csr"
        ).astype(np.float64)
        self.is_barred = sum(map(self._values, bars), np.zeros(self.matrix.shape[0])) > 0
        self.is_light = self._values("channel") <= _LIGHT_RULES
        sizes = [len(example.right) for example in examples]
        self.starts = np.cumsum([0, *sizes[:-1]])
        self.example_of = np.repeat(np.arange(len(sizes)), sizes)
        self.right = np.array([right for example in examples for right in example.right])
        self.is_error = np.logical_or.reduceat(self.right, self.starts)
        # No weight can make a barred correction win, so none should try.
        is_lost = np.logical_or.reduceat(self.right & self.is_barred, self.starts)
        self.weights = np.array([example.weight for example in examples]) * ~is_lost

    def _values(self, conjunction: str) -> NDArray[np.float32]:
        ramps = ramps_of(conjunction)
        is_own = all(ramp.feature in self._of_correction for ramp in ramps)
        product = np.ones(self._columns.shape[1], np.float32)
        for name, start, end in ramps:
            values = self._columns[(self._of_correction if is_own else self._of_occurrence)[name]]
            if start != end:
                values = np.abs(np.clip(values, min(start, end), max(start, end)) - start)
            product *= values
        return product

    def probabilities(self, weights: Floats) -> tuple[Floats, Floats]:
        """Of each correction, and of each example's text as typed."""
        costs = np.where(self.is_barred, np.inf, self.matrix @ weights)
        least = np.minimum(np.minimum.reduceat(costs, self.starts), 0)
        odds, typed = np.exp(least[self.example_of] - costs), np.exp(least)
        totals = np.add.reduceat(odds, self.starts) + typed
        return odds / totals[self.example_of], typed / totals


def fit(choices: Choices, start: Weights, trust: Trust) -> dict[str, float]:
    """The likeliest weights, under a normal prior around those of `start`."""
    matrix = choices.matrix
    prior = np.array([start.get(name, 0.0) for name in choices.conjunctions])
    squares = matrix.multiply(matrix).sum(axis=0)
    usual = np.sqrt((squares + 1) / (np.bincount(matrix.indices, minlength=len(prior)) + 1))
    # A correction explains an example's label if it is right, or if the label may have missed it.
    explains = np.where(choices.is_error, 0, trust.missed)[choices.example_of]
    explains = np.where(choices.is_light, _LIGHT_OVERLOOKED, 1) * explains + choices.right
    row_weights = choices.weights[choices.example_of]
    shares = [trust.of_passages if _is_of_passage(name) else 1 for name in choices.conjunctions]
    precisions = (usual / trust.deviation / np.array(shares)) ** 2
    steps = _step_sizes(choices, precisions)

    def loss(moves: Floats) -> tuple[float, Floats]:
        change = steps @ moves
        corrected, typed = choices.probabilities(prior + change)
        explained = corrected * explains
        likelihood = np.add.reduceat(explained, choices.starts) + typed * ~choices.is_error
        likelihood = np.maximum(likelihood, np.finfo(float).tiny)
        residuals = row_weights * (explained / likelihood[choices.example_of] - corrected)
        gradient = matrix.T @ residuals + precisions * change
        total = precisions @ change**2 / 2 - choices.weights @ np.log(likelihood)
        return total, steps.T @ gradient

    options = {"maxiter": _MOST_ITERATIONS, "ftol": 1e-6}
    found = optimize.minimize(loss, 0 * prior, jac=True, method="L-BFGS-B", options=options)
    fitted = zip(choices.conjunctions, prior + steps @ found.x, usual, strict=True)
    return {
        name: round(float(weight), _DECIMALS)
        for name, weight, size in fitted
        if abs(weight * size) >= _LEAST_EFFECT
    }


def _is_of_passage(conjunction: str) -> bool:
    return any(ramp.feature in features.OF_PASSAGE for ramp in ramps_of(conjunction))


def _step_sizes(choices: Choices, precisions: Floats) -> Floats:
    """A basis in which the loss curves about alike in all directions, so that it converges soon."""
    rows = choices.matrix[choices.is_error[choices.example_of]].toarray()
    curvature = rows.T @ rows / 50 + np.diag(precisions)
    return np.linalg.inv(np.linalg.cholesky(curvature)).T
