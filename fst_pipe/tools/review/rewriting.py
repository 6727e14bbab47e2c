"""Writes a file back with exactly the changes that were chosen, as `corrected` would write it.

No text is analysed again, so the result does not depend on the options that found the changes.
"""

import re
from collections import deque
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.access import made_from
from fst_pipe.errors import FstPipeError
from fst_pipe.formats.writer import Entry
from fst_pipe.reading.controls import COLOUR_CODE, HARMFUL, one_line
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.page_breaks import with_cut_words
from fst_pipe.reading.documents.prose import Patch, Prose
from fst_pipe.reading.lines import shown
from fst_pipe.reading.passages import Passage, passages
from fst_pipe.reading.places import Place
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.review.stretches import Stretch, stretches_of

# What the characters that `one_line` writes may stand for.
_SPELLINGS = {" ": r"\s+", "\ufffd": f"[\ufffd{HARMFUL}]"}
# It leaves these out.
_COLOUR_CODES = f"(?:{COLOUR_CODE})*"


class Change(NamedTuple):
    """At `place`, the prose `before` becomes `after`. Neither has markup.

    `before` may be as `one_line` shows it.
    """

    place: Place
    before: str
    after: str


class Found(NamedTuple):
    """A change, with the indices of its `before` in a stretch."""

    start: int
    end: int
    change: Change


class ChangeError(FstPipeError):
    """A change that cannot be made."""

    def __init__(self, change: Change, cause: str) -> None:
        super().__init__(cause)
        self.change = change


class MisplacedError(ChangeError):
    """A change whose `before` is not at its place."""

    def __init__(self, change: Change, found: str = "") -> None:
        there = f"has {shown(found)}, not" if found else "has no prose that reads"
        super().__init__(change, f"{there} {shown(change.before)}")


def rewrite(
    conversion: Conversion, each: Input, changes: Iterable[Change], output: Path | None
) -> None:
    """Write a file with these changes and no other, or raise `ChangeError`.

    The conversion says how the file is read. Its format must be `corrected`; it needs no pipeline.
    """
    with made_from([each.path], is_copy=True):
        conversion.writer(each).write(changed_entries(conversion, each, changes), output)


def changed_entries(
    conversion: Conversion, each: Input, changes: Iterable[Change]
) -> Iterator[Entry]:
    """What `rewrite` gives to the writer."""
    for item, found in with_changes(conversion, each, changes):
        if isinstance(item, Stretch):
            patches = [patch for one in found for patch in _patches(item.prose, one)]
            yield None, item.prose.patched(patches)
        else:
            yield None, item


def with_changes(
    conversion: Conversion, each: Input, changes: Iterable[Change]
) -> Iterator[tuple[Stretch | Any, list[Found]]]:
    """What `stretches_of` yields, each with the changes that lie in it."""
    waiting = deque(sorted(set(changes)))
    joined = {one_line(change.before) for change in waiting if "-" in change.before}
    for item in stretches_of(conversion, each, partial(_cut, joined)):
        found: list[Found] = []
        while isinstance(item, Stretch) and waiting and waiting[0].place < item.end:
            one = _found(item, waiting.popleft())
            if found and one.start < found[-1].end:
                other = found[-1].change
                cause = f"already changes {shown(other.before)} to {shown(other.after)}"
                raise ChangeError(one.change, cause)
            found.append(one)
        yield item, found
    if waiting:
        raise MisplacedError(waiting[0])


def _cut(befores: Collection[str], text: Text) -> Iterator[Passage | Prose]:
    """Cut plain text. A word that a page has cut is joined if a change has both its halves."""

    def joins(halves: str) -> bool:
        first, second = halves.split("\n")
        return any(f"{first[:-1]}- {second}" in before for before in befores)

    for part in with_cut_words(passages(text.blocks), text.name, joins):
        if isinstance(part, Prose):  # Its locks guard no markup: they only express a doubt.
            part = replace(part, extract=replace(part.extract, locks=bytes(len(part.extract))))
        yield part


def _found(stretch: Stretch, change: Change) -> Found:
    text, before = stretch.prose.extract.text, one_line(change.before)
    indices = stretch.indices_at(change.place)
    for start in indices:
        if text.startswith(before, start):
            return Found(start, start + len(before), change)
        spellings = (_SPELLINGS.get(char) or re.escape(char) for char in before)
        pattern = re.compile(_COLOUR_CODES.join(spellings))
        if match := pattern.match(text, start):
            return Found(start, match.end(), change)
    there = text[indices[-1] : indices[-1] + len(before)] if indices else ""
    raise MisplacedError(change, one_line(there))


def _patches(prose: Prose, found: Found) -> list[Patch]:
    start, end, change = found
    if change.after == prose.extract.text[start:end]:
        return []
    if patches := prose.patches(start, end, change.after):
        return patches
    cause = f"cannot take {shown(change.after)} without harm to its markup or its encoding"
    raise ChangeError(change, cause)
