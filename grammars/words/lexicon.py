"""The lexicon: an acceptor of every form that one token can spell, weighted by −ln p."""

from collections.abc import Iterable

import pynini

from fst_pipe.text.tables import Row

from ..build import Build, Parts
from ..strings import minimal
from .word_list import weighted_words

# A word listed without a cost counts as one in a million: known, but no magnet for corrections.
ADDED_WORD = 14.0


def lexicon(build: Build) -> Parts:
    """The imported word list, with the forms of words.tsv and abbreviations.tsv."""
    words = pynini.union(
        build.fst("_word_list"),
        added_words(build.rows("words.tsv")),
        abbreviated_words(build.rows("abbreviations.tsv")),
    )
    return {"lexicon": minimal(words)}


def added_words(rows: Iterable[Row]) -> pynini.Fst:
    """Rows of a form and, optionally, its cost."""
    return weighted_words({row[0]: row.number(1, default=ADDED_WORD) for row in rows})


def abbreviated_words(rows: Iterable[Row]) -> pynini.Fst:
    """Rows that start with an abbreviation, whose spaces may be left out."""
    forms = (form for row in rows for form in (row[0], row[0].replace(" ", "")))
    return weighted_words(dict.fromkeys(forms, ADDED_WORD))
