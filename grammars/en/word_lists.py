"""The American and British Hunspell dictionaries, weighted by wordfreq."""

import pynini
from pynini.lib.pynutil import delete

from ..build import Build, Parts
from ..strings import minimal
from ..words.acceptors import any_text, rewritten, weighted_by_frequency
from ..words.frequencies import Frequencies
from ..words.hunspell import Dictionary


def american_and_british(build: Build) -> Parts:
    forms = pynini.Fst()
    for source, name in (("hunspell-en-us", "en/en_US"), ("hunspell-en-gb", "en/en_GB")):
        dictionary = Dictionary.read(build, source, name)
        # `'s` is a token of its own.
        forms |= dictionary.forms(e for e in dictionary.words() if not e.stem.endswith("'s"))
    forms = minimal(forms)
    # Hyphenated words close up with use, sooner than dictionaries say: `well-being`, `wellbeing`.
    closed_up = rewritten(forms, any_text() + delete("-") + any_text())
    return weighted_by_frequency(forms, Frequencies(build), closed_up)
