"""Helpers that build and shrink FSTs. Brackets and backslashes in strings are plain characters."""

from collections.abc import Iterable, Mapping

import pynini
import pywrapfst
from pywrapfst import I_DETERMINISTIC, NO_EPSILONS


def text(string: str) -> pynini.Fst:
    """Return an acceptor of exactly this string.

    Unlike `pynini.accep`, it takes `[`, `]` and a backslash as plain characters, so `text("[1]")`
    matches those three characters.
    """
    return pynini.accep(pynini.escape(string), token_type="utf8")


def one_of(strings: Iterable[str]) -> pynini.Fst:
    """Return an acceptor of any one of the strings.

    `one_of(["mg", "ml"])` matches either unit. Given a single string, it matches any one of its
    characters: `one_of("+-")` matches a sign. Brackets and backslashes are plain characters.
    """
    escaped = map(pynini.escape, strings)
    tree = pynini.string_map(escaped, input_token_type="utf8", output_token_type="utf8")
    tree.minimize()
    return tree


def weighted_words(costs: Mapping[str, float]) -> pynini.Fst:
    """A minimal acceptor of the words, each at its cost."""
    tree = word_tree(sorted(costs.items()))
    tree.minimize()
    return tree


def word_tree(costs: Iterable[tuple[str, float]]) -> pynini.Fst:
    """A prefix tree of the words, with each cost at its word's end."""
    escaped = ((pynini.escape(word), str(cost)) for word, cost in costs)
    entries = ((word, word, cost) for word, cost in escaped)
    return pynini.string_map(entries, input_token_type="utf8", output_token_type="utf8")


def mapping(pairs: Mapping[str, str] | Iterable[tuple[str, str]]) -> pynini.Fst:
    """A transducer from the first string of each pair to the second."""
    items = pairs.items() if isinstance(pairs, Mapping) else pairs
    escaped = [(pynini.escape(source), pynini.escape(target)) for source, target in items]
    fst = pynini.string_map(escaped, input_token_type="utf8", output_token_type="utf8")
    return fst.optimize()


def costing(fst: pynini.FstLike, cost: float) -> pynini.Fst:
    """The FST with `cost` added to every path."""
    return pynini.accep("", weight=cost) + fst


def unweighted(fst: pynini.Fst) -> pynini.Fst:
    return pynini.arcmap(fst, map_type="rmweight")


def inputs(transducer: pynini.Fst) -> pynini.Fst:
    """The minimal unweighted acceptor of what a transducer reads."""
    return minimal(unweighted(pynini.project(transducer, "input")))


def minimal(acceptor: pynini.Fst) -> pynini.Fst:
    """The smallest deterministic acceptor. `optimize` does not promise that of a weighted one."""
    is_epsilon_free = has_property(acceptor, NO_EPSILONS)
    fst: pynini.Fst = acceptor.copy().connect() if is_epsilon_free else pynini.rmepsilon(acceptor)
    if not has_property(fst, I_DETERMINISTIC):
        fst = pynini.determinize(fst)
    fst.minimize()
    return fst


def has_property(fst: pynini.Fst, wanted: pywrapfst.FstProperties) -> bool:
    return bool(fst.properties(wanted, True) == wanted)


def compact(transducer: pynini.Fst) -> pynini.Fst:
    """A small equivalent transducer. Unlike `optimize`, it moves no output label along its path."""
    encoder = pywrapfst.EncodeMapper(transducer.arc_type(), encode_labels=True, encode_weights=True)
    small = minimal(pynini.rmepsilon(transducer).encode(encoder))
    return pynini.rmepsilon(small.decode(encoder))


def labels_of(fst: pywrapfst.Fst) -> set[str]:
    """The characters that an FST reads."""
    return {chr(arc.ilabel) for state in fst.states() for arc in fst.arcs(state) if arc.ilabel}
