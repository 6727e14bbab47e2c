"""The acoustic costs and the times of a speech recogniser's words."""

from fst_pipe.lattice.arc import COST_DECIMALS, Arc

# The kinds of arc that analysis adds beside a recogniser's words.
ADDED_KINDS = "entity", "compound", "part"
# Acoustic costs keep more decimals than other costs, since a writer divides them by a small scale.
ACOUSTIC_DECIMALS = 6
_UNSCALED_DECIMALS = 4


def language_and_acoustic(arc: Arc, scale: float | None) -> tuple[float, float]:
    """An arc's language cost, and its acoustic cost as it was before `scale` multiplied it."""
    if not arc.acoustic:
        return arc.cost, 0.0
    language = round(arc.cost - arc.acoustic, COST_DECIMALS) + 0.0  # Adding 0.0 turns -0.0 to 0.0.
    return language, round(arc.acoustic / (scale or 1), _UNSCALED_DECIMALS)


def seconds_of(arc: Arc, times: list[float]) -> tuple[float, float]:
    """When a word starts and ends."""
    start, end = times[arc.source], times[arc.target]
    return start, max(start, round(end - (arc.silence or 0), COST_DECIMALS))
