"""The local grammars' matches, laid over a sentence's literal words."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from fst_pipe.lattice import Arc, Kind, Lattice, paths
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.lattice.fragment import Fragment
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.families import Match, details
from fst_pipe.stages.tokens.model import Tokens


def overlay(
    lattice: Lattice, tokens: Tokens, states: Sequence[int], read: Callable[[str], Fragment]
) -> Lattice:
    """`states` gives the state before each token, and `read` the readings of a word."""

    def arcs_of(match: Match) -> Iterator[Arc]:
        source, target = states[match.start], states[match.end]
        start, end = tokens.starts[match.start], tokens.ends[match.end - 1]
        name, form = match.family.name, match.family.special_word
        if match.family.role == "entity":
            fields = details(match.family, match.value)
            yield Arc(source, target, form, start, end, match.cost, "entity", name, **fields)
        elif match.family.role == "rewrite" and match.value:
            fragment = read(match.value)
            whole = [arc for arc in fragment.arcs if arc[:2] == (0, fragment.final)]
            cheapest = min((arc.cost for arc in whole), default=0.0)
            for arc in whole:
                total = round(match.cost + arc.cost - cheapest, COST_DECIMALS)
                changed: Kind = "variant" if arc.kind == "word" else arc.kind
                yield Arc(source, target, arc.form, start, end, total, changed, name)

    winning = [arc for match in tokens.winners for arc in arcs_of(match)]
    losing = [arc for match in tokens.alternatives for arc in arcs_of(match)]
    # Digits and signs have no better literal reading than the match that they make.
    explained = {arc[:2] for arc in winning + losing if arc.kind == "entity"}
    literal = [
        arc
        for arc in lattice.arcs
        if arc[6] != "unknown"
        or arc[:2] not in explained
        or any(map(str.isalpha, lattice.surface(arc.start, arc.end)))
    ]
    # A sentence that is skipped from end to end keeps its words.
    everything = 0, len(tokens.texts)
    skips = [m for m in tokens.winners if m.family.role == "skip" and m[:2] != everything]
    tolled = [match for match in tokens.winners if match.family.role != "skip"] + skips
    arcs = (
        _tolled(literal + losing, [states[match.start] for match in tolled], states[-1]) + winning
    )
    if skips:
        arcs += _stretched(arcs, skips, states, tokens)
    lattice.arcs = paths.without_duplicates(arcs)
    return lattice


def _tolled(arcs: list[Arc], toll_states: list[int], final: int) -> list[Arc]:
    """Charge every arc that leaves or jumps over a toll state: each path does so just once."""
    tolls = [0] * (final + 1)
    for state in toll_states:
        tolls[state + 1] = 1
    passed = list(accumulate(tolls))
    return [
        arc._replace(cost=round(arc.cost + costs.LITERAL * crossed, COST_DECIMALS))
        if (crossed := passed[arc[1]] - passed[arc[0]])
        else arc
        for arc in arcs
    ]


def _stretched(
    arcs: list[Arc], skips: list[Match], states: Sequence[int], tokens: Tokens
) -> list[Arc]:
    """A lattice has no empty arc, so the next word stretches over what is skipped.

    At the end of a sentence, the word before does.
    """
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.source].append(arc)
    stretched = []
    for match in reversed(skips):
        source, target = states[match.start], states[match.end]
        if target < states[-1]:
            start = tokens.starts[match.start]
            longer = [arc._replace(source=source, start=start) for arc in leaving[target]]
        else:
            end = tokens.ends[match.end - 1]
            longer = [arc._replace(target=target, end=end) for arc in arcs if arc.target == source]
        for arc in longer:
            cost = round(arc.cost + match.cost, COST_DECIMALS)
            stretched.append(arc._replace(cost=cost, rule=match.family.name))
            leaving[arc.source].append(stretched[-1])
    return stretched
