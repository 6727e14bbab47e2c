"""A pipeline's chunks, set against a treebank's dependencies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fst_pipe import Pipeline
from fst_pipe.lattice import Lattice
from fst_pipe.reading.treebank import Sentence, TreebankWord


class AlignedChunk(NamedTuple):
    """A chunk in the treebank's words. A word that the treebank cuts otherwise is left out."""

    label: str
    words: list[TreebankWord]
    head: TreebankWord | None

    @property
    def roots(self) -> list[TreebankWord]:
        """The words whose governor lies outside the chunk."""
        inside = {word.id for word in self.words}
        return [word for word in self.words if word.head not in inside]

    @property
    def head_agrees(self) -> bool:
        return self.head in self.roots

    @property
    def is_subtree(self) -> bool:
        return self.roots == [self.head]


def aligned_chunks(sentences: Iterable[Sentence], pipeline: Pipeline) -> Iterator[AlignedChunk]:
    """The pipeline is one that was loaded with `chunk` and `presplit`."""
    for sentence in sentences:
        for lattice in pipeline(sentence.text):
            word_at = _words_by_state(lattice, sentence)
            for chunk in lattice.chunks or ():
                words = [word for at, word in word_at.items() if chunk.source <= at < chunk.target]
                yield AlignedChunk(chunk.label, words, word_at.get(chunk.head))


def _words_by_state(lattice: Lattice, sentence: Sentence) -> dict[int, TreebankWord]:
    """The treebank's word that the best path reads from each of its states."""
    gold = {(t.start - sentence.start, t.end - sentence.start): t.words for t in sentence.tokens}
    states = defaultdict(list)
    for arc in lattice.best():
        states[arc.start, arc.end].append(arc.source)
    word_at: dict[int, TreebankWord] = {}
    for span, sources in states.items():
        if len(gold.get(span, ())) == len(sources):
            word_at.update(zip(sources, gold[span], strict=True))
    return word_at
