"""Small FSTs from plain text, in which brackets and backslashes are just characters."""

from collections.abc import Iterable, Mapping

import pynini
import pywrapfst
from pywrapfst import I_DETERMINISTIC, NO_EPSILONS


def text(string: str) -> pynini.Fst:
    return pynini.accep(pynini.escape(string), token_type="utf8")


def one_of(strings: Iterable[str]) -> pynini.Fst:
    """An acceptor of any of the strings; given a string, of any of its characters."""
    escaped = map(pynini.escape, strings)
    tree = pynini.string_map(escaped, input_token_type="utf8", output_token_type="utf8")
    tree.minimize()
    return tree


def weighted_words(costs: Mapping[str, float]) -> pynini.Fst:
    """A minimal acceptor of the words, each at its cost."""
    entries = [(pynini.escape(form), str(cost)) for form, cost in sorted(costs.items())]
    tree = pynini.string_map(
        ((form, form, cost) for form, cost in entries),
        input_token_type="utf8",
        output_token_type="utf8",
    )
    tree.minimize()
    return tree


def mapping(pairs: Mapping[str, str] | Iterable[tuple[str, str]]) -> pynini.Fst:
    items = pairs.items() if isinstance(pairs, Mapping) else pairs
    escaped = [(pynini.escape(source), pynini.escape(target)) for source, target in items]
    fst = pynini.string_map(escaped, input_token_type="utf8", output_token_type="utf8")
    return fst.optimize()


def costing(fst: pynini.FstLike, cost: float) -> pynini.Fst:
    return pynini.accep("", weight=cost) + fst


def minimal(acceptor: pynini.Fst) -> pynini.Fst:
    """The smallest deterministic acceptor. `optimize` does not promise that of a weighted one."""
    fst = acceptor.copy().connect() if _has(acceptor, NO_EPSILONS) else pynini.rmepsilon(acceptor)
    deterministic: pynini.Fst = fst if _has(fst, I_DETERMINISTIC) else pynini.determinize(fst)
    deterministic.minimize()
    return deterministic


def _has(fst: pynini.Fst, quality: pywrapfst.FstProperties) -> bool:
    return bool(fst.properties(quality, True) == quality)


def compact(transducer: pynini.Fst) -> pynini.Fst:
    """A small equivalent that writes each label at the same place, which `optimize` may not."""
    encoder = pywrapfst.EncodeMapper(transducer.arc_type(), encode_labels=True, encode_weights=True)
    small = minimal(pynini.rmepsilon(transducer).encode(encoder))
    return pynini.rmepsilon(small.decode(encoder))


def labels_of(fst: pywrapfst.Fst) -> set[str]:
    """The characters that an FST reads."""
    return {chr(arc.ilabel) for state in fst.states() for arc in fst.arcs(state) if arc.ilabel}
