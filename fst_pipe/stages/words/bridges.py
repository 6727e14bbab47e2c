"""Compounds across tokens, composed once for each run of tokens that begins one."""

from collections.abc import Sequence
from typing import NamedTuple

from fst_pipe.lattice import Arc, paths
from fst_pipe.lattice.fragment import Fragment
from fst_pipe.memo import Memo
from fst_pipe.stages.tokens.model import Tokens
from fst_pipe.stages.words.compounds import Compounds, Partial, compound_arc, first_piece, word_of

_NOTHING: frozenset[str] = frozenset()


class Reading(Fragment):
    """A token's fragment, with its own compounds, and what it needs to join its neighbours'."""

    __slots__ = ("doubtful", "followers", "openings", "text", "unfinished")

    def __init__(self, text: str, arcs: list[Arc], compounds: Compounds) -> None:
        inner, unfinished = compounds.within(arcs, text)
        if inner:
            present = {arc[:3] for arc in arcs}
            arcs = paths.without_duplicates(arcs + [a for a in inner if a[:3] not in present])
        super().__init__(arcs)
        self.text = text
        self.unfinished = tuple(unfinished)
        self.followers = _followers(unfinished)
        self.openings = tuple([first_piece(word_of(arc, text)) for arc in arcs if not arc.source])
        # An unknown word in lower case may be half of a broken one.
        self.doubtful = arcs[0].kind != "word" and _is_unknown_word(text, arcs)


class _Run:
    """Two tokens or more that begin a compound. `ended` has those that end in the last."""

    __slots__ = ("ended", "followers", "unfinished")

    def __init__(self, ended: list[tuple[Partial, Arc]], unfinished: list[Partial]) -> None:
        self.ended = [
            (form, partial, last) for partial, last in ended for form in partial.prefix.complete
        ]
        self.unfinished = unfinished
        self.followers = _followers(unfinished)


class Found(NamedTuple):
    arcs: list[Arc]  # Sorted.
    may_win: bool  # One explains an unknown word; any other is dearer than its parts.


class Bridges:
    def __init__(self, compounds: Compounds) -> None:
        self._compounds = compounds
        self._runs = Memo(self._longer_run, capacity=50_000)

    def __call__(
        self, text: str, tokens: Tokens, readings: Sequence[Reading], states: Sequence[int]
    ) -> Found:
        """`states` has the state before each token of `text`."""
        linked = [
            index
            for index, (reading, following) in enumerate(zip(readings, readings[1:], strict=False))  # noqa: RUF007
            if reading.followers and not reading.followers.isdisjoint(following.openings)
        ]
        starts, origin = tokens.starts, tokens.starts[0]
        arcs, may_win = [], False
        for first in linked:
            run: Reading | _Run = readings[first]
            for last in range(first + 1, len(readings)):
                if run.followers.isdisjoint(readings[last].openings):
                    break
                run = self._runs[run, readings[last]]
                for form, partial, arc in run.ended:
                    between = states[first] + partial.source, states[last] + arc.target
                    start, end = starts[first] + partial.start, starts[last] + arc.end
                    typed = text[start - origin : end - origin]
                    arcs.append(compound_arc(form, partial, between, (start, end), typed))
                    may_win |= partial.explains
        return Found(paths.without_duplicates(arcs) if len(arcs) > 1 else arcs, may_win)

    def _longer_run(self, key: tuple[Reading | _Run, Reading]) -> _Run:
        run, reading = key
        return _Run(*self._compounds.advance(reading.arcs, reading.text, run.unfinished))


def _followers(unfinished: Sequence[Partial]) -> frozenset[str]:
    if len(unfinished) == 1:
        return unfinished[0].prefix.followers
    return _NOTHING.union(*(p.prefix.followers for p in unfinished)) if unfinished else _NOTHING


def _is_unknown_word(text: str, arcs: Sequence[Arc]) -> bool:
    return text.isalpha() and text.islower() and any(arc.kind == "unknown" for arc in arcs)
