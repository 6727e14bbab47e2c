"""Postal addresses. They differ by country, so all their patterns are in addresses.toml."""

from fst_pipe.engine.families import Family

from ..build import Build, Parts
from ..family import family_parts
from .templates import Templates


def addresses(build: Build) -> Parts:
    patterns = Templates(build, "addresses.toml").patterns()
    return family_parts(Family("address", "_ADDRESS"), patterns)
