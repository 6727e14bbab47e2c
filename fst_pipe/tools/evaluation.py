"""A pipeline's output, measured against a treebank."""

import unicodedata
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from fst_pipe.formats import writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.lattice.surface import unstretched
from fst_pipe.pipeline import Pipeline
from fst_pipe.reading.treebank import Sentence, Token, parse_treebank
from fst_pipe.reading.typography import plain
from fst_pipe.tools.corpus.alignment import aligned_words


class Score(NamedTuple):
    right: int
    gold: int
    found: int

    @property
    def precision(self) -> float:
        return self.right / max(self.found, 1)

    @property
    def recall(self) -> float:
        return self.right / max(self.gold, 1)

    @property
    def f1(self) -> float:
        return 2 * self.right / max(self.gold + self.found, 1)


@dataclass(frozen=True)
class Evaluation:
    sentences: Score
    tokens: Score
    words: Score
    upos: Score
    lemmas: Score
    words_in_lattice: int
    arcs: int
    needless_corrections: int
    lemmas_in_any_case: Score


def evaluate(gold: Sequence[Sentence], pipeline: Pipeline, *, presplit: bool = False) -> Evaluation:
    """Convert the treebank's running text, and score what the CoNLL-U writer makes of it."""
    wanted = [token for sentence in gold for token in sentence.tokens]
    text = ((s.gap.replace(" ", "\n") if presplit else s.gap) + s.text for s in gold)
    render = writer_for("conllu", FormatOptions()).render
    tally = _LatticeTally(wanted)
    sentences: list[Span] = []
    given: list[Token] = []
    for lattice in pipeline.stream(text):
        [sentence] = parse_treebank(render(lattice).split("\n"), lattice.id)
        for token, (start, end) in zip(sentence.tokens, lattice.tokens, strict=True):
            given.append(token._replace(start=start, end=end))
        sentences.append((lattice.start, lattice.end))
        tally.add(lattice)
    pairs = list(aligned_words(wanted, given))
    words = [sum(len(token.words) for token in tokens) for tokens in (wanted, given)]
    return Evaluation(
        _score([(sentence.start, sentence.end) for sentence in gold], sentences),
        _score([(t.start, t.end) for t in wanted], [(t.start, t.end) for t in given]),
        Score(len(pairs), *words),
        Score(sum(right.upos == word.upos for right, word in pairs), *words),
        Score(sum(right.lemma in ("_", word.lemma) for right, word in pairs), *words),
        len(tally.words_found),
        tally.arcs,
        tally.needless_corrections,
        Score(sum(right.lemma.lower() == word.lemma.lower() for right, word in pairs), *words),
    )


def _score(gold: Collection[Span], found: Collection[Span]) -> Score:
    return Score(len(set(gold) & set(found)), len(gold), len(found))


class _LatticeTally:
    def __init__(self, gold: Sequence[Token]) -> None:
        self._gold = gold
        self._starts = [token.start for token in gold]
        self.words_found: set[tuple[int, int]] = set()  # A token's offset and a word's rank in it.
        self.arcs = 0
        self.needless_corrections = 0

    def add(self, lattice: Lattice) -> None:
        self.arcs += len(lattice.arcs)
        for arc in lattice.arcs:
            token = self._token_at(arc.start)
            self.words_found.update((token.start, rank) for rank in _words_read(token, arc))
        for arc in (unstretched(lattice, a) for a in lattice.best() if a.kind == "correction"):
            typed = lattice.surface(arc.start, arc.end)
            words = self._token_at(arc.start).words + self._token_at(arc.end - 1).words
            if plain(typed).lower() != arc.form.lower():
                self.needless_corrections += all("Typo" not in word.feats for word in words)

    def _token_at(self, offset: int) -> Token:
        return self._gold[bisect_right(self._starts, offset) - 1]


def _words_read(token: Token, arc: Arc) -> Iterator[int]:
    """An arc reads a word if it has the word's offsets or, in a multiword token, its form."""
    if len(token.words) == 1:
        if (arc.start, arc.end) == (token.start, token.end):
            yield 0
    elif arc.end <= token.end:
        forms = [_bare(word.form) for word in token.words]
        spans = list(pairwise(accumulate(map(len, forms), initial=token.start)))
        spelt_out = "".join(forms) == _bare(token.form)
        for rank, form in enumerate(forms):
            if form == _bare(arc.form) or (spelt_out and spans[rank] == (arc.start, arc.end)):
                yield rank


def _bare(form: str) -> str:
    """Treebanks differ on the accents and capitals of the words in a multiword token."""
    letters = unicodedata.normalize("NFD", plain(form).lower())
    return "".join(char for char in letters if not unicodedata.combining(char))
