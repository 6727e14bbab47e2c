"""Documents that are read into memory whole, and may declare their encoding."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.reading.binary import refuse_binary
from fst_pipe.reading.documents import Respelt
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.encodings import BOM, codec_named, decode, is_utf8, wide_encoding
from fst_pipe.reading.inputs import input_name, open_binary

# Detection tells these apart better than their labels do, which are often wrong.
_DETECTED = ("ascii", "iso8859-1", "cp1252")
_HEAD_BYTES = 1 << 16

Pieces = Iterator[Prose | Respelt | str]


class Document:
    """The decoded text of a file.

    `declaration` is a pattern whose first group finds the encoding that the file declares.
    """

    def __init__(
        self, path: Path | None, encoding: str | None, declaration: re.Pattern[str] | None = None
    ) -> None:
        name = input_name(path)
        with open_binary(path) as file:
            head, rest = file.read(_HEAD_BYTES), file.read()
        refuse_binary(head, name, by_signature_only=encoding is not None)
        if declaration and not (encoding or is_utf8(head + rest) or wide_encoding(head)):
            found = declaration.search(head.decode("latin-1"))
            codec = declared_codec(found[1]) if found else None
            if codec and codec not in _DETECTED and "utf" not in codec:
                encoding = codec
        text = "".join(decode(head, [rest], name, encoding, keep_bom=True))
        self.text = text.removeprefix(BOM)
        self._has_bom = text.startswith(BOM)

    def around(
        self, parts: Iterable[Prose], charset_spans: Iterable[tuple[int, int]] = ()
    ) -> Pieces:
        """Yield the whole document: the parts, and the text between them as strings.

        `charset_spans` lie outside the parts and name an encoding, which a copy changes to UTF-8.
        """
        if self._has_bom:
            yield Respelt("", BOM)
        pieces: list[tuple[int, int, Prose | Respelt]] = [
            (part.start, part.start + len(part.source), part) for part in parts
        ]
        for start, end in charset_spans:
            pieces.append((start, end, Respelt(self.text[start:end], "utf-8")))
        at = 0
        for start, end, piece in sorted(pieces, key=lambda placed: placed[:2]):
            yield self.text[at:start]
            yield piece
            at = end
        yield self.text[at:]


def declared_codec(label: str) -> str | None:
    """Python's name for the encoding that a document declares, if it has one."""
    try:
        return codec_named(label)
    except UsageError:
        return None
