"""Keywords in context, found in the text by a regular expression or in the lattice by forms."""

import unicodedata
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import regex

from fst_pipe.errors import UsageError
from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.reading.passages import passages
from fst_pipe.reading.typography import plain
from fst_pipe.tools.corpus.words import squeezed, written

_INSIDE_WORD = regex.compile(r"\w\w")


class Piece(NamedTuple):
    """A stretch of the corpus: a keyword, or what lies between two."""

    text: str
    is_keyword: bool = False


class Line(NamedTuple):
    left: str
    keyword: str
    right: str

    def aligned(self, width: int) -> str:
        """The line, with its keyword starting `width` columns from the margin of a terminal."""
        left = self.left
        while (room := width - _columns(left)) < 0:
            left = left[1:]
        return f"{' ' * room}{left}{self.keyword}{self.right}".rstrip()


class TextSearch:
    """A regular expression, over paragraphs whose white space is reduced to single spaces."""

    def __init__(self, pattern: str, *, ignore_case: bool = False) -> None:
        try:
            self._pattern = regex.compile(
                unicodedata.normalize("NFC", pattern), regex.IGNORECASE if ignore_case else 0
            )
        except (regex.error, ValueError, RecursionError) as error:
            raise UsageError(f"{pattern!r} is not a regular expression: {error}.") from None

    def __call__(self, blocks: Iterable[str]) -> Iterator[Piece]:
        for passage in passages(blocks):
            if text := squeezed(passage.text).strip():
                spans = (found.span() for found in self._pattern.finditer(text) if found[0])
                yield from _pieces(text, spans)
                yield Piece(" ")


class FormSearch:
    """A run of forms, on any path of a lattice. A word is also found as it was typed."""

    def __init__(self, pattern: str, *, ignore_case: bool = False) -> None:
        self._fold = str.lower if ignore_case else str
        self._pattern = self._fold(plain(squeezed(pattern)).strip())
        if not self._pattern:
            raise UsageError("the pattern is empty. Give one or more words.")

    def __call__(self, lattices: Iterable[Lattice]) -> Iterator[Piece]:
        end = 0
        for lattice in lattices:
            yield Piece(" " * (lattice.start > end > 0))
            spans = ((a - lattice.start, b - lattice.start) for a, b in self._spans(lattice))
            yield from _pieces(lattice.text, spans)
            end = lattice.end

    def _spans(self, lattice: Lattice) -> Iterator[Span]:
        """The leftmost and longest matches that do not overlap."""
        found: set[Span] = set()
        # At each state: how far the pattern has been read, and from which offset of the input.
        begun: dict[int, set[tuple[int, int]]] = {}
        for arc in lattice.arcs:
            for spelling in self._spellings(arc, lattice):
                for at, start in ((0, arc.start), *begun.get(arc.source, ())):
                    if (after := self._read(spelling, at)) == len(self._pattern):
                        found.add((start, arc.end))
                    elif after:
                        begun.setdefault(arc.target, set()).add((after, start))
        reached = 0
        for start, end in sorted(found, key=lambda span: (span[0], -span[1])):
            if start >= reached:
                yield start, end
                reached = end

    def _spellings(self, arc: Arc, lattice: Lattice) -> list[str]:
        spellings = [arc.form]
        if arc.kind != "part" and (typed := lattice.surface(arc.start, arc.end)) != arc.form:
            # Input that spells a special word is not one.
            spellings += [] if typed[:1] == "_" else [written(lattice, arc.start, arc.end)]
        return [text for text in map(self._fold, spellings) if text in self._pattern]

    def _read(self, spelling: str, at: int) -> int | None:
        """Where the pattern goes on after a word. It needs no space in `l'idée` or `dit-il`."""
        pattern, after = self._pattern, at + len(spelling)
        if not spelling or not pattern.startswith(spelling, at):
            return None
        following = pattern[after : after + 1]
        if _INSIDE_WORD.match(spelling[-1] + following):
            return None
        return after + (following == " ")


def lines(pieces: Iterable[Piece], width: int) -> Iterator[Line]:
    """Each keyword with up to `width` characters on either side, as soon as they are known."""
    left = ""
    waiting: deque[Line] = deque()
    for piece in pieces:
        text = squeezed(piece.text)
        waiting = deque(line._replace(right=line.right + text[:width]) for line in waiting)
        if piece.is_keyword:
            waiting.append(Line(left, text, ""))
        while waiting and len(waiting[0].right) >= width:
            line = waiting.popleft()
            yield line._replace(right=line.right[:width])
        left = (left + text)[-width:] if width else ""
    yield from waiting


def _pieces(text: str, keywords: Iterable[Span]) -> Iterator[Piece]:
    at = 0
    for start, end in keywords:
        yield Piece(text[at:start])
        yield Piece(text[start:end], is_keyword=True)
        at = end
    yield Piece(text[at:])


def _columns(text: str) -> int:
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in spacing)
