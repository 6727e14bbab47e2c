"""Guesses the Western code page of some bytes.

Each code page gets a penalty for what it makes the bytes spell, such as a symbol or a capital
inside a word. The lowest penalty wins.

charset-normalizer is not used because it guesses worse on short Western texts. On the six samples
of tests/reading/test_inputs.py, each in five code pages, this module is right 30 times in 30.
charset-normalizer 3.5 is right 11 times, or 22 when it is limited to the same code pages.
"""

import re
from collections import Counter
from functools import lru_cache

# Commonest first, which settles ties. Windows-1252 agrees with Latin-1 on all that is printable.
CODE_PAGES = {
    "Windows-1252": "cp1252",
    "Latin-9": "iso8859-15",
    "Mac-Roman": "mac-roman",
    "CP850": "cp850",
}
# A line leaves its neighbours' code page only if another halves its penalty, by this margin.
_LINE_MARGIN = 4
# A code page whose penalty is within this of the best one is mentioned in the warning.
_DOUBT_MARGIN = 1

# A run of bytes beyond ASCII, with the ASCII character on each side.
_IN_CONTEXT = re.compile(rb"[\0-\x7f]?[\x80-\xff]{1,8}(?=([\0-\x7f]?))")
# Letters and punctuation in UTF-8, in a file that mixes both, say nothing of the code page.
_UTF8 = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
# Characters beyond ASCII, by where they usually stand.
_INSIDE_WORDS = "’´\xad"
_OPENING = "«‘„¿¡£•"
_CLOSING = "»”…°"
_ANYWHERE = "“–—€\xa0"
_NUMERIC = "¼½¾²³§©®±×·"
_RARE_LETTERS = "ŽžŠšŸÿÐðÞþÝýƒªºµﬁﬂıˆˇΩπ"


def best_code_page(data: bytes, previous: str | None) -> str:
    """The code page with the lowest penalty. `previous`, that of the text before, wins ties."""
    penalties = _penalties(data)
    return min(penalties, key=lambda page: (penalties[page], page != previous))


def code_page_of_line(line: bytes, usual: str) -> str:
    """The code page of one line: `usual`, unless another is clearly better."""
    # Each context counts once: a row of dots is no reason to change.
    if sum(_penalty(context, usual) for context in set(_contexts(line))) <= _LINE_MARGIN:
        return usual
    penalties = _penalties(line)
    best = min(penalties, key=penalties.__getitem__)
    return best if penalties[best] + _LINE_MARGIN < penalties[usual] / 2 else usual


def doubt_about(data: bytes, chosen: str) -> str | None:
    """The start of a warning that shows a word both ways, if another code page nearly ties."""
    penalties = _penalties(data)
    for page in sorted(penalties, key=penalties.__getitem__):
        if penalties[page] <= penalties[chosen] + _DOUBT_MARGIN:
            for word in data.split():
                ours, theirs = (word.decode(CODE_PAGES[p], "replace") for p in (chosen, page))
                if ours != theirs and not _UTF8.search(word):
                    return f"In doubt: if {ours[:40]!r} should be {theirs[:40]!r} ({page})"
    return None


def _penalties(data: bytes) -> dict[str, float]:
    counts = Counter(_contexts(data)).items()
    return {page: sum(n * _penalty(context, page) for context, n in counts) for page in CODE_PAGES}


def _contexts(data: bytes) -> list[bytes]:
    return [found[0] + found[1] for found in _IN_CONTEXT.finditer(_UTF8.sub(b"x", data))]


@lru_cache(maxsize=20_000)
def _penalty(context: bytes, page: str) -> float:
    text = f" {context.decode(CODE_PAGES[page], 'replace')} "
    triples = zip(text, text[1:], text[2:], strict=False)
    return sum(_character_penalty(*triple) for triple in triples if not triple[1].isascii())


def _character_penalty(before: str, char: str, after: str) -> float:
    """How unlikely a character is between its neighbours: 0 if usual, up to 4 if unprintable."""
    letters_touched = before.isalpha() + after.isalpha()
    if char in _INSIDE_WORDS:
        return 0 if letters_touched == 2 else 0.5
    if char in _OPENING:
        return 1 if before.isalpha() else 0
    if char in _CLOSING:
        return 1 if after.isalpha() or (before == " " and char != "»") else 0
    if char in _ANYWHERE:
        return 0
    if char in _NUMERIC:
        return 0.5 + letters_touched
    if char == "\ufffd" or not char.isprintable():
        return 4
    if char in _RARE_LETTERS or not char.isalpha():
        return 2 + letters_touched / 2
    if before.isdigit() or (char in "œŒ" and not after.isalpha()):
        return 1.5
    if char.isupper():
        return 3 if before.islower() else 0.25 if before.isupper() or after.isupper() else 0.75
    if after.isupper():
        return 1.5
    # Few words start with any other accented letter.
    return 0.5 if not before.isalpha() and char not in "àâçéèêîœáäöü" else 0
