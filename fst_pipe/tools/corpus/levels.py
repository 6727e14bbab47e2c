"""Five levels of tokenisation, from Dinno Koluh's *Preprocessing toolkit for English*."""

import json
import tempfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

import Stemmer

from fst_pipe.engine.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import Lattice
from fst_pipe.tools.corpus.normalisation import Normaliser
from fst_pipe.tools.corpus.vocabulary import ranked
from fst_pipe.tools.corpus.words import words_of

LEVELS = ("rough", "dirty", "clean", "stemmed", "pruned")
DEFAULT_LEVEL = "clean"


class Levels:
    """Turns lattices into one list of tokens per sentence, with a bundle's `corpus` data."""

    def __init__(
        self,
        bundle: Bundle,
        *,
        join: bool = True,
        normalisations: Iterable[Sequence[str]] = (),
        stop_words: Collection[str] | None = None,
    ) -> None:
        self._bundle = bundle
        self._data = bundle.data.get("corpus", {})
        self._join = join
        self._normalise = Normaliser([*self._data.get("normalisations", ()), *normalisations])
        self._listed_stop_words = frozenset(self._data.get("stop_words", ()))
        self._own_stop_words = stop_words

    def __call__(self, level: str, lattices: Iterable[Lattice]) -> Iterator[list[str]]:
        if level == "rough":
            return _rough(lattices)
        if level == "dirty":
            return map(_dirty, lattices)
        clean = map(self._clean, lattices)
        if level == "stemmed":
            return _stemmed(clean, self._stemmer())
        if level == "pruned":
            own = self._own_stop_words
            return _without(clean, set(self._required_data("stop_words") if own is None else own))
        return clean

    def _clean(self, lattice: Lattice) -> list[str]:
        words = list(words_of(lattice, self._listed_stop_words, join=self._join))
        return [token for token in self._normalise(words, lattice) if any(map(str.isalnum, token))]

    def _stemmer(self) -> Stemmer.Stemmer:
        name = self._required_data("stemmer")
        try:
            return Stemmer.Stemmer(name)
        except KeyError:
            raise FstPipeError(
                f"{self._bundle.folder}: no stemmer is named {name!r}. In the language's "
                f"corpus.toml, choose from: {', '.join(Stemmer.algorithms())}."
            ) from None

    def _required_data(self, name: str) -> Any:
        if name not in self._data:
            raise FstPipeError(
                f"{self._bundle.folder}: the bundle has no {name.replace('_', ' ')}. "
                "Choose another level, or compile it from a shipped language."
            )
        return self._data[name]


def without_most_frequent(
    sentences: Iterable[tuple[str, list[str]]], percent: float
) -> Iterator[tuple[str, list[str]]]:
    """Drop the most frequent `percent` of the distinct tokens. Each sentence has a name.

    The sentences are kept in a temporary file while they are counted.
    """
    counts: Counter[str] = Counter()
    with tempfile.TemporaryFile("w+", encoding="ascii") as spool:
        for name, tokens in sentences:
            counts.update(tokens)
            spool.write(json.dumps([name, *tokens]) + "\n")
        spool.seek(0)
        frequent = {token for token, _ in ranked(counts)[: round(len(counts) * percent / 100)]}
        for name, *tokens in map(json.loads, spool):
            yield name, [token for token in tokens if token not in frequent]


def _rough(lattices: Iterable[Lattice]) -> Iterator[list[str]]:
    """Split at white space. Sentences with no space between them share a token, so they merge."""
    text, end = "", 0
    for lattice in lattices:
        if text and lattice.start != end:
            yield text.split()
            text = ""
        text, end = text + lattice.text, lattice.end
    if text:
        yield text.split()


def _dirty(lattice: Lattice) -> list[str]:
    return [" ".join(lattice.surface(*span).split()) for span in lattice.tokens]


def _stemmed(sentences: Iterable[list[str]], stemmer: Stemmer.Stemmer) -> Iterator[list[str]]:
    def stem(word: str) -> str:
        # Addresses, figures, abbreviations and two-letter words have no suffix to lose.
        is_word = len(word) > 2 and word.replace("-", "").replace("'", "").isalpha()
        return (stemmer.stemWord(word) or word) if is_word else word

    return ([" ".join(map(stem, token.split())) for token in tokens] for tokens in sentences)


def _without(sentences: Iterable[list[str]], stop_words: set[str]) -> Iterator[list[str]]:
    return ([token for token in tokens if token not in stop_words] for tokens in sentences)
