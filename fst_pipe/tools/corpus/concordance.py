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
from fst_pipe.tools.corpus.words import as_typed, single_spaced

_INSIDE_WORD = regex.compile(r"\w\w")


class Piece(NamedTuple):
    """A stretch of the corpus: a keyword, or what lies between two."""

    text: str
    is_keyword: bool = False


class Line(NamedTuple):
    """One line of a concordance: a keyword, and the text on each side of it."""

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
    """Searches each paragraph for a regular expression. Any white space reads as one space."""

    def __init__(self, pattern: str, *, ignore_case: bool = False) -> None:
        try:
            self._pattern = regex.compile(
                unicodedata.normalize("NFC", pattern), regex.IGNORECASE if ignore_case else 0
            )
        except (regex.error, ValueError, RecursionError) as error:
            raise UsageError(f"{pattern!r} is not a regular expression: {error}.") from None

    def __call__(self, blocks: Iterable[str]) -> Iterator[Piece]:
        for passage in passages(blocks):
            if text := single_spaced(passage.text).strip():
                spans = (found.span() for found in self._pattern.finditer(text) if found[0])
                yield from _pieces(text, spans)
                yield Piece(" ")


class FormSearch:
    """Searches every path of a lattice for a sequence of forms, or of words as typed."""

    def __init__(self, pattern: str, *, ignore_case: bool = False) -> None:
        self._fold = str.lower if ignore_case else str
        self._pattern = self._fold(plain(single_spaced(pattern)).strip())
        if not self._pattern:
            raise UsageError("the pattern is empty. Give one or more words.")

    def __call__(self, lattices: Iterable[Lattice]) -> Iterator[Piece]:
        end = 0
        for lattice in lattices:
            if lattice.start > end > 0:
                yield Piece(" ")
            spans = ((a - lattice.start, b - lattice.start) for a, b in self._spans(lattice))
            yield from _pieces(lattice.text, spans)
            end = lattice.end

    def _spans(self, lattice: Lattice) -> Iterator[Span]:
        """The leftmost and longest matches that do not overlap."""
        found: set[Span] = set()
        # For each state, the matches under way: the position in the pattern, and the start offset.
        partial_matches: dict[int, set[tuple[int, int]]] = {}
        for arc in lattice.arcs:
            for spelling in self._spellings(arc, lattice):
                for at, start in ((0, arc.start), *partial_matches.get(arc.source, ())):
                    if (after := self._advance(spelling, at)) == len(self._pattern):
                        found.add((start, arc.end))
                    elif after:
                        partial_matches.setdefault(arc.target, set()).add((after, start))
        reached = 0
        for start, end in sorted(found, key=lambda span: (span[0], -span[1])):
            if start >= reached:
                yield start, end
                reached = end

    def _spellings(self, arc: Arc, lattice: Lattice) -> list[str]:
        """The arc's form and its typed text, of those that occur in the pattern."""
        spellings = [arc.form]
        if arc.kind != "part":
            typed = lattice.surface(arc.start, arc.end)
            # Input that spells a special word is not one.
            if typed != arc.form and not typed.startswith("_"):
                spellings.append(as_typed(lattice, arc.start, arc.end))
        return [text for text in map(self._fold, spellings) if text in self._pattern]

    def _advance(self, spelling: str, at: int) -> int | None:
        """The position in the pattern after `spelling`, or None if it does not stand at `at`.

        Words need no space between them in `l'idée` or `dit-il`.
        """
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
        text = single_spaced(piece.text)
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
    """The width of a text in a terminal."""
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in spacing)
