"""Rounding of costs.

Coarse costs change few rankings. They let a minimised automaton share more states, and a bundle
compress better.
"""


def rounded(cost: float, step: float) -> float:
    """The multiple of `step` that is nearest to the cost."""
    return round(cost / step) * step
