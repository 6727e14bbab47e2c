"""Clitics and clipped words also read as the words that they stand for: `n't` as `not`.

An expansion does not see its neighbours, so `ca` has the alternative `can` wherever it stands.
"""

from ..build import Build, Parts
from ..strings import costing, mapping

# The word as written comes first, and its expansions stay well within the default threshold.
_EXPANSION = 1.0


def clitics(build: Build) -> Parts:
    readings = build.fst("agglutinates")
    for row in build.rows("expansions.tsv"):
        if not row[1]:
            raise row.error("give a form and the word that it stands for")
        readings |= costing(mapping({row[0]: row[1]}), row.number(2, default=_EXPANSION))
    return {"agglutinates": readings.optimize()}
