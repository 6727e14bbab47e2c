"""MACAON's annotation, added to the XML document that the text came from."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from fst_pipe.formats.copies import write_copy
from fst_pipe.formats.macaon.writing import FORMAT_VERSION, STAMP, FormatWriter
from fst_pipe.formats.writer import Entry
from fst_pipe.reading.encodings import Encoding

# The empty namespace keeps the annotation out of the document's own.
_OPENING = f'<macaon xmlns="" version="{FORMAT_VERSION}">\n{STAMP}'


class EmbeddingWriter(FormatWriter):
    """Writes a document with `<macaon>` elements inserted. Entries without an id are its source."""

    opening = closing = ""

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        write_copy(self._pieces(entries), path)

    def _pieces(self, entries: Iterable[Entry]) -> Iterator[Encoding | str]:
        rank = 0
        for is_source, group in groupby(entries, lambda entry: entry[0] is None):
            if is_source:
                yield from (source for _, source in group)
                continue
            yield _OPENING
            for name, rendered in group:
                rank += 1
                yield self.named(str(name), rank, rendered)
            yield "</macaon>"
