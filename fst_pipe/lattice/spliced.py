"""A lattice whose arcs are made only if they are asked for.

Making an object for every arc is slow, and the JSON writer can do without.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import fields
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple, Self

from fst_pipe.lattice.arc import Arc, Span
from fst_pipe.lattice.fragment import Fragment
from fst_pipe.lattice.model import Lattice

# Arc's own constructor is a Python function, and this runs for every arc.
_new = tuple.__new__


class Splice(NamedTuple):
    """Fragments end to end, each at a state and an offset, and sorted arcs that span several."""

    fragments: Sequence[Fragment]
    states: Sequence[int]
    offsets: Sequence[int]
    bridges: Sequence[Arc]

    def arcs(self) -> list[Arc]:
        arcs = [
            _new(Arc, (state + arc[0], state + arc[1], arc[2], at + arc[3], at + arc[4]) + arc[5:])  # noqa: RUF005
            for fragment, state, at in zip(self.fragments, self.states, self.offsets, strict=False)
            for arc in fragment.arcs
        ]
        return sorted(arcs + list(self.bridges)) if self.bridges else arcs

    def indices(self) -> tuple[list[int], list[int]]:
        """Where the bridges stand in `arcs()`, and the best path if no bridge is on it."""
        firsts = list(accumulate([fragment.size for fragment in self.fragments], initial=0))
        best = [
            first + index
            for fragment, first in zip(self.fragments, firsts, strict=False)
            for index in fragment.best
        ]
        if not self.bridges:
            return [], best
        # A bridge goes further than any arc of the fragment that it leaves, so it sorts after.
        places = []
        for bridge in self.bridges:
            number = bisect_right(self.states, bridge[0]) - 1
            following = (bridge[0] - self.states[number] + 1,)
            places.append(firsts[number] + bisect_right(self.fragments[number].arcs, following))
        shifted = [index + bisect_right(places, index) for index in best]
        return [place + before for before, place in enumerate(places)], shifted


class SplicedLattice(Lattice):
    """A splice stands for the arcs until they are used. None of its bridges is on the best path."""

    _splice: Splice

    @classmethod
    def of(cls, lang: str, span: Span, text: str, tokens: list[Span], splice: Splice) -> Self:
        lattice = cls("", lang, *span, text, tokens, [])
        del lattice.arcs
        lattice._splice = splice
        return lattice

    @property
    def splice(self) -> Splice | None:
        """None once the arcs exist, since they may have been changed."""
        return None if "arcs" in vars(self) else self._splice

    @cached_property
    def arcs(self) -> list[Arc]:  # type: ignore[override]
        return self._splice.arcs()

    def __reduce__(self) -> tuple[Any, ...]:
        return Lattice, tuple(getattr(self, field.name) for field in fields(self))
