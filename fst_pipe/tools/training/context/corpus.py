"""A corpus stored as a file of numbers, so that its n-grams can be counted in bounded memory."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from fst_pipe.kernel import LONGEST_CORRECTED
from fst_pipe.reading.typography import plain
from fst_pipe.tools.training.context.counts import ANY_WORD, PLAIN_DIGIT, SENTENCE_END, Term

Numbers = NDArray[np.int64]

# The numbers of two special forms: the end of a sentence, and any form past `_MOST_FORMS`.
_END, _OTHER = 0, 1
# A form that is first met after so many others is rare, and is counted as any word.
_MOST_FORMS = 1_000_000
# Beyond so many distinct n-grams, the rarest are forgotten.
_MOST_NGRAMS = 12_000_000
_WORDS_AT_ONCE = 2_000_000
# The commonest words are terms of their own. The others are grouped by their endings.
_MOST_WORDS = 40_000
_MOST_ENDINGS = 3_000
_LONGEST_ENDING = 4
# Fewer sightings do not show a word's class, and its ending says more.
_LEAST_SEEN = 8
_LEAST_SEEN_ENDING = 40
_DIGIT = re.compile(r"\d")


class Corpus:
    """Sentences, kept in a scratch file as the numbers of their forms.

    `terms` has the count of each term, commonest first. `words` is the length of the corpus.
    """

    def __init__(self, sentences: Iterable[str], scratch: BinaryIO) -> None:
        self._scratch = scratch
        forms = {"": _END, "\0": _OTHER}
        for sentence in sentences:
            if len(forms) < _MOST_FORMS:
                numbers = [forms.setdefault(word, len(forms)) for word in sentence.split()]
            else:
                numbers = [forms.get(word, _OTHER) for word in sentence.split()]
            scratch.write(array("i", [*numbers, _END]).tobytes())
        seen = np.zeros(len(forms), np.int64)
        for block in self._blocks():
            seen += np.bincount(block, minlength=len(forms))
        spellings = [_DIGIT.sub(PLAIN_DIGIT, plain(form)) for form in forms]
        terms = _terms_of(spellings, seen.tolist())
        counted = Counter({SENTENCE_END: 0, ANY_WORD: 0})
        for term, count in zip(terms, seen.tolist(), strict=True):
            counted[term] += count
        self.words = int(seen[_END + 1 :].sum())
        self.terms = {term: max(count, 1) for term, count in counted.most_common()}
        ranks = {term: rank for rank, term in enumerate(self.terms)}
        self._term_of_form = np.array([ranks[term] for term in terms], np.int64)

    def ngrams(self, order: int, labels: Numbers) -> tuple[Numbers, Numbers]:
        """The n-grams, one a row and sorted, and the count of each.

        `labels` gives the number that stands for each term: its own, or its class.
        """
        shape = (int(labels.max()) + 1,) * order
        label_of_form = labels[self._term_of_form]
        keys, counts = np.zeros(0, np.int64), np.zeros(0, np.int64)
        before = np.array([_END], np.int32)
        for block in self._blocks():
            forms = np.concatenate([before, block])
            before = forms[-(order - 1) :]
            columns = [forms[at : len(forms) - order + 1 + at] for at in range(order)]
            # No n-gram reaches across the end of a sentence.
            inside = np.ones(len(columns[0]), bool)
            for column in columns[1:-1]:
                inside &= column != _END
            found = np.ravel_multi_index([label_of_form[c[inside]] for c in columns], shape)
            keys, counts = _merged_counts(keys, counts, *np.unique(found, return_counts=True))
        return np.stack(np.unravel_index(keys, shape), axis=1), counts

    def _blocks(self) -> Iterator[NDArray[np.int32]]:
        self._scratch.seek(0)
        while block := self._scratch.read(np.int32().itemsize * _WORDS_AT_ONCE):
            yield np.frombuffer(block, np.int32)


def _merged_counts(
    keys: Numbers, counts: Numbers, more: Numbers, seen: Numbers
) -> tuple[Numbers, Numbers]:
    """Add the keys `more`, with their counts `seen`, to sorted keys and their counts."""
    places = np.searchsorted(keys, more)
    known = np.append(keys, -1)[places] == more
    counts[places[known]] += seen[known]
    keys = np.insert(keys, places[~known], more[~known])
    counts = np.insert(counts, places[~known], seen[~known])
    if (excess := len(keys) - _MOST_NGRAMS) > 0:
        kept = counts > np.partition(counts, excess)[excess]
        keys, counts = keys[kept], counts[kept]
    return keys, counts


def _terms_of(spellings: list[str], seen: list[int]) -> list[Term]:
    """The term that the kernel will read for each spelling."""
    counts: Counter[str] = Counter()
    for spelling, count in zip(spellings, seen, strict=True):
        counts[spelling] += count
    words = {""} | {
        word
        for word, count in counts.most_common(_MOST_WORDS)
        if count >= _LEAST_SEEN and word.isprintable() and len(word) <= LONGEST_CORRECTED
    }
    rare: Counter[Term] = Counter()
    for word in (word for word in counts if word not in words):
        for ending in _endings(word):
            rare[ending] += counts[word]
    endings = {term for term, n in rare.most_common(_MOST_ENDINGS) if n >= _LEAST_SEEN_ENDING}
    return [
        Term("word", word)
        if word in words
        else next(filter(endings.__contains__, _endings(word)), ANY_WORD)
        for word in spellings
    ]


def _endings(word: str) -> Iterator[Term]:
    """The terms that a word's endings make, longest first."""
    kind = "capitalised" if word[0].isupper() else "ending"
    for start in range(max(0, len(word) - _LONGEST_ENDING), len(word) + 1):
        if word[start:].isprintable():
            yield Term(kind, word[start:])
