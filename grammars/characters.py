"""What the kernel must know of each character, beyond its case and whether it is a letter."""

import unicodedata
from collections.abc import Mapping
from typing import Any

import regex

from fst_pipe.reading.typography import PLAIN

from .alphabet import ALPHABET, CLASS_LABELS, CLASSES, Alphabet, alphabet
from .build import Build, Parts
from .ranges import range_table

MARKS = "marks"
# The alphabets with case and accents end before this code point.
_AFTER_LETTERS = 0x2000


def characters(build: Build) -> Parts:
    return character_parts(alphabet(), build.toml("marks.toml"))


def character_parts(own: Alphabet, marks: Mapping[str, Any]) -> Parts:
    """The alphabet, the marks, and the tables from any character to its label and its forms."""
    named = [char for char in (*own.labels, *PLAIN) if char not in CLASS_LABELS]
    sets = [*map(regex.escape, named), *(pattern for pattern, _ in CLASSES)]
    labels = [*map(own.label_of, named), *(label for _, label in CLASSES)]
    letters = [char for char in map(chr, range(_AFTER_LETTERS)) if char.isalpha()]
    bare = {char: unicodedata.normalize("NFD", char)[0] for char in letters if char.islower()}
    return {
        MARKS: dict(marks),
        ALPHABET: {
            "letters": own.own_letters,
            "signs": own.own_signs,
            "plain": PLAIN,
            "bare": {char: base for char, base in bare.items() if base != char},
            "long_capitals": {c: c.upper() for c in own.own_letters if len(c.upper()) > 1},
        },
        f"{ALPHABET}/labels": range_table(sets, lambda inside: ord(labels[min(inside)])),
        f"{ALPHABET}/punctuation": range_table([r"\p{P}"], len),
    }
