"""Joins words that a page's number and header cut in two, in text from a PDF or a scan.

If the halves make a word, they are read as if only a line end separated them. If not, they are
fragments in different sentences, and are locked so that neither is corrected.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fst_pipe.reading.documents.colour_codes import without_colours
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import Patch, Prose
from fst_pipe.reading.passages import Passage

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
# Besides `-`: the soft hyphen, U+2010, and the sign that OCR writes for a hyphen at a line's end.
_OTHER_HYPHENS = "\xad‐¬"
_FIRST_HALF = re.compile(rf"((?<![^\W\d])[^\W\d]{{2,}}+[-{_OTHER_HYPHENS}])[ \t]*(?:\r\n?|\n)")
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

# What the extract has between the halves of a joined word.
_JOINT = "-\n"

_Span = tuple[int, int]


class _Cut(NamedTuple):
    """A word's first half with its hyphen, the lines after it, and its second half if found."""

    first: _Span
    between: list[str]
    second: _Span | None

    @property
    def is_open(self) -> bool:
        """Whether the text ended where the second half could still come."""
        return not self.second and sum(map(_is_filled, self.between)) <= _MOST_LINES_BETWEEN

    @property
    def crosses_page(self) -> bool:
        """Whether the lines between have a page number or a form feed."""
        return any(map(_PAGE_MARK.search, self.between))

    def isolated_halves(self) -> Iterator[_Span]:
        """The halves that a blank line, a page or the end of the text cuts off from the other."""
        if not self.second and not self.between:
            yield self.first
        breaks = [not _is_filled(line) or bool(_PAGE_MARK.search(line)) for line in self.between]
        if any(breaks[:1]):
            yield self.first
        if self.second and any(breaks):
            yield self.second


@dataclass(frozen=True)
class _PagedProse(Prose):
    """Prose from which the lines between the halves of some words were left out.

    `hyphens` has the position in the extract of each such word's hyphen.
    """

    hyphens: tuple[int, ...] = ()

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        """Write a joined word in place of its first half, and keep the lines between."""
        hyphen = next((place for place in self.hyphens if start <= place < end - len(_JOINT)), None)
        if hyphen is None:
            return super().patches(start, end, corrected)
        starts, ends = self.extract.starts, self.extract.ends
        trailing = _TRAILING.match(self.source, ends[end - 1] - self.start)
        assert trailing
        return [
            Patch(starts[start], starts[hyphen] + 1, corrected + trailing[1]),
            Patch(starts[hyphen + len(_JOINT)], self.start + trailing.end(), ""),
        ]


def with_cut_words(
    passages: Iterable[Passage], name: str, joins: Callable[[str], bool]
) -> Iterator[Passage | Prose]:
    """Pass on a text's passages, but merge those that hold a cut word into one `Prose`.

    `joins` says whether two halves, with a hyphen and a line end between them, are read as a word.
    """
    held: list[Passage] = []
    for passage in passages:
        text = passage.text
        if not (held or _has_final_hyphen(text) or any(map(text.__contains__, _OTHER_HYPHENS))):
            yield without_colours(passage, name)
            continue
        held.append(passage)
        cuts = _cuts("".join(each.text for each in held))
        if len(held) == _MOST_PASSAGES or not any(cut.is_open for cut in cuts):
            yield from _as_prose(held, name, joins)
            held = []
    yield from _as_prose(held, name, joins)


def _as_prose(
    held: list[Passage], name: str, joins: Callable[[str], bool]
) -> Iterator[Passage | Prose]:
    """Yield the passages as one `Prose` if a word must be joined or locked, else unchanged."""
    text = "".join(passage.text for passage in held)
    joined: list[_Span] = []  # From the hyphen to the second half.
    locked: list[_Span] = []
    for cut in _cuts(text):
        first, second = cut.first, cut.second
        if second and cut.crosses_page and joins(f"{text[slice(*first)]}\n{text[slice(*second)]}"):
            # A header may end in a hyphen too.
            if not joined or joined[-1][1] <= first[0]:
                joined.append((first[1] - 1, second[0]))
                locked += (first[0], first[1] - 1), second  # Only the whole word may change.
        else:
            locked += cut.isolated_halves()
    if joined or locked:
        yield _joined(Extract.verbatim(text, held[0].start).locked(locked), joined, name)
    else:
        yield from (without_colours(passage, name) for passage in held)


def _joined(whole: Extract, gaps: list[_Span], name: str) -> _PagedProse:
    """Replace each gap, from a hyphen to its word's second half, by `_JOINT`."""
    extractor, hyphens = Extractor(), []
    at = left_out = 0
    for hyphen, second_half in gaps:
        extractor.copy(whole[at:hyphen])
        # The lines between lie in the hyphen's token, since every visible character lies in one.
        visible = whole.text[hyphen:second_half].rstrip()
        extractor.put("-", whole[hyphen : hyphen + len(visible)])
        extractor.line_break()
        hyphens.append(hyphen - left_out)
        left_out += second_half - hyphen - len(_JOINT)
        at = second_half
    extractor.copy(whole[at:])
    start = whole.starts[0]
    return _PagedProse(name, extractor.extract(), whole.text, start, hyphens=tuple(hyphens))


def _cuts(text: str) -> list[_Cut]:
    return [_cut_at(text, half) for half in _FIRST_HALF.finditer(text)]


def _cut_at(text: str, half: re.Match[str]) -> _Cut:
    """Look for the second half: the first line after `half` that starts in lower case."""
    between: list[str] = []
    filled = 0
    for line in _LINE.finditer(text, half.end()):
        word = _SECOND_HALF.match(text, *line.span())
        if word and word[1].islower():
            if "\f" in word[0]:
                between.append("\f")
            return _Cut(half.span(1), between, word.span(1))
        between.append(line[0])
        if (filled := filled + _is_filled(line[0])) > _MOST_LINES_BETWEEN:
            break
    return _Cut(half.span(1), between, None)


def _is_filled(line: str) -> bool:
    return not line.isspace()
