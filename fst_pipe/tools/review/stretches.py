"""The prose of a file, stretch by stretch, with the place of each character in the file."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose, RowText
from fst_pipe.reading.places import Cursor, Place, Ruler
from fst_pipe.tools.jobs.conversion import Conversion, Cutter, Input


@dataclass(frozen=True)
class Stretch:
    """Some prose, which lies from `start` to `end`. An index counts in `prose.extract.text`."""

    prose: Prose
    start: Place
    end: Place
    is_after_cr: bool = False

    def place_of(self, index: int) -> Place:
        """A character's place in the file."""
        return self._ruler.place_of(self.prose.extract.starts[index] - self.prose.start)

    def indices_at(self, place: Place) -> range:
        """The characters that were read at a place. Markup has none, and a reference several."""
        if (offset := self._ruler.offset_of(place)) is None:
            return range(0)
        starts, at = self.prose.extract.starts, self.prose.start + offset
        return range(bisect_left(starts, at), bisect_right(starts, at))

    @cached_property
    def _ruler(self) -> Ruler:
        lines = "" if isinstance(self.prose, RowText) else self.prose.source
        return Ruler(lines, self.start, is_after_cr=self.is_after_cr)


def stretches_of(
    conversion: Conversion, each: Input, cut: Cutter | None = None
) -> Iterator[Stretch | Any]:
    """Yield a file's stretches, and between them what its writer must be given as it is.

    The conversion's format must be `corrected`. `cut` is as for `Conversion.items`.
    """
    cursor = Cursor()
    for item in conversion.items(each, cut):
        if isinstance(item, tuple):
            name, text, offset = item
            item = Prose(name, Extract.verbatim(text, offset), text, offset)
        if isinstance(item, RowText):
            yield Stretch(item, Place(item.row, 1), Place(item.row + 1, 1))
        elif isinstance(item, Prose):
            start, is_after_cr = cursor.place, cursor.is_after_cr
            cursor.advance(item.source)
            yield Stretch(item, start, cursor.place, is_after_cr)
        else:
            cursor.advance(item if isinstance(item, str) else "")
            yield item
