"""The words that show the figure before them to be a count, and so no year."""

import pynini
from pynini.lib.pynutil import delete

from ..alphabet import alphabet
from ..build import Build
from ..strings import minimal, one_of
from .characters import blank
from .settings import Settings

# Shorter words that end like a plural are mostly grammatical.
_SHORTEST_PLURAL_STEM = 4


def plural(numbers: Settings) -> pynini.Fst:
    """A word that looks like a plural."""
    stem = one_of(alphabet().lower) ** _SHORTEST_PLURAL_STEM + one_of(alphabet().lower).star
    endings, others = one_of(numbers["plural_endings"]), one_of(numbers["not_plurals"])
    return pynini.difference(stem + endings, others)


def counted(build: Build) -> pynini.Fst:
    """What follows a count: a plural, a listed noun or a sign."""
    listed = Settings(build, "units.toml")["counted"]
    nouns = one_of([*listed, *(noun.capitalize() for noun in listed)])
    word = nouns | plural(Settings(build, "numbers.toml"))
    return delete(minimal(blank() + word | blank().ques + one_of("%€$£")))
