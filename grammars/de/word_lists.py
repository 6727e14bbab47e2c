"""The German and Austrian Hunspell dictionaries, weighted by wordfreq.

Swiss spelling and the spelling before 1996 are read as variants: see typography.tsv.
"""

import pynini

from ..build import Build, Parts
from ..hunspell.selections import Dictionary, with_flags
from ..hunspell.word_file import Entry
from ..strings import costing, minimal, one_of
from ..words.acceptors import RAREST_COUNTED, any_text, weighted_by_frequency
from ..words.frequencies import UNLISTED, Frequencies
from .compounding import compounding

# The dictionary's flag for the present tense of a regular verb.
_VERB = "I"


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
    # wordfreq ignores case, and would make `KollegIn` as common as `Kollegin`.
    inclusive = minimal(listed @ (any_text() + one_of(["In", "Innen"])).optimize())
    parts = weighted_by_frequency(listed - inclusive, frequencies, possible | _clipped(dictionary))
    parts["_word_list"] |= costing(inclusive | _after_figures(build, dictionary), UNLISTED)
    return parts | {"_possible_compounds": possible}


def _clipped(dictionary: Dictionary) -> pynini.Fst:
    """Verbs as speech clips them in the first person, `ich freu mich`, unless they spell a noun."""
    words = dictionary.words()
    nouns = {stem.lower() for stem, _ in words if stem.istitle()}
    verbs = (stem for stem, _ in with_flags(words, _VERB) if stem.endswith("en"))
    return one_of(sorted({verb.removesuffix("en") for verb in verbs} - nouns))


def _after_figures(build: Build, dictionary: Dictionary) -> pynini.Fst:
    """Words that start with a figure: `18-jährige`, `3fach`, `70er`."""
    endings = dictionary.forms(Entry(row[0], row[1]) for row in build.rows("after_figures.tsv"))
    return minimal(one_of("0123456789") ** (1, 4) + one_of("-").ques + endings)
