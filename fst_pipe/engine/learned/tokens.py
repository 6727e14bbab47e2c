"""Token borders decided by a classifier, from the characters on either side.

The classifier is naive Bayes, with one model for each kind of place, such as a letter followed by a
hyphen. Every place between two characters that are not spaces is a candidate. The features are
those two characters, the classes of two characters on each side, and the piece of word on each
side. Local grammars still amend the cuts, so a URL or a listed abbreviation stays one token.
"""

import unicodedata
from collections.abc import Iterator

import regex

from fst_pipe.engine.learned.classifier import Classifier
from fst_pipe.reading.typography import plain

PART = "model/tokens"

# How many characters the features see on each side.
_WINDOW = 12
# The signs that tie words together as often as they part them.
_JOINING_SIGNS = "-'.,"
_GRAPHEME = regex.compile(r"\X")
_WORD_BEFORE = regex.compile(r"\w*.$")
_WORD_AFTER = regex.compile(r".\w*")


def cuts(model: Classifier, run: str) -> list[int]:
    """The offsets at which a run of text without spaces is cut into tokens."""
    return [at for at, features in places(run) if model.accepts(features)]


def places(run: str) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Each place between two characters of a run, with its features.

    The first feature is the kind of place, such as `a'` for a letter then an apostrophe. The
    others start with it: a left-hand `qu` says nothing alike before a letter and before a sign.
    """
    text = plain(run)
    kinds = "".join(map(_kind, text))
    for grapheme in _GRAPHEME.finditer(text):
        if not (at := grapheme.start()):
            continue
        before, after = text[max(0, at - _WINDOW) : at], text[at : at + _WINDOW]
        left = _WORD_BEFORE.findall(before)[0].lower()
        right = _WORD_AFTER.findall(after)[0].lower()
        place = kinds[at - 1 : at + 1].lower()
        context = (
            f"pair {before[-1]}{after[0]}",
            f"kinds {kinds[max(0, at - 2) : at]} {kinds[at : at + 2]}",
            f"left {left}",
            f"right {right}",
            f"both {left} {right}",
        )
        yield at, (place, *(f"{place} {feature}" for feature in context))


def _kind(char: str) -> str:
    """A character's class: `A`, `a`, `0`, `*` for a sign, or itself for a joining sign."""
    if char in _JOINING_SIGNS:
        return char
    category = unicodedata.category(char)
    return "A" if category == "Lu" else {"L": "a", "M": "a", "N": "0"}.get(category[0], "*")
