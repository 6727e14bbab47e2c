"""Words that a page's number and header cut in two, in text that comes from a PDF.

The halves are no words, and lie in different sentences: neither may be corrected.
"""

import re
from collections.abc import Iterator

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")
_FIRST_HALF = re.compile(r"(?<![^\W\d])[^\W\d]{2,}+[-\xad‐](?=[ \t]*[\r\n])")
_SECOND_HALF = re.compile(r"\s*([^\W\d]+)")
_IS_PAGE_BREAK = re.compile(r"\A\s*\Z|[\d\f]").search
# A footer, a number, a header and a line to spare.
_MOST_LINES_BETWEEN = 4
# A pattern that starts with one character is searched many times faster than a set.
_has_final_hyphen = re.compile(r"-[ \t]*[\r\n]").search


class CutWords:
    """Finds the halves in the passages of one text, which it must be given in order."""

    def __init__(self) -> None:
        self._lines_left = 0  # In which a second half may still come.
        self._has_break = False

    def __call__(self, passage: str) -> list[tuple[int, int]]:
        if self._lines_left or _has_final_hyphen(passage) or "\xad" in passage or "‐" in passage:
            return list(self._halves(passage))
        return []

    def _halves(self, passage: str) -> Iterator[tuple[int, int]]:
        for line in filter(lambda line: line[0], _LINE.finditer(passage)):
            if self._lines_left:
                word = _SECOND_HALF.match(passage, *line.span())
                if word and word[1].islower():
                    self._lines_left = 0
                    if self._has_break or "\f" in word[0]:
                        yield word.span(1)
                else:
                    self._has_break |= bool(_IS_PAGE_BREAK(line[0]))
                    self._lines_left -= not line[0].isspace()
            if half := _FIRST_HALF.search(passage, *line.span()):
                self._lines_left, self._has_break = _MOST_LINES_BETWEEN + 1, False
                following = _LINE.match(passage, line.end())
                if following and _is_furniture(following[0]):
                    yield half.span()


def _is_furniture(line: str) -> bool:
    """Whether a line cannot go on with the word that the line above it has cut."""
    return line.startswith("\f") or bool(_IS_PAGE_BREAK(line) and not line.lstrip()[:1].islower())
