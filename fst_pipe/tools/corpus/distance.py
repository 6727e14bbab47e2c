"""Minimum edit distance: the cheapest path of source ∘ edit transducer ∘ target."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from itertools import pairwise, product
from typing import Literal, NamedTuple

import pynini
from pywrapfst import Arc

from fst_pipe.errors import UsageError

# The composition has a state for each pair of positions.
LONGEST = 1000
# Weights are 32-bit floats, in which a higher cost would swallow a low one.
HIGHEST_COST = 10_000

Operation = Literal["copy", "substitution", "insertion", "deletion", "transposition"]


@dataclass(frozen=True)
class EditCosts:
    """The cost of each kind of edit. Transpositions are not allowed unless they have a cost."""

    insertion: float = 1
    deletion: float = 1
    substitution: float = 1
    transposition: float | None = None

    def __post_init__(self) -> None:
        for name, cost in asdict(self).items():
            if cost is not None and not 0 <= cost <= HIGHEST_COST:
                raise UsageError(
                    f"the {name} cost must be between 0 and {HIGHEST_COST}, not {cost:g}"
                )


class Edit(NamedTuple):
    """One step of an alignment, with the characters that it reads and writes."""

    operation: Operation
    source: str
    target: str
    cost: float


def align(source: str, target: str, costs: EditCosts) -> list[Edit]:
    """The cheapest edits that turn `source` into `target`; their costs add up to the distance."""
    if max(len(source), len(target)) > LONGEST:
        raise UsageError(f"the strings may have up to {LONGEST} characters each.")
    # Labels of their own keep NUL apart from epsilon.
    chars = ["", *sorted({*source, *target})]
    labels = {char: label for label, char in enumerate(chars)}
    edits = _edit_transducer(source, target, labels, costs)
    alignments = _acceptor(source, labels) @ edits @ _acceptor(target, labels)
    path = pynini.shortestpath(alignments).paths()
    steps = zip(path.ilabels(), path.olabels(), strict=True)
    return list(_edits([(chars[a], chars[b]) for a, b in steps if a or b], costs))


def _acceptor(text: str, labels: Mapping[str, int]) -> pynini.Fst:
    fst = pynini.Fst()
    fst.add_states(len(text) + 1)
    for state, char in enumerate(text):
        fst.add_arc(state, Arc(labels[char], labels[char], 0, state + 1))
    fst.set_start(0).set_final(len(text))
    return fst


def _edit_transducer(
    source: str, target: str, labels: Mapping[str, int], costs: EditCosts
) -> pynini.Fst:
    fst = pynini.Fst()
    home = fst.add_state()
    for read, write in product(sorted({"", *source}), sorted({"", *target})):
        if read or write:
            cost = _single_edit(read, write, costs).cost
            fst.add_arc(home, Arc(labels[read], labels[write], cost, home))
    if costs.transposition is not None:
        for first, second in sorted(set(pairwise(source))):
            halfway = fst.add_state()
            one, other = labels[first], labels[second]
            fst.add_arc(home, Arc(one, other, costs.transposition, halfway))
            fst.add_arc(halfway, Arc(other, one, 0, home))
    fst.set_start(home).set_final(home)
    return fst


def _single_edit(read: str, write: str, costs: EditCosts) -> Edit:
    if read == write:
        return Edit("copy", read, write, 0)
    if not read:
        return Edit("insertion", read, write, costs.insertion)
    if not write:
        return Edit("deletion", read, write, costs.deletion)
    return Edit("substitution", read, write, costs.substitution)


def _edits(steps: list[tuple[str, str]], costs: EditCosts) -> Iterator[Edit]:
    """The edit of each step. Two mirrored substitutions are one transposition, if it is cheaper."""
    swap = costs.transposition
    at = 0
    while at < len(steps):
        read, write = steps[at]
        edit = _single_edit(read, write, costs)
        mirrored = edit.operation == "substitution" and steps[at + 1 : at + 2] == [(write, read)]
        if mirrored and swap is not None and swap <= 2 * edit.cost:
            edit = Edit("transposition", read + write, write + read, swap)
            at += 1
        yield edit
        at += 1
