"""Confusion networks: a lattice as a row of slots, each with its rival words' probabilities.

Every path is aligned with one hypothesis by edit distance, all at once, and the hypothesis then
takes each slot's likeliest word until it no longer changes. The method is that of Xu, Povey, Mangu
and Zhu, "Minimum Bayes risk decoding and system combination based on a recursion for edit
distance" (2011).

Times play no part in the alignment. If a path inserts several words in one place, only one of them
is counted.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import exp
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import paths
from fst_pipe.lattice.acoustics import seconds_of
from fst_pipe.lattice.arc import COST_DECIMALS, NOTHING, Arc
from fst_pipe.lattice.model import Lattice
from fst_pipe.lattice.posteriors import posteriors, sums_from_start
from fst_pipe.lattice.subsets import with_arcs

# An arc less probable than this could not show in a result, and is left out of the work.
_NEGLIGIBLE = 1e-6
# An inserted word costs a little more than one in an empty slot, so that it prefers a slot, where
# it is counted.
_INSERTION_COST = 1 + 1e-5
_MOST_ROUNDS = 10
# The limit on arcs times slots, between two states at which all paths meet.
MOST_CELLS = 20_000_000
# The moves of an alignment: an arc fills a slot, an arc gets no slot, or a slot gets no arc.
_FILLS, _INSERTS, _DELETES = range(3)


class Candidate(NamedTuple):
    """One of the words that compete for a slot of a confusion network.

    Attributes:
        form: The word. An empty one stands for no word in this slot.
        posterior: Its probability.
        start: When it starts, in seconds, averaged over its arcs. None if the lattice has no times.
        end: When it ends, likewise.
    """

    form: str
    posterior: float
    start: float | None = None
    end: float | None = None


# For each word of a slot, its arcs' indices and the probability that each brings.
_Slot = dict[str, dict[int, float]]


def confusion_network(lattice: Lattice, scale: float = 1.0) -> list[list[Candidate]]:
    """Return the lattice as a row of slots, each with the words that compete for that place.

    The first word of each slot gives the reading that has the fewest wrong words to expect.

    Args:
        lattice: Any lattice.
        scale: What costs are multiplied by, as in `posteriors`.

    Returns:
        The slots, in order. Each is a list of named tuples, likeliest first, with a `form` and
            its probability, `posterior`. A slot's probabilities sum to 1, and an empty `form`
            stands for no word. `start` and `end` are the word's times in seconds, or None if the
            lattice has no times.

    Raises:
        FstPipeError: The lattice is too large to align. Prune it first, with `Lattice.pruned`.
    """
    slots = []
    for stretch in _stretches(lattice, scale):
        hypothesis = _hypothesis(stretch.best())
        for _ in range(_MOST_ROUNDS):
            found = [_candidates(slot, stretch) for slot in _aligned(stretch, hypothesis, scale)]
            words = [slot[0].form for slot in found if slot[0].form]
            if words == list(filter(None, hypothesis)):
                break
            hypothesis = _spaced(words)
        slots += [slot for slot in found if any(candidate.form for candidate in slot)]
    return slots


def confidences(lattice: Lattice, scale: float = 1.0) -> list[float]:
    """For each word of the best path, the probability of all paths that have it in that place."""
    found = []
    for stretch in _stretches(lattice, scale):
        hypothesis = _hypothesis(stretch.best())
        for word, slot in zip(hypothesis, _aligned(stretch, hypothesis, scale), strict=True):
            if word:
                found.append(min(1.0, sum(slot[word].values())))
    return found


def _stretches(lattice: Lattice, scale: float) -> Iterator[Lattice]:
    """Cut the lattice at each state where all its paths meet: each piece is aligned alone."""
    best = set(paths.best_path(lattice.arcs))
    shares = posteriors(lattice, scale)
    likely = [a for n, a in enumerate(lattice.arcs) if shares[n] >= _NEGLIGIBLE or n in best]
    arcs, first, reach = paths.connected(likely, lattice.final), 0, 0
    for index, arc in enumerate(arcs, 1):
        reach = max(reach, arc.target)
        if index == len(arcs) or arcs[index].source == reach:
            yield with_arcs(lattice, arcs[first:index])
            first = index


def _hypothesis(path: list[Arc]) -> list[str]:
    return _spaced([arc.form for arc in path if arc.form != NOTHING])


def _spaced(words: list[str]) -> list[str]:
    """Put an empty slot on both sides of each word, for the words that other paths insert."""
    return ["", *(slot for word in words for slot in (word, ""))]


def _aligned(lattice: Lattice, hypothesis: list[str], scale: float) -> list[_Slot]:
    """Align every path with the hypothesis, and return the arcs that fall in each slot."""
    arcs, size = lattice.arcs, len(hypothesis)
    if len(arcs) * size > MOST_CELLS:
        raise FstPipeError(
            f"{lattice.id}: the lattice is too large to align with its best path. "
            "Prune it, with --threshold COST."
        )
    sums = sums_from_start(arcs, scale)
    # Each arc's share of the probability of the paths that reach its target.
    shares = [exp(sums[arc.target] - sums[arc.source] - scale * arc.cost) for arc in arcs]
    forms = ["" if arc.form == NOTHING else arc.form for arc in arcs]
    moves = _moves(arcs, forms, shares, hypothesis)
    slots: list[_Slot] = [defaultdict(lambda: defaultdict(float)) for _ in hypothesis]
    # The probability of being at each state with a given number of slots used.
    masses: list[dict[int, float]] = [defaultdict(float) for _ in sums]
    masses[-1][size] = 1.0
    for index, arc in reversed(list(enumerate(arcs))):
        for used, mass in masses[arc.target].items():
            while moves[index][used] == _DELETES:
                used -= 1
            if moves[index][used] == _FILLS:
                used -= 1
                slots[used][forms[index]][index] += mass * shares[index]
            masses[arc.source][used] += mass * shares[index]
    return slots


def _moves(
    arcs: list[Arc], forms: list[str], shares: list[float], hypothesis: list[str]
) -> list[bytearray]:
    """For each arc and each number of slots used, the last move of its cheapest alignment."""
    # The expected edit distance between the paths to a state and each prefix of the hypothesis.
    distances = {0: [float(used // 2) for used in range(len(hypothesis) + 1)]}
    moves = []
    for arc, form, share in zip(arcs, forms, shares, strict=True):
        before, insertion = distances[arc.source], _INSERTION_COST * bool(form)
        row, made = [before[0] + insertion], bytearray([_INSERTS])
        for used, word in enumerate(hypothesis):
            distance, move = before[used] + (form != word), _FILLS
            if (inserted := before[used + 1] + insertion) < distance:
                distance, move = inserted, _INSERTS
            if (deleted := row[-1] + bool(word)) < distance:
                distance, move = deleted, _DELETES
            row.append(distance)
            made.append(move)
        so_far = distances.get(arc.target) or [0.0] * len(row)
        distances[arc.target] = [old + share * new for old, new in zip(so_far, row, strict=True)]
        moves.append(made)
    return moves


def _candidates(slot: _Slot, lattice: Lattice) -> list[Candidate]:
    """A slot's words, likeliest first. The probability that is left goes to the empty word."""
    found = []
    for form, masses in slot.items():
        if form and (total := sum(masses.values())) >= _NEGLIGIBLE:
            start = end = None
            if lattice.times:
                spans = [(seconds_of(lattice.arcs[n], lattice.times), m) for n, m in masses.items()]
                start, end = (
                    round(sum(span[side] * mass for span, mass in spans) / total, COST_DECIMALS)
                    for side in (0, 1)
                )
            found.append(Candidate(form, min(1.0, total), start, end))
    if (rest := 1 - sum(candidate.posterior for candidate in found)) >= _NEGLIGIBLE:
        found.append(Candidate("", rest))
    return sorted(found, key=lambda candidate: (-candidate.posterior, candidate.form))
