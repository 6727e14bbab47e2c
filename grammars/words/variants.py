"""A transducer from a token to its spellings in the lexicon's case, typography and accents."""

import unicodedata
from collections.abc import Iterable

import pynini
from pynini.lib.pynutil import insert

from fst_pipe.reading.typography import APOSTROPHES, HYPHENS

from ..alphabet import alphabet
from ..build import Build, Parts
from ..strings import costing, mapping, one_of
from . import costs

# Latin, Greek and Cyrillic: the scripts with case that a word list, or a user's, may hold.
_CASED = [chr(code) for code in (*range(0x20, 0x7F), *range(0xA1, 0x250), *range(0x370, 0x530))]
_SYMBOLS = "“”„‚‹›–—‰€™•≤≥→†"


def variants(build: Build) -> Parts:
    characters = list(dict.fromkeys([*_CASED, *alphabet().own_letters, *_capitals()]))
    retyped = _retyped(build)
    typography = _any_of(retyped)
    # A token cannot spell the lexicon's marks, nor a special word.
    same = one_of(char for char in [*characters, *_SYMBOLS] if char != "_") | typography
    capitals = [char for char in characters if char.isupper() and len(char.lower()) == 1]
    left_off = build.toml("variants.toml")["accents_left_off_capitals"]
    bare = [(unicodedata.normalize("NFD", char)[0].upper(), char) for char in left_off]

    lowered = pynini.union(
        mapping((char, char.lower()) for char in capitals),
        _any_of((a, b.lower(), cost) for a, b, cost in retyped if a[0].isupper()),
        costing(mapping(bare), costs.ACCENT_LEFT_OFF),
    )
    accented = costing(mapping((a, b.upper()) for a, b in bare), costs.ACCENT_LEFT_OFF)
    capital = one_of(capitals) | accented
    caseless = one_of(char for char in characters if not char.isalpha() and char != "_")
    joint = one_of(APOSTROPHES + HYPHENS) @ same

    # `Pierre`, `Etats-Unis`: each piece keeps its capital, or loses it.
    inner = one_of(char for char in characters if char.isalnum()) | typography
    piece = (lowered | capital).ques + (inner | caseless).star
    word = piece + (joint + piece).star
    # `ETATS-UNIS`: only a piece's first letter may stay a capital.
    shouted_piece = capital.ques + (lowered | caseless).star
    shouted = shouted_piece + (joint + shouted_piece).star
    spelling = pynini.union(word, shouted, same.plus, "_")
    return {"variants": (spelling.optimize() @ _affix_marks(characters)).optimize()}


def _capitals() -> list[str]:
    return [char for char in alphabet().upper if char.isupper()]


def _affix_marks(characters: list[str]) -> pynini.Fst:
    """Any text to itself, or marked as the lexicon marks a prefix (`anti-_`) or a suffix."""
    any_text = one_of([*characters, *_SYMBOLS]).plus
    marked = pynini.union(any_text, any_text + "-" + insert("_"), insert("_") + "-" + any_text)
    return marked.optimize()


def _retyped(build: Build) -> list[tuple[str, str, float]]:
    """What is typed, what the lexicon has for it, and the cost."""
    listed = [
        (row[0].replace("'", mark), row[1], row.number(2, default=costs.TYPOGRAPHY))
        for row in build.rows("typography.tsv")
        for mark in (APOSTROPHES if "'" in row[0] else "'")
    ]
    return [
        *((mark, "'", costs.TYPOGRAPHY) for mark in APOSTROPHES[1:]),
        *((mark, "-", costs.TYPOGRAPHY) for mark in HYPHENS[1:]),
        *listed,
    ]


def _any_of(retyped: Iterable[tuple[str, str, float]]) -> pynini.Fst:
    rewrites = pynini.Fst()
    for typed, listed, cost in retyped:
        rewrites |= costing(mapping({typed: listed}), cost)
    return rewrites.optimize()
