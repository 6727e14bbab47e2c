"""Endings that are words of their own, on any word of the lexicon: `trata-se` is `trata se`."""

import pynini
from pynini.lib.pynutil import delete

from ..build import Build, Parts
from ..strings import costing, labels_of, mapping, minimal, one_of
from .agglutinates import listed_agglutinates
from .dictionary import DICTIONARY_WORDS
from .enclitics import WHOLE

ENDINGS = "endings.tsv"


def split_endings(build: Build) -> Parts:
    """The agglutinates, with a split for each form that is a word and one of the endings."""
    rows = build.rows(ENDINGS) if build.path(ENDINGS).exists() else []
    for row in rows:
        if not row[1]:
            raise row.error("give an ending, and the words that it stands for")
    if not rows:
        return {}
    listed, words = build.rows("agglutinates.tsv"), build.fst(DICTIONARY_WORDS)
    endings = one_of(row[0] for row in rows)
    anything = one_of(labels_of(words) | labels_of(endings)).star
    # A word may change before an ending, and then stand nowhere else: `fazê-lo`.
    bound = pynini.project(words @ (anything + delete(endings)), "output")
    hosts = minimal((words | bound) @ one_of(labels_of(words) - {"-"}).plus)
    tails = mapping((row[0], " " + row[1]) for row in rows) | costing(endings, WHOLE)
    # A hyphen shows the ending on any word. Without one, the dictionary must have the form.
    allowed = anything + "-" + anything
    if any("-" not in row[0] for row in rows):
        allowed |= words
    allowed = minimal(allowed) - one_of(row[0] for row in listed)
    return {
        "agglutinates": pynini.rmepsilon(allowed @ (hosts + tails) | listed_agglutinates(listed))
    }
