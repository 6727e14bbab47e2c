"""A rule with its variables filled in."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from .labels import EDGE
from .rule import Rule
from .rule_file import VARIABLES
from .settings import Settings

# Any character that no rule knows.
OTHER = "\ue001"


class Instance(NamedTuple):
    """What a rule may write for one typed string. An empty context allows anything."""

    typed: str
    left: str
    right: str
    meant: list[str]
    rule: Rule


def instances(rule: Rule, settings: Settings) -> list[Instance]:
    """The rule with each choice of letters for X, Y and N, grouped by what must be typed."""
    grouped: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for values in _assignments(rule, settings):
        typed, meant, left, right = (field.translate(values) for field in rule.change)
        # Two characters that no rule knows are not thereby the same one.
        if typed != meant and OTHER not in meant and (left + typed + right).count(OTHER) < 2:
            grouped[typed, _characters(left, "^"), _characters(right, "$")].append(meant)
    return [Instance(*match, meant, rule) for match, meant in grouped.items()]


def _characters(context: str, edge: str) -> str:
    """The characters that a context allows, with EDGE for its sign `edge`."""
    return context.strip("[]").replace(edge, EDGE)


def _assignments(rule: Rule, settings: Settings) -> Iterator[dict[int, int]]:
    """A translation table for each way to give the rule's variables their letters."""
    names = "".join(name for name in VARIABLES if name in rule.typed + rule.meant)
    if "N" in names:
        choices = _neighbours(settings.keyboard)
    else:
        choices = map("".join, permutations(settings.letters + OTHER, len(names)))
    return (str.maketrans(names, values) for values in choices)


def _neighbours(keyboard: Sequence[str]) -> Iterator[str]:
    """Each pair of keys that touch; every row starts half a key right of the row above."""
    keys = {
        key: (row, column + row / 2)
        for row, line in enumerate(keyboard)
        for column, key in enumerate(line)
        if key != " "
    }
    for (key, (row, x)), (other, (other_row, other_x)) in permutations(keys.items(), 2):
        if abs(row - other_row) <= 1 and abs(x - other_x) <= 1:
            yield key + other
