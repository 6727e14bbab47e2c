"""Text taken out of a document, with each character's position in the input."""

import re
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from fst_pipe.reading.documents import SEPARATOR

# Between tokens that nothing may join. With a space, `10 100` would still be one number.
PARTING = "\t\t"
_BACKTICK = "`"


@dataclass(frozen=True)
class Extract:
    """Text without its markup. Character `i` was read from `input[starts[i]:ends[i]]`."""

    text: str
    starts: Sequence[int]
    ends: Sequence[int]
    # 1 for each character that no correction may change: code, or a space that stands for markup.
    locks: bytes

    @classmethod
    def verbatim(cls, text: str, start: int = 0) -> Self:
        """An extract of text that has no markup, and stands at `start` in the input."""
        end = start + len(text)
        return cls(text, range(start, end), range(start + 1, end + 1), bytes(len(text)))

    def __getitem__(self, part: slice) -> "Extract":
        return Extract(self.text[part], self.starts[part], self.ends[part], self.locks[part])

    def __len__(self) -> int:
        return len(self.text)

    def locked(self, spans: Iterable[tuple[int, int]]) -> "Extract":
        """A copy in which these spans of the text are locked too."""
        locks = bytearray(self.locks)
        for start, end in spans:
            locks[start:end] = b"\1" * (end - start)
        return Extract(self.text, self.starts, self.ends, bytes(locks))

    def all_locked(self) -> "Extract":
        return self.locked([(0, len(self))])

    def without(self, spans: Iterable[tuple[int, int]]) -> "Extract":
        """A copy that lacks these spans of the text. They must be in order."""
        extractor, at = Extractor(), 0
        for start, end in spans:
            extractor.copy(self[at:start])
            at = end
        extractor.copy(self[at:])
        return extractor.extract()

    def unescaped(self, escapes: re.Pattern[str], decode: Callable[[str], str]) -> "Extract":
        """A copy in which each match of `escapes` is replaced by what `decode` makes of it."""
        extractor, at = Extractor(), 0
        for escape in escapes.finditer(self.text):
            extractor.copy(self[at : escape.start()])
            at = escape.end()
            extractor.put(decode(escape[0]), self[escape.start() : at])
        extractor.copy(self[at:])
        return extractor.extract()

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where a stretch of the text lies in the input, with any markup inside it."""
        first = self.starts[start] if start < len(self) else self.ends[-1]
        return first, self.ends[end - 1] if start < end else first


class Extractor:
    """Builds an extract from parts of other extracts.

    Positions always refer to the input, even through several layers, such as HTML in Base64.
    """

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._starts, self._ends = array("q"), array("q")
        self._locks = bytearray()

    def copy(self, part: Extract, *, locked: bool = False) -> None:
        if part:
            self._texts.append(part.text)
            self._starts.extend(part.starts)
            self._ends.extend(part.ends)
            self._locks += b"\1" * len(part) if locked else part.locks

    def put(self, text: str, spelling: Extract, *, locked: bool = False) -> None:
        """Add `text`, which the input spells otherwise: `é` for `&eacute;`."""
        locked = locked or len(text) > 1 or 1 in spelling.locks
        self._add(text, *spelling.span(0, len(spelling)), locked=locked)

    def space(self, spelling: Extract | None = None) -> None:
        """Add a space, unless the text is empty or already ends in one."""
        if not self._texts or self._texts[-1][-1] in " \n":
            return
        if spelling:
            self.put(" ", spelling, locked=True)
        else:
            self.insert(" ")

    def line_break(self) -> None:
        """Add a line end. As in plain text, one may end a sentence, and two in a row do."""
        if self._texts:
            self.insert("\n")

    def parting(self) -> None:
        """Add a gap that ends a token or a number, but not a sentence."""
        if self._texts:
            self.insert(PARTING)

    def code(self, code: Extract) -> None:
        """Add inline code between backticks, which is how the local grammars recognise it."""
        if not code:
            return
        start, end = code.span(0, len(code))
        if len(code) > 2 and code.text[0] == code.text[-1] == _BACKTICK:
            code = code[1:-1]
        plain = "".join(" " if c.isspace() else "'" if c == _BACKTICK else c for c in code.text)
        self._add(_BACKTICK, start, code.starts[0], locked=True)
        self.copy(Extract(plain, code.starts, code.ends, code.locks), locked=True)
        self._add(_BACKTICK, code.ends[-1], end, locked=True)

    def insert(self, text: str) -> None:
        """Add text that stands for nothing in the input."""
        at = self._ends[-1] if self._ends else 0
        self._add(text, at, at, locked=True)

    def end_block(self) -> None:
        """Add a paragraph break, which no sentence crosses."""
        if self._texts and self._texts[-1] != SEPARATOR:
            self.insert(SEPARATOR)

    def extract(self) -> Extract:
        return Extract("".join(self._texts), self._starts, self._ends, bytes(self._locks))

    def _add(self, text: str, start: int, end: int, *, locked: bool) -> None:
        if text:
            self._texts.append(text)
            self._starts.extend([start] + [end] * (len(text) - 1))
            self._ends.extend([end] * len(text))
            self._locks.extend([locked] * len(text))
