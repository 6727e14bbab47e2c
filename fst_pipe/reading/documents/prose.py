"""The prose of a document, and how its corrections are written back into the markup."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fst_pipe.reading.documents import SEPARATOR
from fst_pipe.reading.documents.extract import Extract

# In characters. Blocks are grouped up to this length, so that a heading's language can be told
# from its neighbours.
_USUAL_LENGTH = 4_000

# Escapes new text for a document's format. It raises ValueError if the format cannot hold it.
Escape = Callable[[str], str]


class Patch(NamedTuple):
    """An edit of the input: `text` replaces `input[start:end]`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Prose:
    """A stretch of a document: `source` with its markup, and `extract` without.

    `start` is the offset of `source` in the input.
    """

    name: str  # The prefix of its lattices' ids.
    extract: Extract
    source: str
    start: int
    escape: Escape = str

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        """The edits of the input that turn `extract.text[start:end]` into `corrected`.

        There are none if the correction could harm the markup.
        """
        from difflib import SequenceMatcher

        typed = self.extract[start:end]
        if typed and all(typed.locks):
            return []  # Not even an insertion, which would replace no locked character.
        spans_markup = list(typed.starts[1:]) != list(typed.ends[:-1])
        patches = []
        opcodes = SequenceMatcher(None, typed.text, corrected).get_opcodes()
        for kind, old_start, old_end, new_start, new_end in opcodes:
            if kind == "equal":
                continue
            old, new = typed[old_start:old_end], corrected[new_start:new_end]
            # Whether `_` or `*` is emphasis depends on the spaces and marks beside it.
            if 1 in old.locks or (spans_markup and not (old.text + new).isalpha()):
                return []
            if old:
                at = old.starts[0]
            else:
                at = typed.ends[old_start - 1] if old_start else typed.starts[0]
            try:
                patches.append(Patch(at, at, self.escape(new)))
            except ValueError:
                return []
            patches += (Patch(*span, "") for span in zip(old.starts, old.ends, strict=True))
        return patches

    def corrected(self, corrections: Iterable[tuple[int, int, str]]) -> str:
        """The source, with every correction that is safe. Each is `(start, end, corrected)`."""
        return self.patched(patch for each in corrections for patch in self.patches(*each))

    def patched(self, patches: Iterable[Patch]) -> str:
        """The source with these patches applied. They must be in order."""
        pieces: list[str] = []
        at = 0
        for start, end, text in patches:
            pieces += self.source[at : start - self.start], text
            at = end - self.start
        return "".join(pieces) + self.source[at:]


@dataclass(frozen=True, kw_only=True)
class RowText(Prose):
    """The text of a row, in a table that is not stored as text."""

    row: int  # Counted from 1.


def parts_of(extract: Extract, document: str, name: str, escape: Escape = str) -> Iterator[Prose]:
    """Cut a document's extract at paragraph breaks, into parts that can be converted apart."""
    at = 0
    while at < len(extract):
        cut = extract.text.find(SEPARATOR, at + _USUAL_LENGTH)
        part = extract[at : cut + len(SEPARATOR) if cut >= 0 else None]
        start, end = part.span(0, len(part))
        yield Prose(name, part, document[start:end], start, escape)
        at += len(part)


def around_field(record: str, field: Prose) -> Iterator[Prose | str]:
    """Yield a whole record: what precedes its text field, that field, and what follows."""
    yield record[: field.start]
    yield field
    yield record[field.start + len(field.source) :]
