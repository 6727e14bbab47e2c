"""Abbreviations and initials keep their full stop."""

from fst_pipe.matching.alphabet import UPPER
from fst_pipe.matching.families import Family
from fst_pipe.matching.tag_alphabet import Status

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import one_of
from .characters import word_edge


def abbreviations(build: Build) -> Parts:
    listed = one_of(row[0] for row in build.rows("abbreviations.tsv"))
    initials = (one_of(UPPER) + ".").plus
    family = Family("abbreviation", role="token", status=Status.ABBREVIATION)
    return family_parts(family, marked(word_edge(), listed | initials, ""))
