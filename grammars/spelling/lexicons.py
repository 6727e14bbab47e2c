"""The lexicon as the speller searches it: without case, and from either end."""

from collections.abc import Iterable
from itertools import permutations

import pynini
import pywrapfst

from fst_pipe.stages.spelling.model import Settings

from ..build import Parts
from ..build.context import mutable
from ..strings import costing, mapping, minimal, one_of

_LOWER_CASE = [
    (code, ord(lower))
    for code in range(0x2000)
    if len(lower := chr(code).lower()) == 1 and lower != chr(code)
]


def lexicon_parts(lexicon: pynini.Fst, agglutinates: pynini.Fst, settings: Settings) -> Parts:
    """Every part of a bundle that must be made again when its lexicon changes.

    The lexicon may be cyclic and non-deterministic. Its epsilon arcs are kept, so parts that they
    join (a compound's stems, a verb and its clitics) are not multiplied out.
    """
    words = lexicon.copy()
    if settings.agglutinate_cost is not None:
        words |= costing(pynini.project(agglutinates, "input"), settings.agglutinate_cost)
    words.relabel_pairs(ipairs=_LOWER_CASE)
    # Without weights the reversed automaton is small; what it finds is weighted by `words`.
    spellings = pynini.arcmap(pynini.project(words, "input"), map_type="rmweight")
    mirrored = pynini.determinize(pynini.reverse(spellings))
    return {"spelling/lexicon": words, "spelling/reversed": mirrored.minimize()}


def neighbours(words: Iterable[str], lexicon: pywrapfst.Fst, letters: str) -> pynini.Fst:
    """The strings that `lexicon` reads and that are one plain edit away from any of `words`."""
    pairs = list(permutations(letters, 2))
    edit = mapping(
        [
            *pairs,
            *((letter, "") for letter in letters),
            *(("", letter) for letter in letters),
            *((a + b, b + a) for a, b in pairs),
        ]
    )
    kept = one_of(letters).star
    slips = (one_of(words) @ (kept + edit + kept).optimize()).project("output").arcsort("olabel")
    known = pywrapfst.compose(slips, lexicon).project("input")
    return minimal(mutable(pywrapfst.arcmap(known, map_type="rmweight")))
