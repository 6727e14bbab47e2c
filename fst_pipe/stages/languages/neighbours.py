"""The language of each sentence in a row, where a change of language has a price."""

from collections.abc import Iterable
from operator import add

from fst_pipe.stages.languages.evidence import Costs, relative

# A name or a stray `OK` is worth less, and follows its neighbours; one telling word is worth more.
CHANGE = 3.0


def cheapest_languages(sentences: Iterable[Costs]) -> list[int]:
    """Viterbi's path, as indices in the costs. A tie goes to the language before, or the first."""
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
