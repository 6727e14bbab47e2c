"""Reads an e-mail's subject and text parts, without MIME encodings or `>` quotation marks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from email.message import Message
from email.parser import HeaderParser
from functools import partial
from pathlib import Path

from fst_pipe.reading.documents import html
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import Escape, Prose, parts_of
from fst_pipe.reading.documents.transfer_encodings import (
    Base64Prose,
    from_base64,
    from_quoted_printable,
    quoted_printable,
)
from fst_pipe.reading.documents.whole import Document, Pieces, declared_codec

_END = r"(?:\r\n|[\r\n]|\Z)"
_LINE_START = r"(?<![^\r\n])"
_HEADERS = re.compile(rf"(?:From [^\r\n]*{_END})?(?:(?:[!-9;-~]+:|[ \t])[^\r\n]*+{_END})*+{_END}?")
_USUAL_HEADER = re.compile(
    rf"{_LINE_START}(?:from|to|subject|date|received|mime-version|content-type):", re.IGNORECASE
)
_SUBJECT = re.compile(
    rf"{_LINE_START}subject:(?:\s*(?:re|fwd?) ?:)*([^\r\n]*(?:{_END}[ \t][^\r\n]*)*)", re.IGNORECASE
)
_ENCODED_WORD = re.compile(r"=\?([\w.:-]+)\?([QqBb])\?([^?\s]*)\?=(?:\s+(?==\?))?|(?P<space>\s+)")
_CHARSET = re.compile(r"""charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_LINE = re.compile(rf"(?P<marks>(?: ?>)*) ?(?P<text>[^\r\n]*){_END}")
_SIGNATURE_MARK = "--"
_MOST_NESTED = 20


def read(path: Path | None, name: str, encoding: str | None, *, every_version: bool) -> Pieces:
    """Of the alternative versions of a text, read only the first, unless `every_version`."""
    document = Document(path, encoding, _CHARSET)
    mail = _Mail(document.text, name, every_version)
    parts = list(mail.message(Extract.verbatim(document.text), depth=0))
    return document.around(parts, mail.charset_spans)


class _Mail:
    """Walks through a message's parts. The standard library's parser gives no offsets."""

    def __init__(self, document: str, name: str, every_version: bool) -> None:
        self._document, self._name, self._every_version = document, name, every_version
        # Where a header names a charset, which a copy must change to UTF-8.
        self.charset_spans: list[tuple[int, int]] = []

    def message(self, message: Extract, depth: int) -> Iterator[Prose]:
        """The prose of a message, which may be a bare body pasted from a mail program."""
        head, body = _head_and_body(message)
        if not _USUAL_HEADER.search(head.text):
            head, body = message[:0], message
        if subject := _SUBJECT.search(head.text):
            heading = _subject(head[slice(*subject.span(1))])
            yield from parts_of(heading, self._document, self._name)
        yield from self._part(head, body, depth)

    def _part(self, head: Extract, body: Extract, depth: int) -> Iterator[Prose]:
        """The prose of one MIME part, and of the parts inside it."""
        headers = HeaderParser().parsestr(head.text)
        kind = headers.get_content_type()
        if not body or headers.get_content_disposition() == "attachment" or depth > _MOST_NESTED:
            return
        if kind == "message/rfc822":
            yield from self.message(body, depth + 1)
        elif kind in ("text/plain", "text/html"):
            yield from self._text(head, headers, body)
        elif kind.startswith("multipart/") and (boundary := headers.get_boundary()):
            for part in _multipart_parts(boundary, body):
                found = list(self._part(*_head_and_body(part), depth + 1))
                yield from found
                if found and kind == "multipart/alternative" and not self._every_version:
                    return

    def _text(self, head: Extract, headers: Message, body: Extract) -> Iterator[Prose]:
        """The prose of a plain or HTML body, with the escaping that its corrections need."""
        is_html = headers.get_content_subtype() == "html"
        prose_of = html.prose_of if is_html else _without_quote_marks
        escape: Escape = html.escaped if is_html else str
        codec = declared_codec(headers.get_content_charset() or "") or "utf-8"
        transfer = str(headers.get("Content-Transfer-Encoding", "")).strip().lower()
        if transfer == "base64":
            content = from_base64(body, codec)
            plain = prose_of(Extract.verbatim(content.text))
            decoded = Prose(self._name, plain, content.text, 0, escape)
            yield Base64Prose(
                self._name,
                prose_of(content),
                body.text,
                body.starts[0],
                decoded=decoded,
                codec=codec,
            )
            return
        if transfer == "quoted-printable":
            body = from_quoted_printable(body, codec)
            escape = partial(quoted_printable, escape, codec)
        elif codec != "utf-8" and body.text.isascii():
            escape = html.ascii_escaped if is_html else _only_ascii
        elif codec != "utf-8" and (label := _CHARSET.search(head.text)):
            self.charset_spans.append(head.span(*label.span(1)))
        yield from parts_of(prose_of(body), self._document, self._name, escape)


def _head_and_body(part: Extract) -> tuple[Extract, Extract]:
    headers = _HEADERS.match(part.text)
    end = headers.end() if headers else 0
    return part[:end], part[end:]


def _multipart_parts(boundary: str, body: Extract) -> Iterator[Extract]:
    """The parts that lie between the boundary lines of a multipart body."""
    line = re.compile(rf"{_LINE_START}--{re.escape(boundary)}(--)?[ \t]*{_END}")
    start = None
    for found in line.finditer(body.text):
        if start is not None:
            yield body[start : found.start()]
        if found[1]:
            return
        start = found.end()
    yield body[start:]


def _subject(header: Extract) -> Extract:
    """Decode a subject line. It is locked, since mail programs find threads by it."""
    extractor, at = Extractor(), 0
    for word in _ENCODED_WORD.finditer(header.text):
        extractor.copy(header[at : word.start()], locked=True)
        at = word.end()
        if word["space"]:
            extractor.space()
            continue
        spelt, codec = header[slice(*word.span(3))], declared_codec(word[1]) or "utf-8"
        if word[2] in "Bb":
            extractor.copy(from_base64(spelt, codec), locked=True)
        else:
            spelt = replace(spelt, text=spelt.text.replace("_", " "))
            extractor.copy(from_quoted_printable(spelt, codec), locked=True)
    extractor.copy(header[at:], locked=True)
    extractor.end_block()
    return extractor.extract()


def _without_quote_marks(body: Extract) -> Extract:
    """Drop the `>` marks. A change in the depth of quotation ends a sentence."""
    extractor, latest_depth = Extractor(), None
    for line in _LINE.finditer(body.text):
        is_text = line["text"].strip() not in ("", _SIGNATURE_MARK)
        depth = line["marks"].count(">") if is_text else None
        if is_text and depth == latest_depth:
            extractor.line_break()
        else:
            extractor.end_block()
        if is_text:
            extractor.copy(body[slice(*line.span("text"))])
        latest_depth = depth
    return extractor.extract()


def _only_ascii(text: str) -> str:
    """Refuse a correction that is not ASCII: UnicodeEncodeError is a ValueError."""
    return text.encode("ascii").decode()
