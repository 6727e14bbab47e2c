"""Says why a grammar matches a text, loses to another reading, or does not match."""

from collections.abc import Callable, Iterator, Sequence

from fst_pipe.engine.word_grammars import Attempt
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.paths import PathsThroughArcs
from fst_pipe.tools.workbench.examples import facts_of

_WORDS_SHOWN_AFTER = 3


def verdicts(lattice: Lattice, grammar: str) -> Iterator[str]:
    """A line for each match in a sentence. One that lies within a winner is left out."""
    won = [arc for arc in lattice.entities if arc.rule == grammar]
    for arc in won:
        yield f"matches {_described(arc, lattice)}"
    excess = PathsThroughArcs(lattice.arcs).excess
    matches = (index for index, arc in enumerate(lattice.arcs) if arc.rule == grammar)
    shown = list(won)
    for index in sorted(matches, key=excess.__getitem__):
        arc = lattice.arcs[index]
        if not any(each.start <= arc.start and arc.end <= each.end for each in shown):
            shown.append(arc)
            rivals = (
                each for each in lattice.best() if each.start < arc.end and arc.start < each.end
            )
            winner = " ".join(_named(each, lattice) for each in rivals)
            yield f"matches {_described(arc, lattice)}"
            yield f"  but loses by {excess[index]:.2f} to {winner}"


def failure(
    text: str, lattices: Sequence[Lattice], attempt: Attempt, expected: Callable[[], list[str]]
) -> Iterator[str]:
    """How far the best attempt got, and what it needed next."""
    read = f"“{text[attempt.start : attempt.end]}”"
    if attempt.is_ruled_out:
        yield f"no match: {read} would match, but `never` or a {{!...}} rules it out."
        return
    if attempt.start == attempt.end:
        yield "no match: no word here can start one."
    else:
        stop = _next(lattices, attempt.end)
        yield f"no match: the best attempt reads {read}, and stops at {stop}."
    if wanted := expected():
        yield f"  It expects: {', '.join(wanted)}"
    else:
        yield "  It reads all that it needs, but does not start and end with whole tokens."


def _next(lattices: Sequence[Lattice], offset: int) -> str:
    """The next words, and how they are read."""
    lattice = next((each for each in lattices if offset <= each.end), None)
    tokens = [token for token in lattice.tokens if token[1] > offset] if lattice else []
    if not (lattice and tokens):
        return "the end of the sentence"
    start, end = max(offset, tokens[0][0]), tokens[:_WORDS_SHOWN_AFTER][-1][1]
    readings = dict.fromkeys(arc.form for arc in lattice.arcs if arc.start == tokens[0][0])
    return (
        f"“{lattice.surface(start, end)}” (first read as {', '.join(readings) or 'part of a word'})"
    )


def _described(arc: Arc, lattice: Lattice) -> str:
    facts = facts_of(arc, lattice.surface(arc.start, arc.end))
    typed = facts.pop("match")
    return f"“{typed}”" + "".join(f"\n  {name}: {value}" for name, value in facts.items() if value)


def _named(arc: Arc, lattice: Lattice) -> str:
    if arc.kind != "entity":
        return arc.form
    return f"{arc.form} (“{lattice.surface(arc.start, arc.end)}”, grammar {arc.rule})"
