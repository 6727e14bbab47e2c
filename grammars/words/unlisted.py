"""Right words that a dictionary lacks. They are left alone, but stay out of the lexicon."""

import unicodedata
from collections import defaultdict

from fst_pipe import kernel

from ..build import Build, Parts
from .acceptors import RAREST_COUNTED
from .borrowing import Borrowing
from .frequencies import Frequencies
from .known_words import ACCEPTED_SPELLINGS, VOUCHED

# A misspelling is far rarer than its word. Another country's spelling costs at most this much more.
_OTHER_NORM = 2.5


def unlisted_words(build: Build) -> Parts:
    """English loans, and common spellings with another accent: `colónia` beside `colônia`."""
    frequencies = Frequencies(build)
    look_up = kernel.Fst(build.data("_word_list").write_to_string()).transduce
    alike = defaultdict(list)
    for word, cost in frequencies.listed.items():
        if cost <= RAREST_COUNTED and (key := _with_any_accents(word)) != word:
            alike[key].append(word)
    accepted = [
        word
        for words in alike.values()
        for word in words
        if len(words) > 1 and not look_up(word)
        if any(
            look_up(twin) and frequencies.cost(word) - frequencies.cost(twin) <= _OTHER_NORM
            for twin in words
        )
    ]
    loans = sorted(set(Borrowing(build, frequencies).loans()))
    return {VOUCHED: loans, ACCEPTED_SPELLINGS: accepted}


def _with_any_accents(word: str) -> str:
    """The word with one sign for every accent."""
    if word.isascii():
        return word
    return "".join(
        "´" if unicodedata.combining(c) else c for c in unicodedata.normalize("NFD", word)
    )
