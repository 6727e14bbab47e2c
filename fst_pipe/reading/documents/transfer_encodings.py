"""Decodes quoted-printable and Base64, and keeps each character's position in the input."""

import binascii
import codecs
import re
from base64 import encodebytes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import Escape, Patch, Prose

_QUOTED = re.compile(r"=(?P<byte>[0-9A-Fa-f]{2})|=[ \t]*(?:\r\n?|\n|\Z)|(?P<literal>.)", re.DOTALL)
_BASE64_DIGIT = re.compile(r"[A-Za-z0-9+/]")

# A byte, or a character that was not encoded; and where the input spells it.
_Unit = tuple[bytes | str, int, int]


def from_quoted_printable(body: Extract, codec: str) -> Extract:
    def units() -> Iterator[_Unit]:
        for found in _QUOTED.finditer(body.text):
            if found["byte"]:
                yield bytes.fromhex(found["byte"]), *found.span()
            elif char := found["literal"]:
                yield char.encode() if char.isascii() else char, *found.span()

    return _decoded(units(), body, codec)


def from_base64(body: Extract, codec: str) -> Extract:
    """Decode Base64. In each group, two bytes span one digit each, and the third spans two."""
    places = [found.start() for found in _BASE64_DIGIT.finditer(body.text)]
    # A lone last digit holds no whole byte.
    digits = "".join(body.text[at] for at in places[: len(places) - (len(places) % 4 == 1)])
    data = binascii.a2b_base64(digits + "==")
    units = (
        (data[n : n + 1], places[4 * n // 3], places[4 * (n + 1) // 3 - 1] + 1)
        for n in range(len(data))
    )
    return _decoded(units, body, codec)


def quoted_printable(escape: Escape, codec: str, text: str) -> str:
    """Escape `text` for the body's own format, then encode it as quoted-printable."""
    data = escape(text).encode(codec)
    return "".join(chr(b) if 32 <= b < 127 and b != ord("=") else f"={b:02X}" for b in data)


@dataclass(frozen=True, kw_only=True)
class Base64Prose(Prose):
    """A body that is corrected in its decoded form, and then encoded again as a whole."""

    decoded: Prose
    codec: str

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        try:
            (self.decoded.source + corrected).encode(self.codec)
        except ValueError:
            return []
        damaged = "\ufffd" in self.decoded.source
        return [] if damaged else self.decoded.patches(start, end, corrected)

    def patched(self, patches: Iterable[Patch]) -> str:
        text = self.decoded.patched(patches)
        if text == self.decoded.source:
            return self.source
        lines = encodebytes(text.encode(self.codec)).decode().split()
        line_end = "\r\n" if "\r" in self.source else "\n"
        return line_end.join(lines) + self.source[len(self.source.rstrip()) :]


def _decoded(units: Iterable[_Unit], body: Extract, codec: str) -> Extract:
    """Decode bytes into an extract, in which each character spans the bytes that spell it."""
    decoder = codecs.getincrementaldecoder(codec)("replace")
    extractor = Extractor()
    first = None
    for unit, start, end in units:
        first = start if first is None else first
        try:
            text = unit if isinstance(unit, str) else decoder.decode(unit)
        except UnicodeError:  # UTF-16 without its byte order mark.
            text = "\ufffd"
        if text:
            extractor.put(text, body[first:end])
            first = None
    return extractor.extract()
