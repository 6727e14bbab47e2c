"""Figures that look like a date or a time, and that a neighbour shows to be a plain number."""

from pynini.lib.pynutil import delete

from ..build import Build, Parts
from ..family import family_parts
from .characters import digit, nonzero, phrases
from .numbers import NUMBER
from .settings import Settings
from .templates import Templates


def look_alikes(build: Build) -> Parts:
    templates = Templates(build, "look_alikes.toml")
    templates.slots |= {
        "label": phrases(Settings(build, "numbers.toml")["labels"]),
        "digits": delete(digit() ** (1, 5)),
        "four_digits": nonzero() + digit() ** 3,
    }
    return family_parts(NUMBER.part("look_alikes"), templates.patterns())
