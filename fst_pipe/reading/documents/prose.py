"""A stretch of a document with its prose, and the way back from a correction to the markup."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fst_pipe.reading.documents import SEPARATOR
from fst_pipe.reading.documents.extract import Extract

# In characters. Blocks go together up to this, so that a heading has neighbours to tell its
# language by.
_USUAL_LENGTH = 4_000

# How a document spells new text. It raises ValueError for what it cannot.
Escape = Callable[[str], str]


class Patch(NamedTuple):
    """What replaces a stretch of the input."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Prose:
    """The input from `start` on is `source`; what a reader would read there is `extract`."""

    name: str  # What its lattices' ids begin with.
    extract: Extract
    source: str
    start: int
    escape: Escape = str

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        """What corrects a stretch of the extract; nothing, if that could harm the markup."""
        from difflib import SequenceMatcher

        typed = self.extract[start:end]
        spans_markup = list(typed.starts[1:]) != list(typed.ends[:-1])
        patches = []
        for kind, *places in SequenceMatcher(None, typed.text, corrected).get_opcodes():
            old, new = typed[places[0] : places[1]], corrected[places[2] : places[3]]
            if kind == "equal":
                continue
            # Whether `_` or `*` is emphasis depends on the spaces and marks beside it.
            if 1 in old.locks or (spans_markup and not (old.text + new).isalpha()):
                return []
            if old:
                at = old.starts[0]
            else:
                at = typed.ends[places[0] - 1] if places[0] else typed.starts[0]
            try:
                patches.append(Patch(at, at, self.escape(new)))
            except ValueError:
                return []
            patches += (Patch(*span, "") for span in zip(old.starts, old.ends, strict=True))
        return patches

    def corrected(self, corrections: Iterable[tuple[int, int, str]]) -> str:
        """The source, with those corrections of the extract that can be made."""
        return self.patched(patch for each in corrections for patch in self.patches(*each))

    def patched(self, patches: Iterable[Patch]) -> str:
        pieces: list[str] = []
        at = 0
        for start, end, text in patches:
            pieces += self.source[at : start - self.start], text
            at = end - self.start
        return "".join(pieces) + self.source[at:]


def parts_of(extract: Extract, document: str, name: str, escape: Escape = str) -> Iterator[Prose]:
    """A document's prose in parts that no sentence crosses, and that can be converted apart."""
    at = 0
    while at < len(extract):
        cut = extract.text.find(SEPARATOR, at + _USUAL_LENGTH)
        part = extract[at : cut + len(SEPARATOR) if cut >= 0 else None]
        start, end = part.span(0, len(part))
        yield Prose(name, part, document[start:end], start, escape)
        at += len(part)


def within(record: str, field: Prose) -> Iterator[Prose | str]:
    """All of a record, of which one field is prose."""
    yield record[: field.start]
    yield field
    yield record[field.start + len(field.source) :]
