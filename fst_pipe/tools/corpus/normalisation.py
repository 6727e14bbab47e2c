"""The normalisation list, which gives one spelling to the many ways of writing a word."""

from collections.abc import Iterable, Iterator, Sequence

from fst_pipe.lattice import Lattice
from fst_pipe.lattice.surface import spelt
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import plain
from fst_pipe.tools.corpus.words import CorpusWord, as_typed, single_spaced


def read_entries(rows: Iterable[Row]) -> Iterator[list[str]]:
    """For each row: the text as it is written, then the tokens that replace it."""
    for row in rows:
        if len(row.fields) < 2 or not all(row.fields):
            raise row.error("expected the written text, a tab, and the token that replaces it.")
        yield [plain(single_spaced(field)) for field in row.fields]


class Normaliser:
    """Replaces words by the tokens that the list gives. The longest entry wins, then the last."""

    def __init__(self, entries: Iterable[Sequence[str]]) -> None:
        self._tokens: dict[str, list[str]] = {}
        for text, *tokens in entries:
            # Only its capitals tell `US` from `us`.
            key = text if text.isalpha() and text.isupper() else text.lower()
            self._tokens.pop(key.upper(), None)
            self._tokens[key] = [token.lower() for token in tokens]
        self._prefixes = {
            key[:length].lower() for key in self._tokens for length in range(1, len(key) + 1)
        }

    def __call__(self, words: Sequence[CorpusWord], lattice: Lattice) -> Iterator[str]:
        """The words of a lattice as lower-case tokens."""
        first = 0
        while first < len(words):
            tokens, after = [self._default_token(words[first].text.lower())], first + 1
            for last in range(first, len(words)):
                spellings = _spellings(words, first, last, lattice)
                if self._prefixes.isdisjoint(map(str.lower, spellings)):
                    break
                for spelling in spellings:
                    if found := self._tokens.get(spelling) or self._tokens.get(spelling.lower()):
                        tokens, after = found, last + 1
            yield from tokens
            first = after

    def _default_token(self, word: str) -> str:
        """The token of a word that has no entry.

        An elided last word is expanded (`tandis qu'` is `tandis que`). A clitic loses its hyphen,
        but a number keeps its sign.
        """
        if word.endswith("'"):
            *others, elided = word.split(" ")
            return " ".join(others + self._tokens.get(elided, [elided]))
        return word.strip("-") if word.strip("-")[:1].isalpha() else word


def _spellings(words: Sequence[CorpusWord], first: int, last: int, lattice: Lattice) -> list[str]:
    """The ways to look up a run of words: by their forms, and as they were typed.

    The typed text counts only if no neighbour shares it, as `de` and `le` share `du`.
    """
    start, end = words[first].start, words[last].end
    spellings = [spelt([word.text for word in words[first : last + 1]])]
    shares_start = first > 0 and words[first - 1].end > start
    shares_end = last + 1 < len(words) and words[last + 1].start < end
    if not (shares_start or shares_end or spellings[0] == lattice.surface(start, end)):
        spellings.append(as_typed(lattice, start, end))
    return spellings
