"""Training examples, labelled by a treebank or by a bundle's own rules."""

import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import NamedTuple

from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.reading.treebank import Sentence, parse_treebank
from fst_pipe.stages.converter import Converter
from fst_pipe.stages.sentences import learned as sentences
from fst_pipe.stages.tokens import learned as tokens

# How often each set of features was seen at a boundary (True), and elsewhere.
Examples = Counter[tuple[tuple[str, ...], bool]]

_FIRST_WORD_LINE = re.compile(r"^1(?:\t[^\t\n]*){9}$", re.MULTILINE)
_SNIFFED_CHARACTERS = 20_000
_CHUNK = re.compile(r"\S+")


class Labelled(NamedTuple):
    """A passage, with the offsets in its file at which tokens and sentences start."""

    passage: Passage
    token_starts: set[int]
    sentence_starts: set[int]


def labelled(files: Mapping[str, Iterator[str]], bundle: Bundle) -> Iterator[Labelled]:
    """CoNLL-U carries its labels; any other text gets them from the bundle."""
    convert = Converter(bundle, Options(correct=False))
    for name, blocks in files.items():
        yield from _labelled_file(blocks, name, convert)


def _labelled_file(blocks: Iterator[str], name: str, convert: Converter) -> Iterator[Labelled]:
    head = ""
    while len(head) < _SNIFFED_CHARACTERS and (block := next(blocks, None)) is not None:
        head += block
    if _FIRST_WORD_LINE.search(head):
        yield from _from_treebank(parse_treebank(_lines(chain([head], blocks)), name))
        return
    for passage in passages(chain([head], blocks)):
        [lattices] = convert([passage])
        token_starts = {start for lattice in lattices for start, _ in lattice.tokens}
        yield Labelled(passage, token_starts, {lattice.start for lattice in lattices})


def token_examples(corpus: Iterable[Labelled]) -> Examples:
    """Each distinct chunk counts once: unseen chunks resemble the rare ones, not the frequent."""
    chunks: set[tuple[str, tuple[int, ...]]] = set()
    for passage, starts, _ in corpus:
        clean = CleanText(passage.text)
        for chunk in _CHUNK.finditer(clean.text):
            offsets = (
                passage.start + clean.offsets.original_start(at) for at in range(*chunk.span())
            )
            chunks.add((chunk[0], tuple(i for i, at in enumerate(offsets) if at in starts)))
    return Counter(
        (features, at in cuts) for chunk, cuts in chunks for at, features in tokens.places(chunk)
    )


def sentence_examples(corpus: Iterable[Labelled], bundle: Bundle) -> Examples:
    """The candidates are those of the bundle's own tokens, as they will be in use."""
    convert = Converter(bundle, Options(correct=False))
    examples: Examples = Counter()
    for passage, _, starts in corpus:
        clean = CleanText(passage.text)
        [segmented] = convert.segmented([clean.text])
        found = segmented.tokens()
        for index, features in sentences.candidates(segmented):
            offset = passage.start + clean.offsets.original_start(found[index][1])
            examples[features, offset in starts] += 1
    return examples


def _from_treebank(treebank: Iterable[Sentence]) -> Iterator[Labelled]:
    unfinished: deque[Sentence] = deque()

    def text() -> Iterator[str]:
        for sentence in treebank:
            unfinished.append(sentence)
            yield sentence.gap + sentence.text

    for passage in passages(text()):
        token_starts = {token.start for sentence in unfinished for token in sentence.tokens}
        yield Labelled(passage, token_starts, {sentence.start for sentence in unfinished})
        while unfinished and unfinished[0].end <= passage.start + len(passage.text):
            unfinished.popleft()


def _lines(blocks: Iterable[str]) -> Iterator[str]:
    rest = ""
    for block in blocks:
        *lines, rest = (rest + block).split("\n")
        yield from lines
    yield rest
