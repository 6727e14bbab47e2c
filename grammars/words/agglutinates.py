"""Agglutinates: a transducer from a form to the words that it stands for, `du` to `de le`."""

import math
from collections import defaultdict
from collections.abc import Iterable

import pynini

from fst_pipe.reading.tables import Row

from ..build import Build, Parts
from ..strings import costing, mapping

# However sure the splits are, the word whole keeps this share, and so stays in the lattice.
_LEAST_SHARE = 0.02


def agglutinates(build: Build) -> Parts:
    return {"agglutinates": listed_agglutinates(build.rows("agglutinates.tsv"))}


def listed_agglutinates(rows: Iterable[Row]) -> pynini.Fst:
    """Compile rows of a form, its parts, and the share of the form's uses that have those parts."""
    shares: dict[str, dict[str, float]] = defaultdict(dict)
    for row in rows:
        if len(row[1].split()) < 2 or not 0 < row.number(2) <= 1:
            raise row.error("give a form, two parts or more, and a share above 0 and up to 1")
        shares[row[0]][row[1]] = row.number(2)
    readings = pynini.Fst()
    for form, splits in shares.items():
        splits[form] = max(_LEAST_SHARE, 1 - sum(splits.values()))
        likeliest = max(splits.values())
        for reading, share in splits.items():
            readings |= costing(mapping({form: reading}), math.log(likeliest / share))
    return readings.optimize()
