"""Between Python strings and FSTs."""

from math import inf

import pynini
import pywrapfst


def acceptor(text: str) -> pynini.Fst:
    """The acceptor of exactly `text`, whose brackets and backslashes are plain characters."""
    # Label 0 is epsilon, so NUL stands as the replacement character.
    return pynini.accep(pynini.escape(text.replace("\0", "\ufffd")), token_type="utf8")


def outputs(fst: pywrapfst.MutableFst) -> dict[str, float]:
    """Each output of an acyclic FST, with its lowest cost."""
    costs: dict[str, float] = {}
    paths = pynini.Fst.from_pywrapfst(fst).paths(input_token_type="utf8", output_token_type="utf8")
    for _, output, weight in paths.items():
        costs[output] = min(float(weight), costs.get(output, inf))
    return costs


def cheapest_alignment(fst: pywrapfst.Fst) -> tuple[list[tuple[str, str]], float]:
    """What each arc of the cheapest path reads and writes, and the path's cost."""
    path = pynini.Fst.from_pywrapfst(pywrapfst.shortestpath(fst)).paths()
    labels = zip(path.ilabels(), path.olabels(), strict=True)
    return [(_char(read), _char(written)) for read, written in labels], float(path.weight())


def _char(label: int) -> str:
    return chr(label) if label else ""
