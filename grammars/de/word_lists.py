"""The German and Austrian Hunspell dictionaries, weighted by wordfreq.

Swiss spelling and the spelling before 1996 are read as variants: see typography.tsv.
"""

from ..build import Build, Parts
from ..words.acceptors import RAREST_COUNTED, weighted_by_frequency
from ..words.frequencies import Frequencies
from ..words.hunspell import Dictionary
from .compounding import compounding


def igerman98(build: Build) -> Parts:
    dictionary = Dictionary.read(build, "hunspell-de", "de/de_DE", "de/de_AT")
    frequencies = Frequencies(build)
    possible, rebuilt = compounding(dictionary, frequencies)
    # Rare compounds are most of the dictionary. Leaving them to the rule halves the lexicon.
    listed = dictionary.forms(
        entry
        for entry in dictionary.words()
        if entry not in rebuilt or frequencies.cost(entry.stem) <= RAREST_COUNTED
    )
    return weighted_by_frequency(listed, frequencies, possible) | {"_possible_compounds": possible}
