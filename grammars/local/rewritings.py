"""Marks that hide an ordinary word: quotes, the brackets of an omission, inclusive endings."""

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.stages.local_grammars.alphabet import LOWER, NO_BREAK_SPACE, PUNCTUATION, UPPER
from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.local_grammars.tag_alphabet import Status

from ..build import Build, Parts
from ..family import family_parts, marked
from ..strings import mapping, one_of, text
from .characters import ALPHANUMERIC, LETTERS, none_of, space, word_edge
from .settings import Settings

_OMISSION = "(...)"


def quoted_words(build: Build) -> Parts:
    """One word in quotes within a sentence. After a colon or a full stop it is speech."""
    data = Settings(build, "quotes.toml")
    word = one_of(LETTERS) + (one_of(data["inner_marks"]).ques + one_of(LETTERS)).plus
    padding = delete(one_of(" " + NO_BREAK_SPACE)).ques
    quoted = pynini.Fst()
    for pairs, inner in (data["tight"], word), (data["spaced"], padding + word + padding):
        for opening, closing in pairs:
            quoted |= delete(text(opening)) + inner + delete(text(closing))
    before = delete(one_of(LETTERS) + (space() | "'"))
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
    plural = one_of(data["plurals"])
    joint = delete(one_of(data["marks"]))
    weak_joint = delete(one_of(data["marks_before_both"]))
    letter = one_of(LETTERS)
    stem = letter + one_of(LOWER).plus
    already_plural = letter.star + one_of(data["plural_letters"])
    words = pynini.Fst()
    for last_letters, endings in data["endings"].items():
        base = stem @ (letter.star + text(last_letters))
        feminine = one_of(endings) if data["read_as_feminine"] else delete(one_of(endings))
        enclosed = delete("(") + feminine + delete(")")
        bracketed_plural = plural | delete("(") + plural + delete(")")
        singular = pynini.difference(base, already_plural.optimize())
        words |= base + (joint + feminine | enclosed)
        words |= singular + (joint + feminine + joint.ques + plural | enclosed + bracketed_plural)
        words |= singular + weak_joint + feminine + weak_joint + plural
        words |= singular + weak_joint + one_of(data["bound_endings"]) @ feminine + plural.ques
        words |= (base @ already_plural) + joint + feminine + joint.ques + delete(plural)
    words |= _in_capitals(words)
    before = delete(none_of(ALPHANUMERIC + "@"))
    family = Family("inclusive", role="rewrite", status=Status.KNOWN)
    return family_parts(family, marked(before, words, word_edge(), one_token=True))


def _in_capitals(words: pynini.Fst) -> pynini.Fst:
    """The same in capitals, but not with full stops, which part initials and file names."""
    capital = mapping((letter, letter.upper()) for letter in LOWER if letter.upper() in set(UPPER))
    raised = (capital | one_of(PUNCTUATION.replace(".", ""))).star
    return pynini.invert(raised) @ words @ raised
