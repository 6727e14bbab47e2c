"""The word list of a language whose language.toml names a Hunspell dictionary."""

from pathlib import Path

import pynini

from ..build import Build, Parts
from ..hunspell.automata import Hunspell
from ..strings import costing, labels_of, mapping, minimal, one_of, unweighted, word_tree
from .acceptors import RAREST_COUNTED, strings
from .costs import PRODUCTIVE_COMPOUND
from .frequencies import UNLISTED, Frequencies
from .word_list import word_list

DICTIONARY_WORDS = "_dictionary_words"
_COMPOUNDS = "_possible_compounds"


def dictionary_of(build: Build) -> Hunspell:
    name = Path(build.toml("language.toml")["dictionary"])
    build.path(str(name.with_suffix(".aff")))
    return Hunspell(build.path(str(name)))


def dictionary_words(build: Build) -> Parts:
    """Its words, and those of its compounds that are common enough to have a cost of their own."""
    dictionary, frequencies = dictionary_of(build), Frequencies(build)
    words = dictionary.words
    listed = frequencies.listed.items()
    counted = word_tree((word, 0) for word, cost in listed if cost <= RAREST_COUNTED)
    common = _spellings(counted, words)
    compounds = dictionary.compounds(one_of(common))
    # The engine finds a phrase, or a word that the border rules cut, across its tokens.
    jointed = (dictionary.written(s) for s, _ in dictionary.entries if " " in s or "-" in s)
    phrases = strings(one_of(jointed) @ words)
    parts = word_list([*common, *_spellings(counted, compounds), *phrases], frequencies)
    # The lexicon marks affixes and special words with `_`.
    plain = one_of(labels_of(words) - set(" _")).star.optimize()
    parts["_word_list"] |= costing(words @ plain, UNLISTED)
    return parts | {DICTIONARY_WORDS: words, _COMPOUNDS: compounds}


def _spellings(folded: pynini.Fst, forms: pynini.Fst) -> list[str]:
    """The forms that are one of the `folded` words in some case."""
    unfolded = mapping((char.casefold(), char) for char in labels_of(forms)).star.optimize()
    found = pynini.project(folded @ unfolded @ forms, "output")
    return strings(minimal(unweighted(found)))


def productive_compounds(build: Build) -> Parts:
    """Add the compounds that a rule makes to the lexicon."""
    compounds = build.fst(_COMPOUNDS)
    if not compounds.num_states():
        return {}
    return {"lexicon": build.fst("lexicon") | costing(compounds, PRODUCTIVE_COMPOUND)}
