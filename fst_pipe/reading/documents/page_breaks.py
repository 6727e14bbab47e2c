"""Words that a page's number and header cut in two, in text that comes from a PDF.

Halves that make a word are read as if only a line end parted them. Others are no words, and lie in
different sentences: neither may be corrected.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import Patch, Prose
from fst_pipe.reading.passages import Passage

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_FIRST_HALF = re.compile(r"((?<![^\W\d])[^\W\d]{2,}+[-\xad‐])[ \t]*(?:\r\n?|\n)")
_SECOND_HALF = re.compile(r"\s*([^\W\d]+)")
_PAGE_MARK = re.compile(r"[\d\f]")
# The marks that go with a word, and the spaces after them.
_TRAILING = re.compile(r"([,.;:!?)\]»”]*)[ \t]*")
# A footer, a number, a header and a line to spare.
_MOST_LINES_BETWEEN = 4
# Each blank line is a passage, so a few more than the lines between.
_MOST_PASSAGES = 16
# A pattern that starts with one character is searched many times faster than a set.
_has_final_hyphen = re.compile(r"-[ \t]*[\r\n]").search

_Span = tuple[int, int]


class _Cut(NamedTuple):
    """A word's first half, with its hyphen; the lines after it; and its second half, if found."""

    first: _Span
    between: list[str]
    second: _Span | None

    @property
    def is_open(self) -> bool:
        """Whether the text ended where the second half could still come."""
        return not self.second and sum(map(_is_filled, self.between)) <= _MOST_LINES_BETWEEN

    @property
    def crosses_page(self) -> bool:
        return any(map(_PAGE_MARK.search, self.between))

    def halves(self) -> Iterator[_Span]:
        """Those that stand alone."""
        if not self.second and not self.between:
            yield self.first
        breaks = [not _is_filled(line) or bool(_PAGE_MARK.search(line)) for line in self.between]
        if any(breaks[:1]):
            yield self.first
        if self.second and any(breaks):
            yield self.second


@dataclass(frozen=True)
class _Paged(Prose):
    """`hyphens` has the places in the extract whose hyphen stands for a page's lines too."""

    hyphens: tuple[int, ...] = ()

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        """A word that is joined moves up to its first half, and the lines between stay."""
        hyphen = next((place for place in self.hyphens if start <= place < end - 2), None)
        if hyphen is None:
            return super().patches(start, end, corrected)
        starts, ends = self.extract.starts, self.extract.ends
        trailing = _TRAILING.match(self.source, ends[end - 1] - self.start)
        assert trailing
        return [
            Patch(starts[start], starts[hyphen] + 1, corrected + trailing[1]),
            Patch(starts[hyphen + 2], self.start + trailing.end(), ""),
        ]


def with_cut_words(
    passages: Iterable[Passage], name: str, joins: Callable[[str], bool]
) -> Iterator[Passage | Prose]:
    """A text's passages; those that hold a cut word come together, as prose.

    `joins` says whether two halves, with a hyphen and a line end between them, are read as a word.
    """
    held: list[Passage] = []
    for passage in passages:
        text = passage.text
        if not (held or _has_final_hyphen(text) or "\xad" in text or "‐" in text):
            yield passage
            continue
        held.append(passage)
        cuts = _cuts("".join(each.text for each in held))
        if len(held) == _MOST_PASSAGES or not any(cut.is_open for cut in cuts):
            yield from _together(held, name, joins)
            held = []
    yield from _together(held, name, joins)


def _together(
    held: list[Passage], name: str, joins: Callable[[str], bool]
) -> Iterator[Passage | Prose]:
    text = "".join(passage.text for passage in held)
    joined: list[tuple[int, int]] = []  # From the hyphen to the second half.
    locked: list[_Span] = []
    for cut in _cuts(text):
        first, second = cut.first, cut.second
        if second and cut.crosses_page and joins(f"{text[slice(*first)]}\n{text[slice(*second)]}"):
            # A header may end in a hyphen too.
            if not joined or joined[-1][1] <= first[0]:
                joined.append((first[1] - 1, second[0]))
                locked += (first[0], first[1] - 1), second  # Only the whole word may change.
        else:
            locked += cut.halves()
    if not (joined or locked):
        yield from held
        return
    whole = Extract.verbatim(text, held[0].start).locked(locked)
    extractor, hyphens, at, left_out = Extractor(), [], 0, 0
    for hyphen, second_half in joined:
        extractor.copy(whole[at:hyphen])
        # The lines between lie in the hyphen's token, since every visible character lies in one.
        extractor.put("-", whole[hyphen : hyphen + len(text[hyphen:second_half].rstrip())])
        extractor.line_break()
        hyphens.append(hyphen - left_out)
        at, left_out = second_half, left_out + second_half - hyphen - len("-\n")
    extractor.copy(whole[at:])
    yield _Paged(name, extractor.extract(), text, held[0].start, hyphens=tuple(hyphens))


def _cuts(text: str) -> list[_Cut]:
    return [_cut_at(text, half) for half in _FIRST_HALF.finditer(text)]


def _cut_at(text: str, half: re.Match[str]) -> _Cut:
    between: list[str] = []
    filled = 0
    for line in _LINE.finditer(text, half.end()):
        word = _SECOND_HALF.match(text, *line.span())
        if word and word[1].islower():
            return _Cut(half.span(1), between + ["\f"] * ("\f" in word[0]), word.span(1))
        between.append(line[0])
        if (filled := filled + _is_filled(line[0])) > _MOST_LINES_BETWEEN:
            break
    return _Cut(half.span(1), between, None)


def _is_filled(line: str) -> bool:
    return not line.isspace()
