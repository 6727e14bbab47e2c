"""Whether the words beside an acronym spell it: a copy, which no finite-state grammar can check."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from fst_pipe.stages.local_grammars.families import Match
from fst_pipe.stages.tokens.model import Tokens

# Articles and prepositions, which acronyms leave out, are no longer than this.
_MINOR_WORD = 4
_LONGEST_ACRONYM = 12
_LETTERS = re.compile(r"[^\W\d_]+")
_ACCENTS = re.compile(r"[\u0300-\u036f]")


def spelt_out(matches: Iterable[Match], text: str, tokens: Tokens) -> Iterator[Match]:
    """Each acronym that a context spells, with the shortest such context as its value."""
    found = set()
    for match in sorted(matches, key=lambda match: match.context[1] - match.context[0]):
        if match.start in found:
            continue
        around = *range(match.context[0], match.start), *range(match.end, match.context[1])
        if words := [index for index in around if _LETTERS.search(tokens.texts[index])]:
            expansion = text[tokens.starts[words[0]] : tokens.ends[words[-1]]]
            letters = "".join(_words("".join(tokens.texts[match.start : match.end])))
            if len(letters) <= _LONGEST_ACRONYM and _spells(_words(expansion), letters):
                found.add(match.start)
                yield match._replace(value=" ".join(expansion.split()))


def _words(text: str) -> list[str]:
    return _LETTERS.findall(_ACCENTS.sub("", unicodedata.normalize("NFD", text.casefold())))


def _spells(words: list[str], letters: str) -> bool:
    """Each word gives its initial, then perhaps more of its letters, as in `ADN`.

    After the first word, minor ones may give nothing, and so may one other.
    """
    # How many letters are spelt, and how many long words gave none.
    states = {(0, 0)}
    for word in words:
        following = {(done, idle + (len(word) > _MINOR_WORD)) for done, idle in states if done}
        for done, idle in states:
            following.update((done + n, idle) for n in range(1, _given(word, letters[done:]) + 1))
        states = {(done, idle) for done, idle in following if idle <= 1}
    return len(words) > 1 and any(done == len(letters) for done, _ in states)


def _given(word: str, letters: str) -> int:
    """How many of the first letters the word has in order, starting with its initial."""
    if not letters.startswith(word[0]):
        return 0
    rest = iter(word)
    return next((n for n, letter in enumerate(letters) if letter not in rest), len(letters))
