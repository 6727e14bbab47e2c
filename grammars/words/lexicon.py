"""The lexicon: an acceptor of every form that one token can spell, weighted by −ln p."""

from collections.abc import Iterable

import pynini

from fst_pipe.reading.tables import Row

from ..build import Build, Parts
from ..strings import minimal, text, weighted_words
from .costs import ADDED_WORD, COMMON_NAME_LEAD


def lexicon(build: Build) -> Parts:
    """The imported word list, with the forms of words.tsv, abbreviations.tsv and names.tsv."""
    imported = build.fst("_word_list")
    words = pynini.union(
        imported,
        _common_names(build.rows("names.tsv"), imported),
        _added_words(build.rows("words.tsv")),
        _abbreviated_words(build.rows("abbreviations.tsv")),
    )
    return {"lexicon": minimal(words)}


def _common_names(rows: Iterable[Row], imported: pynini.Fst) -> pynini.Fst:
    """The listed names that are also words in lower case, each a little cheaper than that word."""
    costs = {}
    for name in (name for row in rows for name in row[0].split()):
        twin = text(name.lower()) @ imported
        if twin.num_states():
            costs[name] = float(twin.paths().weight()) - COMMON_NAME_LEAD
    return weighted_words(costs)


def _added_words(rows: Iterable[Row]) -> pynini.Fst:
    """Rows of a form and, optionally, its cost."""
    return weighted_words({row[0]: row.number(1, default=ADDED_WORD) for row in rows})


def _abbreviated_words(rows: Iterable[Row]) -> pynini.Fst:
    """Rows that start with an abbreviation, whose spaces may be left out."""
    forms = (form for row in rows for form in (row[0], row[0].replace(" ", "")))
    return weighted_words(dict.fromkeys(forms, ADDED_WORD))
