"""The pieces of a rule, as transducers from written to spoken, for one of the two directions.

On the spoken side, a space follows every word. The written direction is inverted at the very end.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import pynini
from pynini.lib.pynutil import delete, insert

from ..alphabet import SPACES, alphabet
from ..entities.characters import accents_optional, caseless, space
from ..notation import NotationError
from ..strings import compact, costing, one_of, text
from . import costs
from .labels import JOINT, Conditions


@dataclass(frozen=True)
class Sides:
    """The side that is read takes any usual spelling. The other has one, or ranks them."""

    speaks: bool
    conditions: Conditions = field(default_factory=Conditions)

    def written(self, symbol: str) -> pynini.Fst:
        """One symbol of the written side. A small letter reads a capital too, unless quoted."""
        exact = symbol.strip("`") if symbol.startswith("`") else None
        if not self.speaks:
            return delete(text("" if symbol == "~" else exact or symbol))
        if symbol == "~" or symbol.isspace():
            return delete(space() ** (int(symbol != "~"), 2))
        labels = "".join(" " if char in SPACES else char for char in exact or symbol)
        if foreign := [char for char in labels if char not in alphabet().labels]:
            raise NotationError(f"{foreign[0]!r} is not in the alphabet. Add it to `signs`")
        return delete(text(labels)) if exact else caseless(delete(text(labels)))

    def spoken(self, words: str) -> pynini.Fst:
        """Some words of the spoken side. A `+` joins two."""
        spelt = "".join(
            JOINT if word == "+" else f"{word} " for word in words.replace("+", " + ").split()
        )
        if self.speaks:
            return insert(text(spelt))
        heard = text(spelt.lower().replace("-", " "))
        return insert(heard if spelt.isascii() or JOINT in spelt else _without_accents(heard))

    def among_written(self, spellings: Sequence[pynini.Fst]) -> pynini.Fst:
        """Any is read, and the first is written."""
        return pynini.union(pynini.Fst(), *(spellings if self.speaks else spellings[:1]))

    def among_spoken(self, readings: Iterable[pynini.Fst]) -> pynini.Fst:
        """Any is heard or said, and the earlier are more usual."""
        step = costs.LATER_CHOICE * self.speaks
        return pynini.union(
            pynini.Fst(), *(costing(each, rank * step) for rank, each in enumerate(readings))
        )

    def name(self, spellings: Iterable[str], said: str, heard: Iterable[str] = ()) -> pynini.Fst:
        """A table's entry, such as a unit. Its spellings are exact."""
        names = [said] if self.speaks else dict.fromkeys([said, *heard])
        written = self.among_written([self.written(f"`{each}`") for each in spellings])
        return written + pynini.union(*map(self.spoken, names))

    def marker(self, labels: str) -> pynini.Fst:
        """Labels for the kernel, which go on the side that is not read."""
        return insert(text(labels)) if self.speaks else delete(text(labels))

    def when(self, *conditions: tuple[str, bool, float]) -> pynini.Fst:
        labels = (self.conditions.label(f, wanted=w, cost=cost) for f, w, cost in conditions)
        return self.marker("".join(labels))

    def only_if(self, fact: str, *, wanted: bool = True) -> pynini.Fst:
        return self.when((fact, wanted, costs.BARRED))


def _without_accents(words: pynini.Fst) -> pynini.Fst:
    lenient = accents_optional(words @ one_of(alphabet().labels).star)
    return compact(pynini.project(lenient, "input"))
