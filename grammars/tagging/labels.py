"""The keys and labels of the tagger's FSTs, on which the compiler and the kernel agree."""

import unicodedata
from enum import StrEnum
from typing import NamedTuple

CHUNK_LABELS = ("NP", "PP", "VP", "AP", "AdvP")

# The key of any compound that the morphology lacks.
ANY_COMPOUND = "_COMPOUND"
# This, a tag and a space are the guesser's key for a word of that tag when it has a capital.
CAPITALISED = "K"
# Longer endings say no more about an unknown word.
LONGEST_ENDING = 5

# A chunker's level reads names that each end in a space, and writes a mark for each, then a label.
HEAD = "@"
DEPENDENT = "."

_DIGITS = str.maketrans("123456789", "0" * 9)


class WordShape(StrEnum):
    """What the guesser reads first."""

    DIGITS = "0"
    PUNCTUATION = "."
    SYMBOL = "$"
    CAPITALS = "A"
    CAPITALISED = "C"
    LOWER = "a"


class Lemmatiser(NamedTuple):
    """How to turn a form into its lemma: lower its case, cut letters off its end, add others.

    Words that inflect alike share one, which keeps the FSTs small.
    """

    lower: bool = False
    cut: int = 0
    added: str = ""

    @classmethod
    def between(cls, form: str, lemma: str) -> "Lemmatiser":
        lower = form[:1].isupper() and lemma[:1].islower()
        form = form.lower() if lower else form
        shared = shared_start(form, lemma)
        return cls(lower, len(form) - shared, lemma[shared:])


class Labelling(NamedTuple):
    """One analysis of a word, which the morphology or the guesser writes as one output symbol."""

    category: int  # The HMM's label.
    tag: str
    features: str
    lemmatiser: Lemmatiser

    @classmethod
    def of(cls, symbol: str) -> "Labelling":
        category, tag, features, lower, cut, added = symbol.split("\t")
        return cls(int(category), tag, features, Lemmatiser(lower == "lower", int(cut), added))

    def symbol(self) -> str:
        lower, cut, added = self.lemmatiser
        return "\t".join(map(str, [*self[:3], "lower" * lower, cut, added]))


def shared_start(first: str, second: str) -> int:
    """How many letters two words have in common at their start."""
    length = min(len(first), len(second))
    # Inflections differ near the end.
    while first[:length] != second[:length]:
        length -= 1
    return length


def ending_key(text: str) -> str:
    """What the guesser reads: a letter for the word's shape, then its ending, backwards."""
    return _shape(text) + text.lower().translate(_DIGITS)[: -LONGEST_ENDING - 1 : -1]


def _shape(text: str) -> WordShape:
    if text[:1].isdigit():
        return WordShape.DIGITS
    if not any(map(str.isalnum, text)):
        is_mark = unicodedata.category(text[:1] or ".")[0] == "P"
        return WordShape.PUNCTUATION if is_mark else WordShape.SYMBOL
    if text[0].isupper():
        return WordShape.CAPITALS if text.isupper() else WordShape.CAPITALISED
    return WordShape.LOWER
