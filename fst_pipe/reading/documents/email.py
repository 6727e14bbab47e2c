"""The subjects and texts of a message or a mailbox. The standard parser gives no offsets."""

import re
from collections.abc import Iterator
from dataclasses import replace
from email.parser import HeaderParser
from itertools import pairwise
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import transfer_encodings as transfer
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.mail_bodies import BodyReader, Part, content_of
from fst_pipe.reading.documents.mail_text import LINE_END, LINE_START
from fst_pipe.reading.documents.prose import Prose, parts_of
from fst_pipe.reading.documents.whole import Document, Pieces
from fst_pipe.reading.inputs import MOST_DATA_BYTES, input_name

_HEADER = rf"(?:[!-9;-~]+:|[ \t])[^\r\n]*+{LINE_END}"
_USUAL_NAME = r"(?i:from|to|subject|date|received|mime-version|content-type):"
_USUAL_HEADER = re.compile(LINE_START + _USUAL_NAME)
_FROM_LINE = rf"From [^\r\n]*+{LINE_END}"
_HEADERS = re.compile(rf"(?:{_FROM_LINE})?(?:{_HEADER})*+{LINE_END}?")
_MESSAGE_START = re.compile(rf"{LINE_START}{_FROM_LINE}(?=(?:{_HEADER})*?{_USUAL_NAME})")
_SUBJECT = re.compile(
    rf"{LINE_START}subject:(?:\s*(?:re|fwd?) ?:)*([^\r\n]*(?:{LINE_END}[ \t][^\r\n]*)*)",
    re.IGNORECASE,
)
_ENCODED_WORD = re.compile(r"=\?([\w.:-]+)\?([QqBb])\?([^?\s]*)\?=(?:\s+(?==\?))?|[ \t\r\n]+")
_UNENCODED = "", "7bit", "8bit", "binary"
_MOST_NESTED = 20


def read(path: Path | None, name: str, encoding: str | None, *, every_version: bool) -> Pieces:
    """Of the alternative versions of a text, read only the first, unless `every_version`."""
    # Each part has a charset of its own, so the file's bytes must stay within reach.
    document = Document(path, encoding, undeclared=transfer.BYTES, most_bytes=MOST_DATA_BYTES)
    return document.around(_Mail(document, input_name(path), name, every_version).prose())


class _Mail:
    """Walks through the messages of a file, and through their parts."""

    def __init__(self, document: Document, file: str, name: str, every_version: bool) -> None:
        self._text, self._codec = document.text, document.codec
        self._file, self._name, self._every_version = file, name, every_version
        line_end = re.search(LINE_END, self._text)
        self._read_body = BodyReader(
            name, file, self._codec, (line_end and line_end[0]) or "\n", every_version
        )

    def prose(self) -> Iterator[Prose]:
        starts = (found.start() for found in _MESSAGE_START.finditer(self._text))
        for start, end in pairwise([0, *starts, len(self._text)]):
            yield from self._message(Extract.verbatim(self._text[start:end], start), depth=0)

    def _message(self, message: Extract, depth: int) -> Iterator[Prose]:
        """The prose of a message, which may be a bare body pasted from a mail program."""
        message = message[len(message) - len(message.text.lstrip("\r\n")) :]
        part = _part_of(message)
        if not _USUAL_HEADER.search(part.head.text):
            part = _part_of(message[:0])._replace(body=message)
        # A subject is never corrected, since mail programs find threads by it.
        if not self._every_version and (subject := _SUBJECT.search(part.head.text)):
            heading = self._subject(part.head[slice(*subject.span(1))])
            yield from parts_of(heading.all_locked(), self._text, self._name)
        yield from self._part(part, depth)

    def _part(self, part: Part, depth: int) -> Iterator[Prose]:
        """The prose of one MIME part, and of the parts inside it."""
        headers, kind = part.headers, part.headers.get_content_type()
        is_file = headers.get_content_disposition() == "attachment" or headers.get_filename()
        if not part.body or is_file:
            return
        if depth > _MOST_NESTED:
            line = self._text.count("\n", 0, part.body.starts[0]) + 1
            cause = f"its parts are nested over {_MOST_NESTED} deep. Remove this message."
            raise FstPipeError.at(self._file, line, cause)
        if kind in ("text/plain", "text/html"):
            if part.transfer_encoding != "x-uuencode" and (prose := self._read_body(part)).extract:
                yield prose
        elif kind == "message/rfc822" and part.transfer_encoding in _UNENCODED:
            yield from self._message(part.body, depth + 1)
        elif kind.startswith("multipart/") and (boundary := headers.get_boundary()):
            body = part.body.all_locked() if kind == "multipart/signed" else part.body
            for inner in map(_part_of, _between_boundaries(boundary, body)):
                if kind == "multipart/digest":
                    inner.headers.set_default_type("message/rfc822")
                found = list(self._part(inner, depth + 1))
                yield from found
                if found and kind == "multipart/alternative" and not self._every_version:
                    return

    def _subject(self, header: Extract) -> Extract:
        subject, at = Extractor(), 0
        for word in _ENCODED_WORD.finditer(header.text):
            subject.copy(self._unencoded(header[at : word.start()]))
            at = word.end()
            if not word[1]:
                subject.space()
                continue
            spelt = header[slice(*word.span(3))]
            if word[2] in "Bb":
                octets = transfer.from_base64(spelt)
            else:
                spelt = replace(spelt, text=spelt.text.replace("_", " "))
                octets = transfer.from_quoted_printable(spelt, self._codec)
            subject.copy(content_of(octets, word[1].lower(), self._file).text)
        subject.copy(self._unencoded(header[at:]))
        subject.end_block()
        return subject.extract()

    def _unencoded(self, word: Extract) -> Extract:
        """A header's word, which should be in ASCII, and has no label if it is not."""
        if self._codec != transfer.BYTES or word.text.isascii():
            return word
        return content_of(word, "windows-1252", self._file).text


def _part_of(entity: Extract) -> Part:
    headers = _HEADERS.match(entity.text)
    end = headers.end() if headers else 0
    return Part(entity[:end], HeaderParser().parsestr(entity.text[:end]), entity[end:])


def _between_boundaries(boundary: str, body: Extract) -> Iterator[Extract]:
    line = re.compile(rf"{LINE_START}--{re.escape(boundary)}(--)?[ \t]*{LINE_END}")
    start = None
    for found in line.finditer(body.text):
        if start is not None:
            yield body[start : found.start()]
        if found[1]:
            return
        start = found.end()
    yield body[start:]
