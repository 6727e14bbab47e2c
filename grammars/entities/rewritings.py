"""Marks that hide an ordinary word: quotes, the brackets of an omission, inclusive endings."""

from collections.abc import Iterator

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.engine.families import Family

from ..alphabet import alphabet
from ..build import Build, Parts
from ..family import family_parts, marked
from ..signatures import Status
from ..strings import mapping, one_of, text
from .characters import blank, none_of, space, word_edge
from .settings import Settings

_OMISSION = "(...)"


def quoted_words(build: Build) -> Parts:
    """One word in quotes within a sentence. After a colon or a full stop it is speech."""
    data = Settings(build, "quotes.toml")
    word = (
        one_of(alphabet().letters)
        + (one_of(data["inner_marks"]).ques + one_of(alphabet().letters)).plus
    )
    padding = delete(blank()).ques
    quoted = pynini.Fst()
    for pairs, inner in (data["tight"], word), (data["spaced"], padding + word + padding):
        for opening, closing in pairs:
            quoted |= delete(text(opening)) + inner + delete(text(closing))
    before = delete(one_of(alphabet().letters) + (space() | "'"))
    return family_parts(Family("quoted", role="rewrite"), marked(before, quoted, word_edge()))


def omissions(build: Build) -> Parts:
    """`( ... )` and `[…]`, which mark a cut in a quotation."""
    gap = space().ques
    dots = gap + one_of(["...", "....", "…", ". . ."]) + gap
    omission = delete("(" + dots + ")" | text("[") + dots + text("]")) + insert(_OMISSION)
    return family_parts(Family("omission", role="rewrite"), marked("", omission, ""))


def inclusive_spellings(build: Build) -> Parts:
    """`étudiant·e·s` is one token, read as one plain word."""
    data = Settings(build, "inclusive.toml")
    words = pynini.Fst()
    for last_letters, endings in data["endings"].items():
        for spellings in _inclusive_words(data, last_letters, endings):
            words |= spellings
    words |= _in_capitals(words)
    before = delete(none_of(alphabet().alphanumeric + "@"))
    family = Family("inclusive", role="rewrite", status=Status.KNOWN)
    return family_parts(family, marked(before, words, word_edge(), one_token=True))


def _inclusive_words(data: Settings, last_letters: str, endings: list[str]) -> Iterator[pynini.Fst]:
    """The ways to add one of these feminine endings to a word that ends in `last_letters`."""
    letter, plural = one_of(alphabet().letters), one_of(data["plurals"])
    joint = delete(one_of(data["marks"]))
    weak_joint = delete(one_of(data["marks_before_both"]))
    base = (letter + one_of(alphabet().lower).plus) @ (letter.star + text(last_letters))
    already_plural = (letter.star + one_of(data["plural_letters"])).optimize()
    singular = pynini.difference(base, already_plural)
    feminine = one_of(endings) if data["read_as_feminine"] else delete(one_of(endings))
    enclosed = delete("(") + feminine + delete(")")
    bracketed_plural = plural | delete("(") + plural + delete(")")
    # `élu·e`, `élu(e)`.
    yield base + (joint + feminine | enclosed)
    # `élu·e·s`, `élu·es`, `élu(e)s`, `élu(e)(s)`.
    yield singular + (joint + feminine + joint.ques + plural | enclosed + bracketed_plural)
    # `ami-e-s`.
    yield singular + weak_joint + feminine + weak_joint + plural
    # `directeur/trice`.
    yield singular + weak_joint + one_of(data["bound_endings"]) @ feminine + plural.ques
    # `heureux·ses`.
    yield (base @ already_plural) + joint + feminine + joint.ques + delete(plural)


def _in_capitals(words: pynini.Fst) -> pynini.Fst:
    """The same words in capitals, but not with full stops, which part initials and file names."""
    capital = mapping(
        (letter, letter.upper())
        for letter in alphabet().lower
        if letter.upper() in set(alphabet().upper)
    )
    raised = (capital | one_of(alphabet().punctuation.replace(".", ""))).star
    return pynini.invert(raised) @ words @ raised
