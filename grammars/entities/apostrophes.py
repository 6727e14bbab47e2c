"""Words with an apostrophe for a letter or an accent: `singin'`, `arrivera'`, `ew'gen`.

Each is one token, read as the word in full, so that no correction leaves its apostrophe behind.
"""

from string import ascii_lowercase

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.engine.families import Family

from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Status
from ..strings import mapping, minimal, one_of, text, unweighted
from .characters import any_character, none_of
from .settings import Settings


def clipped_words(build: Build) -> Parts:
    data = Settings(build, "apostrophes.toml")
    words = pynini.Fst()
    if data["endings"]:
        words |= _with_clipped_ending(data["endings"], build.fst("lexicon"))
    for inner in data["inside"]:
        stem = one_of(alphabet().letters) + one_of(alphabet().lower).star + one_of(inner["before"])
        words |= stem + pynini.cross("'", inner["letter"]) + one_of(inner["after"])
    # An apostrophe before the word opens a quotation, which the one after it closes.
    edge = delete(none_of(alphabet().alphanumeric + "'"))
    family = Family("clipped", role="rewrite", status=Status.KNOWN)
    return family_parts(family, marked(edge, words, edge, one_token=True))


def _with_clipped_ending(endings: dict[str, str], lexicon: pynini.Fst) -> pynini.Fst:
    """Restores the ending of a word of the lexicon.

    It skips letters that are a word without the apostrophe, which may then close a quotation.
    """
    small = one_of(alphabet().lower)
    known = minimal(unweighted(lexicon) @ small.plus)
    restoring = (one_of(alphabet().letters) + small.plus + mapping(endings)).optimize()
    typed = minimal(pynini.project(restoring @ known, "input"))
    unambiguous = minimal(pynini.difference(typed, minimal(known + text("'"))))
    lowered = mapping((letter.upper(), letter) for letter in ascii_lowercase) + any_character().star
    return minimal(unambiguous | pynini.project(lowered @ unambiguous, "input")) @ restoring
