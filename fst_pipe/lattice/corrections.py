"""The corrections on a best path, as changes to whole tokens of the text that was typed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fst_pipe.lattice.arc import COST_DECIMALS, Edit, Span
from fst_pipe.lattice.model import Lattice
from fst_pipe.lattice.surface import tokens_under

# A penalty larger than the cost of any reading, which keeps an arc off the best path.
_PROHIBITIVE = 10_000.0


def corrections(lattice: Lattice) -> Iterator[Edit]:
    """Yield the best path's edits, each widened to its tokens. Those that share a token are one."""
    for (start, end), edits in _by_tokens(lattice):
        text = edited(lattice, start, end, edits)
        if text != lattice.surface(start, end):
            yield Edit(start, end, text)


def edited(lattice: Lattice, start: int, end: int, edits: Iterable[Edit]) -> str:
    """The text between two offsets, after some edits that lie there, in order."""
    pieces: list[str] = []
    for edit in edits:
        pieces += lattice.surface(start, edit.start), edit.text
        start = edit.end
    return "".join(pieces) + lattice.surface(start, end)


def _by_tokens(lattice: Lattice) -> list[tuple[Span, list[Edit]]]:
    groups: list[tuple[Span, list[Edit]]] = []
    # The parts of an agglutinate repeat its edit.
    for edit in map(Edit._make, dict.fromkeys(lattice._as_packed().best_edits())):
        start, end = _tokens_touched(lattice, edit)
        if not groups or groups[-1][0][1] <= start:
            groups.append(((start, end), [edit]))
        elif groups[-1][1][-1].end <= edit.start:
            (start, before), edits = groups[-1]
            groups[-1] = (start, max(before, end)), [*edits, edit]
    return groups


def _tokens_touched(lattice: Lattice, edit: Edit) -> Span:
    """An edit that removes a gap also touches the token beyond it: `qu il`."""
    typed = lattice.surface(edit.start, edit.end)
    tokens = tokens_under(
        lattice, edit.start - typed[:1].isspace(), edit.end + typed[-1:].isspace()
    )
    if not tokens:
        return edit.start, edit.end
    return min(edit.start, lattice.tokens[tokens[0]][0]), max(
        edit.end, lattice.tokens[tokens[-1]][1]
    )


def margin(lattice: Lattice, start: int, end: int) -> float | None:
    """How much more the best path would cost with a stretch left as typed.

    It is None if that reading has been pruned.
    """
    barred = [
        arc._replace(cost=arc.cost + _PROHIBITIVE)
        if any(edit.start < end and start < edit.end for edit in arc.edits)
        else arc
        for arc in lattice.arcs
    ]
    typed, best = replace(lattice, arcs=barred).best(), lattice.best()
    excess = sum(arc.cost for arc in typed) - sum(arc.cost for arc in best)
    return round(excess, COST_DECIMALS) if excess < _PROHIBITIVE / 2 else None
