"""CoNLL-U treebanks, read a sentence at a time and laid out as running text."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.encodings import BOM
from fst_pipe.reading.inputs import input_name, open_binary

_COLUMNS = 10
# A word, the range of a multiword token, or an empty node.
_ID = re.compile(r"(?P<first>[0-9]{1,9})(?:-(?P<last>[0-9]{1,9})|(?P<empty>\.[0-9]+))?")
_TEXT = re.compile(r"#\s*text\s*=(.*)")
_PARAGRAPH = re.compile(r"#\s*new(?:par|doc)\b")


class TreebankWord(NamedTuple):
    """A syntactic word. `id` counts from 1; `head` is 0 for the root, None if not annotated."""

    id: int
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int | None
    deprel: str


class Token(NamedTuple):
    """A stretch of the running text. A multiword token (`du`) has several words (`de`, `le`)."""

    form: str
    start: int
    end: int
    words: list[TreebankWord]


class Sentence(NamedTuple):
    """A sentence of the running text.

    `gap` is the white space before it: a blank line where it opens a paragraph, or else a space.
    """

    text: str
    start: int
    gap: str
    tokens: list[Token]

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def words(self) -> list[TreebankWord]:
        return [word for token in self.tokens for word in token.words]


class _RawToken(NamedTuple):
    """A token as its lines give it, before its offsets are known."""

    form: str
    space_after: bool
    words: list[TreebankWord]


def read_treebank(path: Path | None) -> Iterator[Sentence]:
    """The sentences of a file, or of standard input.

    Offsets count in the running text, which is each sentence's `gap` followed by its `text`.
    """
    return parse_treebank(_lines(path), input_name(path))


def parse_treebank(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """The same as `read_treebank`, from lines. `name` is the file's, for messages."""
    end = 0
    for block in _blocks(lines):
        if not (tokens := _tokens(name, block)):
            continue
        gap = "\n\n" if any(_PARAGRAPH.match(line) for _, line in block) else " "
        gap = gap if end else ""
        text = _text(block, tokens)
        start = end + len(gap)
        yield Sentence(text, start, gap, list(_with_offsets(tokens, text, start)))
        end = start + len(text)


def running_text(sentences: Iterable[Sentence]) -> str:
    """The text in which the sentences' offsets count."""
    return "".join(sentence.gap + sentence.text for sentence in sentences)


def _blocks(lines: Iterable[str]) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines of each sentence."""
    numbered = enumerate((line.rstrip("\r\n") for line in lines), 1)
    for filled, block in groupby(numbered, key=lambda item: bool(item[1].strip())):
        if filled:
            yield list(block)


def _lines(path: Path | None) -> Iterator[str]:
    with open_binary(path) as file:
        for number, line in enumerate(file, 1):
            try:
                yield line.decode().removeprefix(BOM)
            except UnicodeDecodeError:
                cause = "not UTF-8. Save it as UTF-8."
                raise FstPipeError.at(input_name(path), number, cause) from None


def _tokens(name: str, block: list[tuple[int, str]]) -> list[_RawToken]:
    """Parse the lines of one sentence, and check that its words are numbered in order."""
    tokens: list[_RawToken] = []
    expected = 1  # The next word's number.
    range_end = 0  # The number of the last word of the latest multiword token.
    for number, line in block:
        if line.startswith("#"):
            continue
        try:
            fields = _fields(line)
            if not (index := _ID.fullmatch(fields[0])):
                raise ValueError(f"the ID must be like 3, 3-4 or 3.1, not {fields[0]!r}.")
            if index["empty"]:
                continue
            if int(index["first"]) != expected:
                raise ValueError(
                    f"expected word {expected}, found {fields[0]}. "
                    "Number the words from 1, and end each sentence with a blank line."
                )
            if expected > range_end:
                _, form, *_, misc = fields
                tokens.append(_RawToken(form, "SpaceAfter=No" not in misc.split("|"), []))
            if not index["last"]:
                tokens[-1].words.append(_word(fields))
                expected += 1
            elif range_end < expected <= int(index["last"]):
                range_end = int(index["last"])
            else:
                raise ValueError(f"the range {fields[0]} is empty or overlaps the one before.")
        except ValueError as error:
            raise FstPipeError.at(name, number, str(error)) from None
    if range_end >= expected:
        raise FstPipeError.at(name, block[-1][0], f"word {expected} of the last range is missing.")
    return tokens


def _fields(line: str) -> list[str]:
    fields = line.split("\t")
    if len(fields) != _COLUMNS:
        raise ValueError(
            f"not CoNLL-U: expected {_COLUMNS} columns parted by tabs, found {len(fields)}."
        )
    if not fields[1].strip():
        raise ValueError("the FORM column is empty.")
    return fields


def _word(fields: list[str]) -> TreebankWord:
    index, form, lemma, upos, _, feats, head, deprel, _, _ = fields
    if head != "_" and not head.isdecimal():
        raise ValueError(f"the HEAD must be a word's number or _, not {head!r}.")
    features = dict(feature.partition("=")[::2] for feature in feats.split("|") if "=" in feature)
    return TreebankWord(
        int(index), form, lemma, upos, features, None if head == "_" else int(head), deprel
    )


def _text(block: list[tuple[int, str]], tokens: list[_RawToken]) -> str:
    """The `text` comment if the tokens spell it, or else the tokens as MISC spaces them."""
    spelt = "".join(token.form + " " * token.space_after for token in tokens)
    for _, line in block:
        if (comment := _TEXT.match(line)) and _without_spaces(comment[1]) == _without_spaces(spelt):
            return comment[1].strip()
    return spelt.strip()


def _with_offsets(tokens: list[_RawToken], text: str, start: int) -> Iterator[Token]:
    """Find each token in the sentence's text, which begins at `start`."""
    visible = [place for place, char in enumerate(text, start) if not char.isspace()]
    first = 0
    for token in tokens:
        after = first + len(_without_spaces(token.form))
        yield Token(token.form, visible[first], visible[after - 1] + 1, token.words)
        first = after


def _without_spaces(text: str) -> str:
    return "".join(text.split())
