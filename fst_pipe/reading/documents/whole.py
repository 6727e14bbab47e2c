"""Documents that are read into memory whole, and may declare their encoding."""

import codecs
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.inputs import MOST_DOCUMENT_BYTES, input_name, read_whole, text_in

Pieces = Iterator[Prose | Encoding | str]


class Document:
    """The decoded text of a file, and the `codec` in which it is read and written back.

    `declaration` is a pattern whose first group finds the encoding that the file declares.
    `undeclared` is the encoding to use, without guessing, unless the bytes show that it is Unicode.
    """

    def __init__(
        self,
        path: Path | None,
        encoding: str | None,
        declaration: re.Pattern[str] | None = None,
        *,
        undeclared: str | None = None,
        most_bytes: int = MOST_DOCUMENT_BYTES,
    ) -> None:
        data = read_whole(path, most_bytes)
        if undeclared and not encoding and not _shows_unicode(data):
            encoding = undeclared
        self.encoding, blocks = text_in(
            iter([data]), input_name(path), encoding, declaration, exact=True
        )
        self.codec = self.encoding.codec
        self.text = "".join(blocks)

    def around(self, parts: Iterable[Prose]) -> Pieces:
        """Yield the whole document: its encoding, the parts in order, and the text between them."""
        yield self.encoding
        at = 0
        for part in parts:
            yield self.text[at : part.start]
            yield part
            at = part.start + len(part.source)
        yield self.text[at:]


def _shows_unicode(data: bytes) -> bool:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return True
    return not data.isascii() and data.decode(errors="ignore").encode() == data
