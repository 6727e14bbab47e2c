"""Text that looks like a word and is none, such as a piece of one. It is never corrected.

A match keeps each token that it touches, so most patterns read only a letter of the word.
"""

from collections.abc import Iterator
from string import ascii_lowercase, ascii_uppercase

import pynini
from pynini.lib.pynutil import delete

from fst_pipe.engine.families import Family

from ..alphabet import DIGITS, OTHER_LOWER, OTHER_UPPER, alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import minimal, one_of, text
from .characters import blank, digit, word_edge
from .settings import Settings

_BRACKETS = ("(", ")"), ("[", "]"), ("{", "}")
_LONGEST_STUTTER = 3
# What follows a unit and a slash is another unit if it is no longer than this: `mg/die`.
_LONGEST_DIVISOR = 4


def pieces(build: Build) -> Parts:
    data = Settings(build, "pieces.toml")
    anywhere = marked("", delete(minimal(pynini.union(*_interruptions()))), "")
    family = Family("piece", role="keep")
    # The gates of one transducer would be many times larger than those of them all.
    return (
        family_parts(family, anywhere)
        | family_parts(family.part("stutter"), _stutter())
        | family_parts(family.part("label"), *_labels(data))
        | family_parts(family.part("unit"), _unit(data))
        | family_parts(family.part("species"), _species(data))
    )


def _interruptions() -> Iterator[pynini.Fst]:
    """Marks that part a word, or that hold a name for a program to fill in."""
    letter = one_of(alphabet().letters)
    for opening, closing in _BRACKETS:
        enclosed = text(opening) + letter.plus + text(closing)
        yield letter + enclosed | enclosed + letter
    yield letter + text("\\") | text("\\") + letter
    yield letter + text("*").plus + letter
    name = letter + one_of(alphabet().alphanumeric + "_.").star
    yield text("{") + name + "}"
    reference = "&" + (letter + one_of(alphabet().alphanumeric).plus | "#" + _code_point()) + ";"
    yield letter.ques + reference + letter.ques


def _code_point() -> pynini.Fst:
    return digit().plus | one_of("xX") + one_of(DIGITS + "abcdefABCDEF").plus


def _small_letters() -> str:
    return alphabet().lower.replace(OTHER_LOWER, "")


def _stutter() -> pynini.Fst:
    """`th-think`: a few letters, a hyphen, and the first of them again."""
    more = one_of(alphabet().lower) ** (0, _LONGEST_STUTTER - 1)
    starts = (one_of({c, c.upper()} & set(alphabet().letters)) for c in _small_letters())
    stutters = pynini.union(*(start + more + "-" + start for start in starts))
    return marked(word_edge(), delete(minimal(stutters)), "")


def _labels(data: Settings) -> Iterator[pynini.Fst]:
    """`YYYY`; and `bb)` or `iv.` in a list, and `19 ff` in a citation."""

    def runs(letters: str) -> pynini.Fst:
        return minimal(pynini.union(*(text(char) + text(char).plus for char in letters)))

    yield marked(word_edge(), delete(runs(alphabet().upper.replace(OTHER_UPPER, ""))), word_edge())
    label = delete(runs(_small_letters()) | one_of(data["list_labels"]))
    yield marked(word_edge(), label, delete(one_of(").")))
    yield marked(delete(digit() + blank().ques), label, word_edge())


def _species(data: Settings) -> pynini.Fst:
    """A genus and an epithet in brackets, both with Latin endings."""
    rest = (
        one_of(ascii_lowercase) ** 2 + one_of(ascii_lowercase).star + one_of(data["latin_endings"])
    )
    return marked(
        delete("("), delete(minimal(one_of(ascii_uppercase) + rest + " " + rest)), delete(")")
    )


def _unit(data: Settings) -> pynini.Fst:
    """The symbol of a unit after a figure."""
    symbol = one_of(data["prefixes"]).ques + one_of(data["prefixed_units"]) | one_of(data["units"])
    divisor = text("/") + one_of(alphabet().letters) ** (1, _LONGEST_DIVISOR)
    unit = minimal(symbol + divisor.star)
    return marked(delete(digit() + blank().ques), delete(unit), word_edge())
