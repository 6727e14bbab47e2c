"""Checks that the words beside an acronym spell it, which a finite-state grammar cannot do."""

import re
import unicodedata

# Articles and prepositions, which acronyms leave out, are no longer than this.
_MINOR_WORD = 4
_LONGEST_ACRONYM = 12
_LETTERS = re.compile(r"[^\W\d_]+")
_ACCENTS = re.compile(r"[\u0300-\u036f]")


def expansion(acronym: str, context: str) -> str:
    """`context` with single spaces, if it spells the acronym; else nothing."""
    letters = "".join(_words(acronym))
    spelt = len(letters) <= _LONGEST_ACRONYM and _spells(_words(context), letters)
    return " ".join(context.split()) if spelt else ""


def _words(text: str) -> list[str]:
    return _LETTERS.findall(_ACCENTS.sub("", unicodedata.normalize("NFD", text.casefold())))


def _spells(words: list[str], letters: str) -> bool:
    """Whether the words, in order, give all the letters of an acronym.

    Each word gives its initial, then perhaps more of its letters, as in `ADN`. After the first
    word, short ones may give nothing, and so may one long one.
    """
    # How many letters are spelt, and how many long words gave none.
    states = {(0, 0)}
    for word in words:
        following = {
            (done, skipped + (len(word) > _MINOR_WORD)) for done, skipped in states if done
        }
        for done, skipped in states:
            following.update(
                (done + n, skipped) for n in range(1, _letters_given(word, letters[done:]) + 1)
            )
        states = {(done, skipped) for done, skipped in following if skipped <= 1}
    return len(words) > 1 and any(done == len(letters) for done, _ in states)


def _letters_given(word: str, letters: str) -> int:
    """How many of the first letters the word has in order, starting with its initial."""
    if not letters.startswith(word[0]):
        return 0
    rest = iter(word)
    return next((n for n, letter in enumerate(letters) if letter not in rest), len(letters))
