"""The acceptor of compounds, as the lexicon spells them: with spaces, hyphens and apostrophes."""

from collections.abc import Iterable

import pynini

from ..build import Build, Parts
from ..strings import minimal, one_of


def listed_compounds(build: Build) -> Parts:
    """Those of the imported word list, apart, so that editing compounds.tsv is quick."""
    return {"_compounds": one_of(build.data("_compound_list"))}


def compounds(build: Build) -> Parts:
    added = (row[0] for row in build.rows("compounds.tsv"))
    return {"compounds": with_compounds(build.fst("_compounds"), added)}


def with_compounds(acceptor: pynini.Fst, forms: Iterable[str]) -> pynini.Fst:
    """The result is deterministic, as the engine needs."""
    return minimal(acceptor | one_of(forms))
