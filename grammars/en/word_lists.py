"""The American and British Hunspell dictionaries, weighted by wordfreq."""

from string import ascii_letters, ascii_uppercase

import pynini
from pynini.lib.pynutil import delete

from ..build import Build, Parts
from ..hunspell.selections import Dictionary
from ..strings import minimal, one_of, weighted_words
from ..words.acceptors import any_text, rewritten, strings, weighted_by_frequency
from ..words.frequencies import Frequencies
from ..words.known_words import RARER_WORDS, KnownWords

# The fewest and most letters after the capital. A longer name typed in lower case is far from other
# words, so spelling correction restores its capital.
_SHORT_NAME = (2, 3)
# Typed in lower case, a rarer name is more often a slip.
_RAREST_SHORT_NAME = 13.0
# What a name costs more in lower case, so that the name itself is the better correction.
_WITHOUT_CAPITAL = 4.0


def american_and_british(build: Build) -> Parts:
    forms = pynini.Fst()
    for source, name in (("hunspell-en-us", "en/en_US"), ("hunspell-en-gb", "en/en_GB")):
        dictionary = Dictionary.read(build, source, name)
        # `'s` is a token of its own.
        forms |= dictionary.forms(e for e in dictionary.words() if not e.stem.endswith("'s"))
    forms = minimal(forms)
    # Hyphenated words close up with use, sooner than dictionaries say: `well-being`, `wellbeing`.
    closed_up = rewritten(forms, any_text() + delete("-") + any_text())
    frequencies = Frequencies(build)
    parts = weighted_by_frequency(forms, frequencies, closed_up)
    parts["_word_list"] |= _names_in_lower_case(forms, frequencies)
    return parts


def _names_in_lower_case(forms: pynini.Fst, frequencies: Frequencies) -> pynini.Fst:
    """Short names and acronyms as the web types them: `tim` is no slip for `time`."""
    short = strings(forms @ (one_of(ascii_uppercase) + one_of(ascii_letters) ** _SHORT_NAME))
    costs = {name.lower(): frequencies.cost(name) for name in short}
    common = (name for name, cost in costs.items() if cost <= _RAREST_SHORT_NAME)
    return weighted_words({name: costs[name] + _WITHOUT_CAPITAL for name in common})


def regional_words(build: Build) -> Parts:
    """What the Canadian and Australian dictionaries add, and the rare words of word games."""
    [listed] = build.source("word-list").read("package/words.txt")
    words = listed.decode().split()
    for name in "en/en_CA", "en/en_AU":
        dictionary = Dictionary.read(build, "hunspell-en-regions", name)
        words += strings(dictionary.forms(dictionary.words()))
    return {RARER_WORDS: KnownWords(build, Frequencies(build)).new_among(set(words))}
