"""Pronouns written as one word with their verb: `pedírselo`, `guardarla`."""

from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import insert

from ..build import Build, Parts
from ..strings import costing, inputs, minimal, one_of
from .agglutinates import listed_agglutinates

# A verb with its clitics reads as several words; the whole stays within the default threshold.
WHOLE = 3.0
# What a split costs if the form is more often a plain word: `fermati`, not `ferma` + `ti`.
DOUBTFUL = 4.0


def clitic(forms: Iterable[str]) -> pynini.Fst:
    """Any one of the clitics, with a space written before it."""
    return insert(" ") + one_of(forms)


def enclitics(build: Build) -> Parts:
    """The agglutinates, with the splits of `_enclitics` for forms that agglutinates.tsv lacks."""
    rows = build.rows("agglutinates.tsv")
    splits = build.fst("_enclitics")
    unlisted = minimal(inputs(splits) - one_of(row[0] for row in rows))
    sure = unlisted @ inputs(pynini.prune(splits, weight=DOUBTFUL / 2))
    readings = pynini.union(unlisted @ splits, costing(sure, WHOLE), listed_agglutinates(rows))
    return {"agglutinates": readings.optimize()}
