"""The words and names of Grammalecte's dictionary that the Lefff and the DELA predate."""

import re

from ..build import Build, Parts
from ..hunspell.selections import Dictionary
from ..strings import inputs, minimal, one_of
from ..words.acceptors import strings
from ..words.cspell import read_trie
from ..words.frequencies import UNLISTED, Frequencies
from ..words.known_words import ACCEPTED_SPELLINGS, RARER_WORDS, KnownWords

# Shorter stems are mostly symbols and units. The other lists write a ligature as two letters.
_PLAIN_STEM = re.compile(r"[A-Za-zÀ-ÅÇ-Öà-åç-öù-ÿ-]{4,}")
# A cost, −ln p. A rarer stem is more likely to hide a misspelling than to be meant.
_RAREST_STEM = 18.5
# A form that costs more than `_RARE` is mostly a slip, if a word an edit away costs this much less.
_RARE = 13.5
_FAR_COMMONER = 5.0


def grammalecte(build: Build) -> Parts:
    dictionary = _dictionary(build)
    frequencies = Frequencies(build)
    known = KnownWords(build, frequencies)
    entries = (
        entry
        for entry in dictionary.words()
        if _PLAIN_STEM.fullmatch(entry.stem)
        and entry.stem not in known
        and frequencies.cost(entry.stem) <= _RAREST_STEM
    )
    forms, doubtful = {}, []
    for form in strings(dictionary.forms(entries)):
        cost, twin = frequencies.cost(form), known.twin_cost(form)
        # `Rene` is more often `René`, and `Pre` `pré`, than the name that is spelt so.
        if form in known or (twin <= cost and twin < UNLISTED):
            continue
        if form[0].isupper() or cost <= _RARE or known.neighbours_lead(form) < _FAR_COMMONER:
            forms[form] = cost
        else:
            doubtful.append(form)
    return known.extended(forms, doubtful)


def reformed_spellings(build: Build) -> Parts:
    """The spellings of 1990, and the dictionary's words that are too rare for the lexicon."""
    [trie] = build.source("french-1990").read("package/fr-reforme1990.trie.gz")
    plain = one_of(filter(str.islower, map(chr, range(0x180)))).plus.optimize()
    dictionary = _dictionary(build)
    classical = minimal(dictionary.forms(dictionary.words()) @ plain)
    listed = inputs(build.fst("lexicon"))
    reformed = minimal(minimal(read_trie(trie) @ plain) - classical) - listed
    known = KnownWords(build, Frequencies(build))
    return {
        ACCEPTED_SPELLINGS: strings(reformed),
        RARER_WORDS: known.new_among(strings(classical - listed)),
    }


def _dictionary(build: Build) -> Dictionary:
    """Its prefixes, which make elisions and units, are left out."""
    return Dictionary.read(build, "hunspell-fr", "fr_FR/fr_FR", prefixes=False)
