"""Local grammars composed with the stretches of text that their gates let through."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import pywrapfst

from fst_pipe.bundle import Bundle
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.machines.strings import acceptor, cheapest_alignment
from fst_pipe.memo import Memo
from fst_pipe.stages.local_grammars import markers
from fst_pipe.stages.local_grammars.alphabet import CLASS_LABELS
from fst_pipe.stages.local_grammars.families import Family, Match
from fst_pipe.stages.local_grammars.gates import Gate
from fst_pipe.stages.local_grammars.scanner import BackwardScanner, PrefixScanner

# No match, with its context, is longer: this keeps the time linear.
WINDOW_LIMIT = 2_100
_PLACED = markers.OPEN, markers.CLOSE, markers.ONE_TOKEN, markers.UNCUT, markers.CUT, markers.GLUE


class _Reading(NamedTuple):
    """A match, in offsets of its window."""

    start: int
    end: int
    value: str
    cost: float
    one_token: bool
    token_edges: tuple[bool, tuple[int, ...], tuple[int, ...]]  # The last fields of a `Match`.


class Matcher:
    def __init__(
        self, bundle: Bundle, families: Sequence[Family], label_of: Callable[[str], str]
    ) -> None:
        self._families = families
        self._label_of = Memo(label_of, capacity=10_000).__getitem__
        backward = [Gate.backward(bundle, family) for family in families]
        forward = [Gate.forward(bundle, family) for family in families]
        self._backward = BackwardScanner(backward, self._label_of)
        self._forward = PrefixScanner(forward, self._label_of)
        self._transducers = Memo[int, pywrapfst.Fst](
            lambda which: bundle.fst(families[which].transducer), capacity=len(families)
        )
        self._readings = Memo(self._read, capacity=20_000)

    def find(self, text: str, origin: int = 0) -> list[Match]:
        """Every family's cheapest match in every window, with offsets counted from `origin`."""
        matches = []
        for start, accepting in self._backward.starts(text):
            at = start - origin
            for which in accepting:
                for end in self._forward.ends(text, start, start + WINDOW_LIMIT, which):
                    first, last, value, cost, whole, edges = self._readings[which, text[start:end]]
                    family, context = self._families[which], (at, end - origin)
                    matches.append(
                        Match(at + first, at + last, family, value, cost, whole, context, *edges)
                    )
        return matches

    def _read(self, key: tuple[int, str]) -> _Reading:
        which, window = key
        labels = acceptor("".join(map(self._label_of, window)))
        alignment, cost = cheapest_alignment(pywrapfst.compose(labels, self._transducers[which]))
        fields = [""] * len(markers.FIELDS)
        places: dict[str, list[int]] = {marker: [] for marker in _PLACED}
        field = read = 0
        for consumed, written in alignment:
            read += bool(consumed)
            if not written:
                continue
            if written in markers.FIELDS:
                field = markers.FIELDS.index(written)
                fields[field] = ""
            elif written in places:
                places[written].append(read)
            else:
                fields[field] += window[read - 1] if written in CLASS_LABELS else written
        start, end = places[markers.OPEN][-1], places[markers.CLOSE][-1]
        cuts = tuple(place - start for place in places[markers.CUT])
        glues = tuple(place - start for place in places[markers.GLUE])
        one_token = bool(places[markers.ONE_TOKEN])
        edges = bool(places[markers.UNCUT]), cuts, glues
        return _Reading(start, end, "".join(fields), round(cost, COST_DECIMALS), one_token, edges)
