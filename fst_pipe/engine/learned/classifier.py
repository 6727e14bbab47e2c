"""A two-way classifier as plain weights. Naive Bayes and logistic regression both come to this.

A bundle's manifest holds it under `model/tokens` or `model/sentences`:

    {"format_version": 1, "bias": -2.1, "weights": {"ending ._": 3.4, "last m.": -1.7}}

A place is a boundary if the bias and the weights of its features add up to more than 0.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import FstPipeError

# Raised whenever the features change, since weights mean nothing without them.
FORMAT_VERSION = 1
_DECIMALS = 3


class Classifier(NamedTuple):
    """A bias, and a weight for each feature. Their sum is the log-odds of a yes."""

    bias: float
    weights: dict[str, float]

    @classmethod
    def stored_in(cls, bundle: Bundle, part: str) -> "Classifier | None":
        """The model that a bundle holds under the key `part`, or None."""
        if (stored := bundle.data.get(part)) is None:
            return None
        if stored["format_version"] != FORMAT_VERSION:
            raise FstPipeError(
                f"{bundle.folder}: the model {part} has format {stored['format_version']}, and "
                f"this fst-pipe reads format {FORMAT_VERSION}. Upgrade fst-pipe, or train it again."
            )
        return cls(stored["bias"], stored["weights"])

    def as_data(self) -> dict[str, Any]:
        rounded = {name: round(weight, _DECIMALS) for name, weight in sorted(self.weights.items())}
        return {
            "format_version": FORMAT_VERSION,
            "bias": round(self.bias, _DECIMALS),
            "weights": {name: weight for name, weight in rounded.items() if weight},
        }

    def accepts(self, features: Iterable[str]) -> bool:
        """Whether the log-odds are positive. A feature that training never saw says nothing."""
        return self.bias + sum(filter(None, map(self.weights.get, features))) > 0
