"""The acoustic costs and the times of a speech recogniser's words."""

from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from fst_pipe.lattice import paths
from fst_pipe.lattice.arc import COST_DECIMALS, Arc
from fst_pipe.lattice.model import Lattice

# The kinds of arc that analysis adds beside a recogniser's words.
ADDED_KINDS = "entity", "compound", "part"
# Acoustic costs keep more decimals than other costs, since a writer divides them by a small scale.
ACOUSTIC_DECIMALS = 6
_UNSCALED_DECIMALS = 4
# The words under an added arc are looked for among this many of the cheapest word sequences.
_MOST_SEQUENCES = 8


class _Sequence(NamedTuple):
    """The totals of some consecutive words of a recogniser."""

    cost: float = 0.0
    acoustic: float = 0.0
    silence: float = 0.0  # After the last word.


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


def with_acoustics(lattice: Lattice) -> Lattice:
    """Give each arc that analysis added the acoustic cost and the silence of its words.

    An added arc does not record its words, but it costs a little more than they do. So they are
    taken to be the dearest sequence between its states that costs no more than it.
    """
    words = [arc for arc in lattice.arcs if arc.kind not in ADDED_KINDS]
    if not any(arc.acoustic or arc.silence for arc in words):
        return lattice
    # The parts of an agglutinate are a chain through states of their own.
    word_states = set(paths.used_states(words))
    next_state = {arc.source: arc.target for arc in lattice.arcs if arc.source not in word_states}
    sequences = cache(partial(_cheapest_sequences, words))
    # The first arc of a chain takes the acoustic cost, and hands the silence on to the last.
    silence_at: dict[int, float | None] = {}
    arcs = []
    for arc in lattice.arcs:
        if arc.kind in ADDED_KINDS and arc.acoustic is None and arc.silence is None:
            if arc.source in word_states:
                end = arc.target
                while end in next_state:
                    end = next_state[end]
                under = _dearest_within(sequences(arc.source, end), arc.cost)
                arc = arc._replace(acoustic=round(under.acoustic, ACOUSTIC_DECIMALS) or None)
                silence = under.silence or None
            else:
                silence = silence_at.get(arc.source)
            if arc.target in word_states:
                arc = arc._replace(silence=silence)
            else:
                silence_at[arc.target] = silence
        arcs.append(arc)
    return replace(lattice, arcs=arcs)


def _cheapest_sequences(words: list[Arc], source: int, target: int) -> list[_Sequence]:
    """The cheapest word sequences between two states, in order. If there is none, an empty one."""
    reached = {source: [_Sequence()]}
    for arc in paths.arcs_leaving(words, source, target):
        if arc.source in reached and arc.target <= target:
            longer = [
                _Sequence(cost + arc.cost, acoustic + (arc.acoustic or 0), arc.silence or 0)
                for cost, acoustic, _ in reached[arc.source]
            ]
            reached[arc.target] = sorted(reached.get(arc.target, []) + longer)[:_MOST_SEQUENCES]
    return reached.get(target, [_Sequence()])


def _dearest_within(sequences: list[_Sequence], cost: float) -> _Sequence:
    """The dearest sequence that costs no more than `cost`, or else the cheapest."""
    within = [sequence for sequence in sequences if sequence.cost <= cost + paths.TIE]
    return within[-1] if within else sequences[0]
