"""One text of a mail: how its bytes are decoded, and how its corrections are written back."""

import logging
import re
from collections.abc import Iterable
from dataclasses import dataclass
from email.message import Message
from functools import partial
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import html, mail_text
from fst_pipe.reading.documents import transfer_encodings as transfer
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.mail_text import LINE_START
from fst_pipe.reading.documents.prose import Patch, Prose
from fst_pipe.reading.documents.references import escaped
from fst_pipe.reading.documents.transfer_encodings import BYTES
from fst_pipe.reading.encodings import declared_codec, encoding_of

_WORD_BEYOND_ASCII = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\0-\x7f]\S*")
_CONTENT_TYPE = re.compile(
    rf"{LINE_START}content-type:(?:[^\r\n]|(?:\r\n?|\n)[ \t])*+", re.IGNORECASE
)


class Part(NamedTuple):
    """A message, or one of its MIME parts. `head` is the text of its `headers`."""

    head: Extract
    headers: Message
    body: Extract

    @property
    def transfer_encoding(self) -> str:
        return str(self.headers.get("Content-Transfer-Encoding", "")).strip().lower()

    @property
    def is_html(self) -> bool:
        return self.headers.get_content_subtype() == "html"

    def parameter(self, name: str) -> str:
        return str(self.headers.get_param(name, "")).lower()

    def prose_of(self, text: Extract) -> Extract:
        if self.is_html:
            return html.prose_of(text)
        flowed, deletes = self.parameter("format") == "flowed", self.parameter("delsp") == "yes"
        return mail_text.prose_of(text, flowed=flowed, deletes_space=deletes)


class Content(NamedTuple):
    """Decoded text, the codec in which it was read, and the one that new characters must fit."""

    text: Extract
    codec: str
    new_text_codec: str


def content_of(octets: Extract, charset: str, file: str) -> Content:
    """Decode bytes that are labelled `charset`. What could not be written back is locked."""
    data = octets.text.encode(BYTES)
    try:
        encoding = encoding_of(data, data, file, None, charset)
        text = transfer.as_text(octets, encoding.codec)
    except (FstPipeError, UnicodeError):
        # One such part must not cost the rest of a mailbox.
        logging.getLogger("fst_pipe").warning(
            "%s: the part at offset %d is skipped: it says that it is text, but is not.",
            *(file, octets.starts[0] if octets else 0),
        )
        return Content(octets[:0], BYTES, BYTES)
    # Damaged bytes do not come back, and a codec with shifts cannot be edited in place.
    if b"".join(char.encode(encoding.codec, "replace") for char in text.text) != data:
        text = text.all_locked()
    if encoding.is_guess:
        text = text.locked(word.span() for word in _WORD_BEYOND_ASCII.finditer(text.text))
    declared, codec = declared_codec(charset), encoding.codec
    if encoding.is_guess or (data.isascii() and declared != codec):
        return Content(text, codec, "ascii")
    # Latin-1 is read as Windows-1252, but not every program does so.
    return Content(text, codec, BYTES if (declared, codec) == (BYTES, "cp1252") else codec)


@dataclass(frozen=True)
class BodyReader:
    """Reads the plain and HTML parts of one file."""

    name: str  # The prefix of its lattices' ids.
    file: str
    file_codec: str
    line_end: str
    is_copied: bool

    def __call__(self, part: Part) -> Prose:
        if part.transfer_encoding == "base64":
            return self._base64(part)
        if part.transfer_encoding == "quoted-printable":
            return self._quoted_printable(part)
        return self._unencoded(part)

    def _base64(self, part: Part) -> Prose:
        body = transfer.base64_in(part.body)
        text, codec, new_text_codec = self._content(part, transfer.from_base64(body))
        alone = Extract(text.text, range(len(text)), range(1, len(text) + 1), text.locks)
        escape = partial(_spelt, part.is_html, new_text_codec, codec)
        decoded = Prose(self.name, part.prose_of(alone), text.text, 0, escape)
        start = (body or part.body).starts[0]
        prose = part.prose_of(text)
        return _Base64(
            self.name, prose, body.text, start, decoded=decoded, codec=codec, line_end=self.line_end
        )

    def _quoted_printable(self, part: Part) -> Prose:
        body = part.body
        content = self._content(part, transfer.from_quoted_printable(body, self.file_codec))
        escape = partial(_quoted, part.is_html, content.new_text_codec)
        prose = part.prose_of(content.text)
        return _QuotedPrintable(
            self.name, prose, body.text, body.starts[0], escape, line_end=self.line_end
        )

    def _unencoded(self, part: Part) -> Prose:
        head, body = part.head, part.body
        text, codec = body, self.file_codec
        if codec == BYTES or (codec == "utf-8" and body.text.isascii()):
            text, _, codec = self._content(part, body)
        prose = part.prose_of(text)
        is_unlabelled = body.text.isascii() and not (part.parameter("charset") or part.is_html)
        if is_unlabelled and self.file_codec in (BYTES, "utf-8"):
            codec = "utf-8"
        escape = partial(_spelt, part.is_html, codec, self.file_codec)
        if is_unlabelled and head and self.is_copied:
            source, in_utf8 = head.text + body.text, self._declaring_utf8(part)
            return _Unlabelled(
                self.name,
                prose,
                source,
                head.starts[0],
                escape,
                head=head.text,
                head_in_utf8=in_utf8,
            )
        return _Body(self.name, prose, body.text, body.starts[0], escape)

    def _content(self, part: Part, octets: Extract) -> Content:
        return content_of(octets, part.headers.get_content_charset() or "", self.file)

    def _declaring_utf8(self, part: Part) -> str:
        """The part's head, with what says that its text is in UTF-8."""
        needed = {
            "MIME-Version": "1.0",
            "Content-Type": "text/plain; charset=utf-8",
            "Content-Transfer-Encoding": "8bit",
        }
        head = _CONTENT_TYPE.sub(
            lambda old: f"{old[0].rstrip('; ')}; charset=utf-8", part.head.text
        )
        lines = [f"{name}: {value}" for name, value in needed.items() if name not in part.headers]
        return self.line_end.join([*filter(None, [head.rstrip("\r\n")]), *lines, "", ""])


def _spelt(is_html: bool, codec: str, read_in: str, text: str) -> str:
    """New text in `codec`, as it appears among bytes that were read in another."""
    return (escaped(codec, text) if is_html else text).encode(codec).decode(read_in)


def _quoted(is_html: bool, codec: str, text: str) -> str:
    return transfer.to_quoted_printable(_spelt(is_html, codec, BYTES, text).encode(BYTES))


@dataclass(frozen=True)
class _Body(Prose):
    """A body that is corrected in place."""

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        at = self.extract.starts[start] - self.start
        # In a mailbox, such a line would start another message.
        if corrected.split()[:1] == ["From"] and self.source[at - 1 : at] in "\r\n":
            return []
        return super().patches(start, end, corrected)


@dataclass(frozen=True, kw_only=True)
class _QuotedPrintable(_Body):
    line_end: str

    def patched(self, patches: Iterable[Patch]) -> str:
        return transfer.refolded(super().patched(patches), self.source, self.line_end)


@dataclass(frozen=True, kw_only=True)
class _Unlabelled(_Body):
    """A head and a body in ASCII. The head must name a charset if the body gains an accent."""

    head: str
    head_in_utf8: str

    def patched(self, patches: Iterable[Patch]) -> str:
        body = super().patched(patches)[len(self.head) :]
        return (self.head if body.isascii() else self.head_in_utf8) + body


@dataclass(frozen=True, kw_only=True)
class _Base64(Prose):
    """A body that is corrected in its decoded form, and then encoded again as a whole."""

    decoded: Prose
    codec: str
    line_end: str

    def patches(self, start: int, end: int, corrected: str) -> list[Patch]:
        return self.decoded.patches(start, end, corrected)

    def patched(self, patches: Iterable[Patch]) -> str:
        text = self.decoded.patched(patches)
        if text == self.decoded.source:
            return self.source
        return transfer.to_base64(text.encode(self.codec), self.source, self.line_end)
