"""Training examples, labelled by a treebank or by a bundle's own rules.

Labelling raw text by rules follows Dinno Koluh's "Preprocessing toolkit for English". A model that
is trained on such text alone can only imitate the rules, but it can supplement a small treebank.
"""

import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.converter import Converter
from fst_pipe.engine.learned import sentences, tokens
from fst_pipe.engine.options import Options
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.inputs import input_name, read_at_least, read_blocks
from fst_pipe.reading.lines import LineReader
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.reading.treebank import Sentence, parse_treebank

# How often each set of features was seen at a boundary (True), and elsewhere.
Examples = Counter[tuple[tuple[str, ...], bool]]

# The line of a sentence's first word in CoNLL-U.
_FIRST_WORD_LINE = re.compile(r"^1(?:\t[^\t\n]*){9}$", re.MULTILINE)
_SNIFFED_CHARACTERS = 20_000
_RUN = re.compile(r"\S+")


class LabelledPassage(NamedTuple):
    """A passage, with the offsets in its file at which tokens and sentences start."""

    passage: Passage
    token_starts: set[int]
    sentence_starts: set[int]


def labelled_passages(
    paths: Iterable[Path | None], encoding: str | None, bundle: Bundle
) -> Iterator[LabelledPassage]:
    """The passages of some files. CoNLL-U carries its labels; the bundle labels any other text."""
    convert = Converter(bundle, Options(correct=False))
    for path in paths:
        rest = read_blocks(path, encoding)
        head = read_at_least(rest, _SNIFFED_CHARACTERS)
        blocks = chain([head], rest)
        if _FIRST_WORD_LINE.search(head):
            lines = LineReader(path, encoding).lines(blocks)
            yield from _from_treebank(parse_treebank(lines, input_name(path)))
        else:
            yield from _from_text(blocks, convert)


def _from_text(blocks: Iterable[str], convert: Converter) -> Iterator[LabelledPassage]:
    for passage in passages(blocks):
        [lattices] = convert([passage])
        token_starts = {start for lattice in lattices for start, _ in lattice.tokens}
        yield LabelledPassage(passage, token_starts, {lattice.start for lattice in lattices})


def token_examples(corpus: Iterable[LabelledPassage]) -> Examples:
    """An example for each place inside a run of text between spaces.

    Each distinct run counts once: unseen runs resemble the rare ones, not the frequent.
    """
    runs: set[tuple[str, tuple[int, ...]]] = set()
    for passage, starts, _ in corpus:
        clean = CleanText(passage.text)
        for run in _RUN.finditer(clean.text):
            offsets = (
                passage.start + clean.offsets.original_start(at) for at in range(*run.span())
            )
            runs.add((run[0], tuple(i for i, at in enumerate(offsets) if at in starts)))
    return Counter(
        (features, at in cuts) for run, cuts in runs for at, features in tokens.places(run)
    )


def sentence_examples(corpus: Iterable[LabelledPassage], bundle: Bundle) -> Examples:
    """An example for each candidate sentence end, among the tokens that the bundle cuts."""
    convert = Converter(bundle, Options(correct=False))
    examples: Examples = Counter()
    for passage, _, starts in corpus:
        clean = CleanText(passage.text)
        segmented = convert.segment(clean.text)
        for index, features in sentences.candidates(segmented):
            token_start = segmented.tokens[index][1]
            offset = passage.start + clean.offsets.original_start(token_start)
            examples[features, offset in starts] += 1
    return examples


def _from_treebank(treebank: Iterable[Sentence]) -> Iterator[LabelledPassage]:
    """Cut a treebank's running text into passages, labelled by the sentences read so far."""
    unfinished: deque[Sentence] = deque()

    def text() -> Iterator[str]:
        for sentence in treebank:
            unfinished.append(sentence)
            yield sentence.gap + sentence.text

    for passage in passages(text()):
        token_starts = {token.start for sentence in unfinished for token in sentence.tokens}
        yield LabelledPassage(passage, token_starts, {sentence.start for sentence in unfinished})
        while unfinished and unfinished[0].end <= passage.start + len(passage.text):
            unfinished.popleft()
