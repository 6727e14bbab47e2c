"""The commonest words of many languages, which show a foreign word or a foreign sentence."""

from itertools import islice
from typing import Any

from ..build import Build, Parts
from ..strings import weighted_words
from ..words.frequencies import Frequencies

WORDS = "ranker/words/languages"
FOREIGN = "ranker/foreign"
_FIRST_LANGUAGE = 0xE100

# A sentence is foreign if its words are cheaper in another language by this much. Two common words
# are enough, and one is not.
_MARGIN = 8.0
# No word costs more than this in any language, so that rare words decide nothing.
_UNLISTED = 14.0
# The evidence of each word for a language that has no list: it takes two unknown words in three.
_UNKNOWN_WORD = 2.5
_KNOWN_WORD = -2.5


def languages(build: Build) -> Parts:
    """An acceptor of each word followed by its language's label, at its cost there."""
    sizes = _other_languages(build)
    costs = {
        word + label: round(cost)
        for code, label in labels_of_languages(build).items()
        for word, cost in islice(Frequencies(build, code).listed.items(), sizes[code])
        if word.isalpha()
    }
    return {WORDS: weighted_words(costs), FOREIGN: foreign_settings(list(sizes))}


def foreign_settings(codes: list[str]) -> dict[str, Any]:
    return {
        "words": WORDS,
        "first_language": _FIRST_LANGUAGE,
        "languages": codes,
        "unlisted": _UNLISTED,
        "margin": _MARGIN,
        "unknown_word": _UNKNOWN_WORD,
        "known_word": _KNOWN_WORD,
    }


def _other_languages(build: Build) -> dict[str, int]:
    """How many words are taken from each."""
    sizes: dict[str, int] = build.toml("other_languages.toml")
    return {code: size for code, size in sizes.items() if code != build.lang}


def labels_of_languages(build: Build) -> dict[str, str]:
    numbered = enumerate(_other_languages(build), _FIRST_LANGUAGE)
    return {code: chr(label) for label, code in numbered}
