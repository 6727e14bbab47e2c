"""The American and British Hunspell dictionaries, weighted by wordfreq."""

import pynini

from ..build import Build, Parts
from ..strings import minimal
from ..words.acceptors import weighted_by_frequency
from ..words.frequencies import Frequencies
from ..words.hunspell import Dictionary


def american_and_british(build: Build) -> Parts:
    forms = pynini.Fst()
    for source, name in (("hunspell-en-us", "en/en_US"), ("hunspell-en-gb", "en/en_GB")):
        dictionary = Dictionary.read(build, source, name)
        # `'s` is a token of its own.
        forms |= dictionary.forms(e for e in dictionary.words() if not e.stem.endswith("'s"))
    return weighted_by_frequency(minimal(forms), Frequencies(build))
