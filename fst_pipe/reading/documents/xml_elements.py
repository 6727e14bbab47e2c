"""The text of chosen XML elements, across inline markup, as MACAON's maca_select takes it.

Offsets count the characters of the whole document's text, without its markup, except for an output
that corrects the document.
"""

import logging
import re
from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from xml.parsers import expat

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import SEPARATOR, Text, xml_texts
from fst_pipe.reading.documents.partings import APART
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.xml_texts import Piece
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.inputs import input_name, read_text

_DECLARED_ENCODING = re.compile(r"""\A<\?xml[^>]*?\sencoding\s*=\s*["']([\w.-]+)""")
# The elements of XHTML and TEI that no word runs across, though no space stands beside them.
_BETWEEN_WORDS = {"br", "lb", "l", "p", "div", "note", "li", "item", "td", "th", "cell", "head"}
# Code, formulas and the marks of notes, in those and in DocBook and JATS.
_NEVER_CORRECTED = {
    *("code", "kbd", "samp", "tt", "var", "pre", "script", "style", "math", "sup", "sub"),
    *("formula", "literal", "programlisting", "monospace", "tex-math"),
}
# The element in which `--format macaon` embeds its annotation. A later run drops it.
_ANNOTATION = "macaon"
_NAMES_SHOWN = 10

_log = logging.getLogger("fst_pipe")


def read(
    path: Path | None,
    name: str,
    encoding: str | None,
    select: Collection[str],
    *,
    copy: bool,
    annotates: bool = False,
) -> Iterator[Text | Prose | Encoding | str]:
    """Yield the text of the selected elements.

    With `copy`, yield the rest of the document too. An output that `annotates` it gets all of it
    as strings, which are cut just after each text.
    """
    found, blocks = read_text(path, encoding, _DECLARED_ENCODING, exact=copy)
    selection = _Selection(input_name(path), name, select, found.codec, copy, annotates)
    yield found
    for block in blocks:
        yield from selection.feed(block)
    yield from selection.feed("", last=True)


class _Selection:
    """Collects the selected text from the parser's events.

    A place in the document is a count of UTF-8 bytes, as the parser gives it.
    """

    def __init__(
        self, file: str, name: str, select: Collection[str], codec: str, copy: bool, annotates: bool
    ) -> None:
        self._file, self._name, self._select, self._copy = file, name, set(select), copy
        self._codec, self._corrects = codec, copy and not annotates
        self._found: list[Text | Prose | str] = []
        self._source = bytearray()  # The part of the document that is not copied yet.
        self._source_start = 0  # The place of that part.
        self._source_offset = 0  # The same, in characters.
        self._latest_tag = 0  # Its place.
        # The place of the first tag of `_BETWEEN_WORDS` since the latest text.
        self._word_break: int | None = None
        self._pending: list[Piece] = []
        self._in_cdata = self._after_parting = False
        self._offset = 0  # In characters of text, without markup.
        self._line_has_tag = self._line_has_text = False
        self._depth = 0  # How many elements are open.
        self._selected_depth = 0  # How many of those are selected.
        self._locked_depth = 0  # How many are never corrected.
        self._annotation_depth = 0  # The depth of the open annotation element, if any.
        self._names: Counter[str] = Counter()
        self._has_warned = False

        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self._begin, self._end
        parser.CharacterDataHandler = self._text
        # Having a default handler is what keeps expat from expanding entities.
        parser.DefaultHandler = self._other_markup

    def feed(self, block: str, *, last: bool = False) -> list[Text | Prose | str]:
        """Parse the next block of the document, and return what it completes."""
        data = block.encode(errors="replace")
        self._source += data
        try:
            self._parser.Parse(data, last)
        except expat.ExpatError as error:
            cause = f"the XML is malformed or cut short ({expat.ErrorString(error.code)})"
            raise FstPipeError.at(self._file, error.lineno, cause) from error
        if last:
            self._copy_to(self._source_start + len(self._source))
            self._report_unused_names()
        elif not self._selected_depth and not self._annotation_depth:
            self._copy_to(self._latest_tag)
        found, self._found = self._found, []
        return found

    def _begin(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._annotation_depth:
            return
        if tag == _ANNOTATION and self._depth > 1 and attributes.get("xmlns") == "":
            self._annotation_depth = self._depth
            if not self._corrects:
                self._copy_to(self._parser.CurrentByteIndex)
        else:
            self._names[tag] += 1
            self._tag(tag, +1, inside_word=attributes.get("break") == "no")

    def _end(self, tag: str) -> None:
        if self._annotation_depth == self._depth:
            self._annotation_depth = 0
            if not self._corrects:
                self._drop_annotation()
        elif not self._annotation_depth:
            self._tag(tag, -1, inside_word=_local_name(tag) == "lb")  # Its start tag has decided.
        self._depth -= 1

    def _drop_annotation(self) -> None:
        """Leave the annotation that has just ended out of the copy."""
        end = max(self._parser.CurrentByteIndex - self._source_start, 0)
        if self._source.startswith(f"</{_ANNOTATION}".encode(), end):
            end = self._source.index(b">", end) + 1
        self._take(self._source_start + end)

    def _tag(self, tag: str, step: int, *, inside_word: bool) -> None:
        """Handle a start tag, whose `step` is 1, or an end tag, whose `step` is -1."""
        self._latest_tag = self._parser.CurrentByteIndex
        self._line_has_tag = True
        if tag in self._select or _local_name(tag) in self._select:
            self._end_text(self._latest_tag)
            self._selected_depth += step
            return
        name = _local_name(tag)
        self._after_parting |= name in APART
        self._locked_depth += step * (name in _NEVER_CORRECTED)
        if name in _BETWEEN_WORDS and not inside_word and self._word_break is None:
            self._word_break = self._latest_tag

    def _text(self, text: str) -> None:
        """Handle character data. The parser gives each line end in a call of its own."""
        if self._annotation_depth:
            return
        if self._selected_depth:
            if self._pending and self._word_break and self._touches_pending(text):
                self._end_text(self._word_break)
            # A line that holds only tags, such as a page break, is not a blank line.
            only_tags = text == "\n" and self._line_has_tag and not self._line_has_text
            place, is_locked = self._parser.CurrentByteIndex, self._locked_depth > 0
            piece = " " if only_tags else text
            self._pending.append(
                Piece(piece, place, self._in_cdata, is_locked, self._after_parting)
            )
        self._offset += len(text)
        self._word_break, self._after_parting = None, False
        self._line_has_tag &= text != "\n"
        self._line_has_text = text != "\n" and (self._line_has_text or not text.isspace())

    def _touches_pending(self, text: str) -> bool:
        """Whether no space separates `text` from the text before it."""
        return not (self._pending[-1].text[-1].isspace() or text[0].isspace())

    def _other_markup(self, markup: str) -> None:
        """Handle a comment, a declaration or an entity. An entity is read as it is spelt."""
        if not (self._depth and markup.startswith("&")):
            self._line_has_tag, self._in_cdata = True, markup == "<![CDATA["
            return
        if self._selected_depth and not self._has_warned:
            self._has_warned = True
            _log.warning(
                "%s:%d: the entity %s is not expanded, nor is any other: it is read as it is "
                "spelt. If you trust the file, expand them with `xmllint --noent --loaddtd`.",
                self._file,
                self._parser.CurrentLineNumber,
                markup,
            )
        self._text(markup)

    def _end_text(self, place: int) -> None:
        """Deliver the pending text, which ends at `place` in the document."""
        pieces, self._pending = self._pending, []
        if all(piece.text.isspace() for piece in pieces):
            return
        if self._corrects:
            self._copy_to(pieces[0].place)
            start, source = self._source_offset, self._take(place)
            self._found.append(xml_texts.in_markup(self._name, pieces, source, start, self._codec))
            return
        self._copy_to(place)
        start = self._offset - sum(len(piece.text) for piece in pieces)
        self._found.append(xml_texts.without_markup(self._name, pieces, start))
        if not self._copy:
            self._found.append(SEPARATOR)

    def _copy_to(self, place: int) -> None:
        source = self._take(place)
        if self._copy:
            self._found.append(source.decode())

    def _take(self, place: int) -> bytes:
        """Remove the document up to `place` from the buffer, and return it."""
        taken = self._source[: max(place - self._source_start, 0)]
        del self._source[: len(taken)]
        self._source_start += len(taken)
        self._source_offset += len(taken.decode())
        return bytes(taken)

    def _report_unused_names(self) -> None:
        if self._select.isdisjoint([*self._names, *map(_local_name, self._names)]):
            _log.warning(
                "%s: no element is named %s. The most frequent are: %s.",
                self._file,
                " or ".join(sorted(self._select)),
                ", ".join(name for name, _ in self._names.most_common(_NAMES_SHOWN)),
            )


def _local_name(tag: str) -> str:
    """`p` for `tei:p`."""
    return tag.rpartition(":")[2]
