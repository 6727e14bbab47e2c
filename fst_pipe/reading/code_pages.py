"""Which Western code page some bytes are in: the one that makes them look least odd."""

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
# By how much oddity another code page must be better, for one line to leave its neighbours'.
_LINE_MARGIN = 4
# A code page that is no odder than the best by this much leaves a doubt.
_DOUBT_MARGIN = 1

_IN_CONTEXT = re.compile(rb"[\0-\x7f]?[\x80-\xff]{1,8}(?=([\0-\x7f]?))")
# Letters and punctuation in UTF-8, in a file that mixes both, say nothing of the code page.
_UTF8 = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")
_INSIDE_WORDS = "’´\xad"
_OPENING = "«‘„¿¡£•"
_CLOSING = "»”…°"
_ANYWHERE = "“–—€\xa0"
_NUMERIC = "¼½¾²³§©®±×·"
_RARE_LETTERS = "ŽžŠšŸÿÐðÞþÝýƒªºµﬁﬂıˆˇΩπ"


def best_code_page(data: bytes, so_far: str | None) -> str:
    """`so_far`, the code page of the text before, stands unless another is better."""
    oddities = _oddities(data)
    return min(oddities, key=lambda page: (oddities[page], page != so_far))


def code_page_of_line(line: bytes, usual: str) -> str:
    """One odd thing repeated, such as a row of dots, is no reason to change."""
    if sum(_oddity(context, usual) for context in set(_contexts(line))) <= _LINE_MARGIN:
        return usual
    oddities = _oddities(line)
    best = min(oddities, key=oddities.__getitem__)
    return best if oddities[best] + _LINE_MARGIN < oddities[usual] / 2 else usual


def close_rival(data: bytes, chosen: str) -> str | None:
    """Half a sentence on another reading that is nearly as good, if there is one."""
    oddities = _oddities(data)
    for page in sorted(oddities, key=oddities.__getitem__):
        if oddities[page] <= oddities[chosen] + _DOUBT_MARGIN:
            for word in data.split():
                ours, theirs = (word.decode(CODE_PAGES[p], "replace") for p in (chosen, page))
                if ours != theirs and not _UTF8.search(word):
                    return f"In doubt: if {ours[:40]!r} should be {theirs[:40]!r} ({page})"
    return None


def _oddities(data: bytes) -> dict[str, float]:
    counts = Counter(_contexts(data)).items()
    return {page: sum(n * _oddity(context, page) for context, n in counts) for page in CODE_PAGES}


def _contexts(data: bytes) -> list[bytes]:
    return [found[0] + found[1] for found in _IN_CONTEXT.finditer(_UTF8.sub(b"x", data))]


@lru_cache(maxsize=20_000)
def _oddity(context: bytes, page: str) -> float:
    text = f" {context.decode(CODE_PAGES[page], 'replace')} "
    triples = zip(text, text[1:], text[2:], strict=False)
    return sum(_oddity_between(*triple) for triple in triples if not triple[1].isascii())


def _oddity_between(before: str, char: str, after: str) -> float:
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
