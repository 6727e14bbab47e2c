"""The rules of speech on plain text: `$21` to `twenty one dollars`, and back.

The spoken direction stays a cascade. Composed, it would hold a copy of the numbers for each
currency and unit: over 200 MB in French.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

import pynini
import pywrapfst
from pynini.lib.pynutil import delete

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.speech import SPOKEN, WRITTEN

from ..alphabet import alphabet
from ..speech.costs import BARRED
from ..speech.labels import CLOSE, KEEP, OPEN
from ..strings import labels_of, mapping, one_of
from .plain import standing_alone

DESCRIPTIONS = {
    "SPOKEN": "A figure, sign or abbreviation to its readings; compose with SPOKEN_WORDS.",
    "SPOKEN_DATE": "As SPOKEN, for a text that is known to be a date.",
    "SPOKEN_TIME": "As SPOKEN, for a text that is known to be a time.",
    "SPOKEN_WORDS": "Says the numbers in what SPOKEN writes, and copies its words.",
    "WRITTEN": "The words of one number, date, amount or the like, in lower case, to its figures.",
}
# The families that are also exported alone, each with the fact that its user vouches for.
_KNOWN = {"dates": "date", "times": "time"}
# These are usual in figures and transcripts, and the rules know them by another character.
_TYPOGRAPHIC = "\u202f’"


def speech_fsts(bundle: Bundle) -> Iterator[tuple[str, pynini.Fst]]:
    """Each FST by its name. A language without a speech.toml has none."""
    if SPOKEN not in bundle.data:
        return
    spoken, written = _Direction(bundle, SPOKEN), _Direction(bundle, WRITTEN)
    yield "SPOKEN", _reading_text(spoken.rules(spoken.families))
    for family, fact in _KNOWN.items():
        if family in spoken.families:
            yield f"SPOKEN_{fact.upper()}", _reading_text(spoken.rules([family], fact))
    words = spoken.numbers()
    without_last_space = one_of(labels_of(pynini.invert(words))).star + delete(" ")
    yield "SPOKEN_WORDS", (words @ without_last_space.optimize()).arcsort("ilabel")
    yield "WRITTEN", _reading_text(written.numbers() @ written.rules(written.families))


class _Direction:
    """A direction's FSTs, with their conditions settled as where no region is named."""

    def __init__(self, bundle: Bundle, part: str) -> None:
        self._bundle = bundle
        self._part = part
        self._data: Mapping[str, Any] = bundle.data[part]
        self.families: list[str] = self._data["families"]

    def numbers(self) -> pynini.Fst:
        return _plain(self._bundle.fst(self._data["numbers"]), self._costs(()), edges="")

    def rules(self, families: Collection[str], *facts: str) -> pynini.Fst:
        stored = (self._bundle.fst(f"{self._part}/{family}") for family in families)
        plain = (_plain(fst, self._costs(facts), edges=OPEN + CLOSE) for fst in stored)
        return pynini.union(pynini.Fst(), *plain)

    def _costs(self, facts: Collection[str]) -> dict[int, float]:
        """What each marker costs. A rule that keeps its text has nothing to write."""
        held = {*self._data["facts"][""], *facts}
        conditions = enumerate(self._data["conditions"], ord(KEEP) + 1)
        costs = {at: cost * ((fact in held) != wanted) for at, (fact, wanted, cost) in conditions}
        return costs | {ord(OPEN): 0, ord(CLOSE): 0, ord(KEEP): BARRED}


def _plain(fst: pywrapfst.Fst, costs: Mapping[int, float], edges: str) -> pynini.Fst:
    """The paths that read a match which stands alone, with costs in place of their markers."""

    def arcs(arc: pywrapfst.Arc, is_inside: bool) -> Iterator[tuple[int, int, float]]:
        if (cost := costs.get(arc.olabel, 0)) < BARRED:
            written = 0 if arc.olabel in costs else arc.olabel
            yield arc.ilabel if is_inside else 0, written, float(arc.weight) + cost

    return standing_alone(fst, edges, arcs)


def _reading_text(fst: pynini.Fst) -> pynini.Fst:
    typed = mapping((char, alphabet().label_of(char)) for char in _TYPOGRAPHIC)
    text = (one_of(labels_of(fst)) | typed).star.optimize()
    return pynini.arcsort(pynini.compose(text, fst), "ilabel")
