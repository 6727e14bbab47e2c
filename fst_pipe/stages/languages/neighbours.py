"""Chooses the languages of consecutive sentences, with a penalty for each change of language."""

from collections.abc import Iterable
from operator import add

from fst_pipe.stages.languages.evidence import Costs, relative

# The penalty for a change. A name or a stray `OK` is weaker evidence, and follows its neighbours;
# one word that is typical of a language is stronger.
CHANGE = 3.0


def cheapest_languages(sentences: Iterable[Costs]) -> list[int]:
    """The index of each sentence's language, by the Viterbi algorithm.

    In a tie, neighbours get the same language, or else the first language wins.
    """
    behind: list[Costs] = []
    for costs in sentences:
        so_far = tuple(map(add, behind[-1], costs)) if behind else costs
        behind.append(relative(so_far, CHANGE))
    path: list[int] = []
    for costs in reversed(behind):
        stays = path and costs[path[-1]] < CHANGE
        path.append(path[-1] if stays else costs.index(0))
    return path[::-1]


def is_clear(costs: Costs) -> bool:
    """Whether the best language would win between any neighbours."""
    return sum(cost < 2 * CHANGE for cost in relative(costs, 2 * CHANGE)) == 1
