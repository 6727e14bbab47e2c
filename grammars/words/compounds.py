"""The acceptor of compounds, as the lexicon spells them: with spaces, hyphens and apostrophes."""

from collections.abc import Iterable

import pynini

from ..build import Build, Parts
from ..strings import minimal, one_of
from .compound_counts import compound_counts, marked_forms


def listed_compounds(build: Build) -> Parts:
    """The imported compounds. This step is separate, so that editing compounds.tsv is quick."""
    return {"_compounds": one_of(build.data("_compound_list"))}


def compounds(build: Build) -> Parts:
    added = [*own_compounds(build), *marked_compounds(build)]
    return {"compounds": with_compounds(build.fst("_compounds"), added)}


def marked_compounds(build: Build) -> dict[str, str]:
    """The headword of each form of the compounds that a treebank marks.

    The forms include those with an elided last word (`afin d'` for `afin de`), and inflected ones.
    """
    elided = build.toml("compounds.toml")["elided"]
    full = {short: word for word, short in elided.items()}
    headwords = {}
    for form in marked_forms(compound_counts(build)):
        opening, space, last = form.rpartition(" ")
        last = full.get(last, last)
        for word in last, elided.get(last, last):
            headwords[opening + space + word] = opening + space + last
    return headwords | dict(build.optional("_inflected_compounds"))


def own_compounds(build: Build) -> list[str]:
    return [row[0] for row in build.rows("compounds.tsv")]


def with_compounds(acceptor: pynini.Fst, forms: Iterable[str]) -> pynini.Fst:
    """The acceptor with more forms. It is deterministic, as the engine needs."""
    return minimal(acceptor | one_of(forms))
