"""A pipeline's output, measured against a treebank."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.formats import writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.reading.treebank import Sentence, Token, TreebankWord, parse_treebank
from fst_pipe.reading.typography import plain
from fst_pipe.tools.corpus.alignment import aligned_words
from fst_pipe.tools.evaluation.changes import joined, runs_of_corrections
from fst_pipe.tools.evaluation.scores import Score

# The writer may cut a lattice's token in pieces, as it does `EE. UU.`, and gives each its offsets.
_TOKEN_RANGE = re.compile(r"[\t|]TokenRange=(\d+):(\d+)(?:\|[^\t\n]*)?$", re.MULTILINE)


class Analysis(NamedTuple):
    """How a text was cut into sentences and tokens, with the tokens' words."""

    sentences: list[Span]
    tokens: list[Token]

    @classmethod
    def of(cls, treebank: Sequence[Sentence]) -> "Analysis":
        tokens = [token for sentence in treebank for token in sentence.tokens]
        return cls([(sentence.start, sentence.end) for sentence in treebank], tokens)

    @property
    def token_spans(self) -> list[Span]:
        return [(token.start, token.end) for token in self.tokens]


@dataclass(frozen=True)
class Evaluation:
    """The scores on a treebank, and what they were counted from."""

    sentences: Score
    tokens: Score
    words: Score
    upos: Score
    lemmas: Score
    lemmas_in_any_case: Score
    arcs: int
    found: Analysis
    # The gold words that no arc reads, each with its token.
    lost_words: list[tuple[Token, TreebankWord]]
    # The best path's corrections of words that the treebank does not mark as typos.
    needless: list[Arc]

    @property
    def words_in_lattice(self) -> int:
        return self.words.gold - len(self.lost_words)

    @property
    def needless_corrections(self) -> int:
        return len(self.needless)


def evaluate(gold: Sequence[Sentence], pipeline: Pipeline, *, presplit: bool = False) -> Evaluation:
    """Convert the treebank's running text, and score what the CoNLL-U writer makes of it."""
    wanted, found = Analysis.of(gold), Analysis([], [])
    text = ((s.gap.replace(" ", "\n") if presplit else s.gap) + s.text for s in gold)
    render = writer_for("conllu", FormatOptions()).render
    tally = _LatticeTally(wanted.tokens)
    for lattice in pipeline.stream(text):
        written = render(lattice)
        [sentence] = parse_treebank(written.split("\n"), lattice.id)
        for token, (start, end) in zip(sentence.tokens, _TOKEN_RANGE.findall(written), strict=True):
            found.tokens.append(token._replace(start=int(start), end=int(end)))
        found.sentences.append((lattice.start, lattice.end))
        tally.add(lattice)
    pairs = list(aligned_words(wanted.tokens, found.tokens))
    words = [sum(len(token.words) for token in side.tokens) for side in (wanted, found)]
    return Evaluation(
        sentences=Score.of(wanted.sentences, found.sentences),
        tokens=Score.of(wanted.token_spans, found.token_spans),
        words=Score(len(pairs), *words),
        upos=Score(sum(right.upos == word.upos for right, word in pairs), *words),
        lemmas=Score(sum(right.lemma in ("_", word.lemma) for right, word in pairs), *words),
        lemmas_in_any_case=Score(
            sum(right.lemma.lower() == word.lemma.lower() for right, word in pairs), *words
        ),
        arcs=tally.arcs,
        found=found,
        lost_words=tally.lost_words(),
        needless=tally.needless,
    )


def word_spans(token: Token) -> list[Span]:
    """Each word's own offsets, if the words spell the token: `do` and `n't`, but not `de le`."""
    forms = [_bare(word.form) for word in token.words]
    if "".join(forms) != _bare(token.form):
        return []
    return list(pairwise(accumulate(map(len, forms), initial=token.start)))


class _LatticeTally:
    """What whole lattices hold of the gold words, and what their best paths correct."""

    def __init__(self, gold: Sequence[Token]) -> None:
        self._gold = gold
        self._starts = [token.start for token in gold]
        self._words_found: set[tuple[int, int]] = set()  # A token's offset and a word's rank in it.
        self.arcs = 0
        self.needless: list[Arc] = []

    def add(self, lattice: Lattice) -> None:
        self.arcs += len(lattice.arcs)
        for arc in lattice.arcs:
            token = self._token_at(arc.start)
            self._words_found.update((token.start, rank) for rank in _words_read(token, arc))
        for run in runs_of_corrections(lattice, lattice.best()):
            changed = [arc for arc in run if _is_respelt(lattice, arc)]
            if not changed and self._cuts_a_word(run):
                changed = [joined(run)]
            self.needless += (arc for arc in changed if not self._is_typo(arc))

    def lost_words(self) -> list[tuple[Token, TreebankWord]]:
        return [
            (token, word)
            for token in self._gold
            for rank, word in enumerate(token.words)
            if (token.start, rank) not in self._words_found
        ]

    def _cuts_a_word(self, run: Sequence[Arc]) -> bool:
        """Whether the corrections insert something where the treebank has no border of words."""
        for place in (edit.start for arc in run for edit in arc.edits if edit.start == edit.end):
            token = self._token_at(place)
            if place not in (token.start, token.end, *(end for _, end in word_spans(token))):
                return True
        return False

    def _is_typo(self, arc: Arc) -> bool:
        words = self._token_at(arc.start).words + self._token_at(arc.end - 1).words
        return any("Typo" in word.feats for word in words)

    def _token_at(self, offset: int) -> Token:
        return self._gold[bisect_right(self._starts, offset) - 1]


def _is_respelt(lattice: Lattice, arc: Arc) -> bool:
    return plain(lattice.surface(arc.start, arc.end)).lower() != arc.form.lower()


def _words_read(token: Token, arc: Arc) -> Iterator[int]:
    """An arc reads a word if it has the word's offsets or, in a multiword token, its form."""
    if len(token.words) == 1:
        if (arc.start, arc.end) == (token.start, token.end):
            yield 0
    elif arc.end <= token.end:
        spans = word_spans(token)
        for rank, word in enumerate(token.words):
            has_offsets = bool(spans) and spans[rank] == (arc.start, arc.end)
            if has_offsets or _bare(word.form) == _bare(arc.form):
                yield rank


def _bare(form: str) -> str:
    """Treebanks differ on the accents and capitals of the words in a multiword token."""
    letters = unicodedata.normalize("NFD", plain(form).lower())
    return "".join(char for char in letters if not unicodedata.combining(char))
