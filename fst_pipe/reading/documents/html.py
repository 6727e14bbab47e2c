"""The prose of a web page, or of the HTML inside another document."""

import re
from bisect import bisect_left
from html import escape, unescape
from html.entities import html5
from html.parser import HTMLParser
from itertools import accumulate, chain
from pathlib import Path
from typing import Literal, NamedTuple

from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.whole import Document, Pieces, declared_codec

_CODE = {"code", "kbd", "samp", "tt", "var"}
_NOT_PROSE = {"script", "style", "pre", "textarea", "template", "svg", "math", "xmp"}
# A sentence runs through these. Any other element ends it.
_INLINE = {
    *("a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font"),
    *("i", "ins", "mark", "nobr", "q", "ruby", "s", "small", "span", "strike"),
    *("strong", "sub", "sup", "time", "u", "wbr", *_CODE),
}
_BETWEEN_WORDS = {"img", "input", "svg", "math"}
_DECLARATION = re.compile(r"""<meta\b[^<>]*?charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_NOT_LITERAL = re.compile(
    r"""(?P<space> [ \t\r\n\f]{2,} | [\t\r\n\f] )
      | (?P<reference> &(?: \#[0-9]{1,8} | \#[xX][0-9a-fA-F]{1,8} | [a-zA-Z0-9]{1,32} );? )
      | (?P<placeholder> \{\{[^{}]*\}\} )
      | (?P<directive> \{%[^{}]*%\} )""",
    re.VERBOSE,
)


def read(path: Path | None, name: str, encoding: str | None) -> Pieces:
    document = Document(path, encoding, _DECLARATION)
    text = document.text
    declared = _DECLARATION.search(text)
    says_utf8 = declared and declared_codec(declared[1]) == "utf-8"
    # A page in ASCII is right in whatever encoding it declares, as long as it stays in ASCII.
    in_ascii = text.isascii() and not says_utf8
    escape_text = ascii_escaped if in_ascii else escaped
    extract = prose_of(Extract.verbatim(text))
    if says_utf8 or in_ascii or not declared:
        return document.around(parts_of(extract, text, name, escape_text))
    # A copy must change the declaration, so no part of the prose may span it.
    cut = bisect_left(extract.starts, declared.start())
    halves = (parts_of(half, text, name, escape_text) for half in (extract[:cut], extract[cut:]))
    return document.around(chain(*halves), [declared.span(1)])


def escaped(text: str) -> str:
    return escape(text, quote=False)


def ascii_escaped(text: str) -> str:
    return escaped(text).encode("ascii", "xmlcharrefreplace").decode()


def prose_of(page: Extract) -> Extract:
    reader = HtmlReader()
    reader.markup(page)
    return reader.extract()


class HtmlReader(Extractor):
    """An extractor that interprets HTML's tags and character references."""

    def __init__(self) -> None:
        super().__init__()
        self._skipped: list[str] = []  # The open elements that hold no prose.
        self._code: Extractor | None = None  # What an open element of code holds so far.
        self._just_closed = ""  # The latest end tag, if nothing has come since.

    @property
    def target(self) -> Extractor:
        """Where text goes at this point: here, to the open code element, or nowhere."""
        return Extractor() if self._skipped else self._code or self

    def markup(self, html: Extract) -> None:
        """Add HTML. An element may stay open from one call to the next."""
        for kind, tag, start, end in _Parser(html.text).events:
            if kind == "text":
                self.text(html[start:end])
            else:
                self._tag(tag, html[start:end], opens=kind == "start")

    def text(self, part: Extract) -> None:
        """Add text, in which any run of white space is one space."""
        if not part:
            return
        self._just_closed = ""
        target, at = self.target, 0
        for found in _NOT_LITERAL.finditer(part.text):
            target.copy(part[at : found.start()])
            spelling, at = part[found.start() : found.end()], found.end()
            if found.lastgroup == "reference" and (found[0][1] == "#" or found[0][1:] in html5):
                target.put(unescape(found[0]), spelling)
            elif found.lastgroup == "reference":
                target.copy(spelling)
            elif found.lastgroup == "placeholder":
                target.code(spelling)
            else:
                target.space(spelling)
        target.copy(part[at:])

    def end_block(self) -> None:
        self._end_code()
        super().end_block()

    def extract(self) -> Extract:
        self._end_code()
        return super().extract()

    def _tag(self, tag: str, spelling: Extract, *, opens: bool) -> None:
        # Links side by side, as in a menu, are not one word.
        side_by_side = opens and tag == self._just_closed == "a"
        self._just_closed = "" if opens else tag
        if self._skipped:
            if tag == self._skipped[-1] and opens:
                self._skipped.append(tag)
            elif tag == self._skipped[-1]:
                self._skipped.pop()
            return
        if tag in _CODE and opens and not self._code:
            self._code = Extractor()
            self._code.put("<", spelling)
        elif tag in _CODE and not opens:
            self._end_code(spelling)
        elif tag == "br":
            self.target.line_break()
        elif tag in _BETWEEN_WORDS or side_by_side:
            self.target.space()
        elif tag not in _INLINE:
            self.end_block()
        if opens and tag in _NOT_PROSE:
            self._skipped.append(tag)

    def _end_code(self, end_tag: Extract | None = None) -> None:
        """Close the open code element, if any. Without its end tag, it is kept as locked text."""
        code, self._code = self._code, None
        if code and end_tag:
            code.put(">", end_tag)
            self.code(code.extract())
        elif code:
            self.copy(code.extract()[1:], locked=True)


class _Event(NamedTuple):
    """A start tag, an end tag or a run of text, with its offsets."""

    kind: Literal["start", "end", "text"]
    tag: str
    start: int
    end: int


class _Parser(HTMLParser):
    """Parses HTML into `events`: its tags and texts, with their offsets."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.events: list[_Event] = []
        self._html = html
        self._line_starts = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        # Texts keep their length if references are hidden. `<![` may make the parser raise.
        plain = html.replace("&", "_").replace("<![", "<!_")
        # At each comment or tag that never ends, the parser would read all the rest again.
        if (comment := plain.find("<!--", plain.rfind("-->") + 1)) >= 0:
            plain = plain[:comment]
        end = plain.rfind(">") + 1
        self.feed(plain[:end] + plain[end:].replace("<", "_"))
        self.close()

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._add("start", tag, len(self.get_starttag_text() or ""))

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        if tag not in _CODE | _NOT_PROSE:
            self.handle_starttag(tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        self._add("end", tag, self._html.find(">", self._offset()) + 1 - self._offset())

    def handle_data(self, data: str) -> None:
        self._add("text", "", len(data))

    def _add(self, kind: Literal["start", "end", "text"], tag: str, length: int) -> None:
        self.events.append(_Event(kind, tag, self._offset(), self._offset() + length))

    def _offset(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column
