"""The text of chosen XML elements, across inline markup, as MACAON's maca_select takes it.

Offsets count the characters of the whole document's text, without its markup.
"""

import logging
import re
from collections import Counter
from collections.abc import Collection, Iterator
from functools import partial
from pathlib import Path
from xml.parsers import expat

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.binary import refuse_binary
from fst_pipe.reading.documents import SEPARATOR, Text
from fst_pipe.reading.encodings import codec_named, decode
from fst_pipe.reading.inputs import input_name, open_binary

_BLOCK_BYTES = 1 << 16
_DECLARED_ENCODING = re.compile(r"""\A(<\?xml[^>]*?\sencoding\s*=\s*["'])([\w.-]+)""")
# The elements of XHTML and TEI that no word runs across, though no space stands beside them.
_BETWEEN_WORDS = {"br", "lb", "l", "p", "div", "note", "li", "item", "td", "th", "cell", "head"}
# The element in which `--format macaon` embeds its annotation. A later run drops it.
_ANNOTATION = "macaon"
_NAMES_SHOWN = 10

_log = logging.getLogger("fst_pipe")


def read(
    path: Path | None, name: str, encoding: str | None, select: Collection[str], *, copy: bool
) -> Iterator[Text | str]:
    """Yield the text of the selected elements.

    With `copy`, yield the document itself too, as strings that are cut just after each text.
    """
    selection = _Selection(input_name(path), name, select, copy)
    for index, block in enumerate(_blocks(path, encoding)):
        # The copy is in UTF-8, so its declaration must say so.
        yield from selection.feed(block if index else _DECLARED_ENCODING.sub(_as_utf8, block))
    yield from selection.feed("", last=True)


def _blocks(path: Path | None, encoding: str | None) -> Iterator[str]:
    name = input_name(path)
    with open_binary(path) as file:
        head = file.read(_BLOCK_BYTES)
        refuse_binary(head, name, by_signature_only=True)
        rest = iter(partial(file.read, _BLOCK_BYTES), b"")
        yield from decode(head, rest, name, encoding or _declared_code_page(head, name))


def _declared_code_page(head: bytes, name: str) -> str | None:
    declared = _DECLARED_ENCODING.match(head.decode("latin-1"))
    if not declared or declared[2].lower().startswith("utf"):
        return None
    try:
        return codec_named(declared[2])
    except UsageError:
        cause = f"the encoding {declared[2]!r} is not known. Give another with --encoding."
        raise FstPipeError.at(name, 1, cause) from None


def _as_utf8(declared: re.Match[str]) -> str:
    return declared[0] if declared[2].upper() == "UTF-8" else f"{declared[1]}UTF-8"


class _Selection:
    """Collects the selected text from the parser's events.

    A place in the document is a count of UTF-8 bytes, as the parser gives it.
    """

    def __init__(self, file: str, name: str, select: Collection[str], copy: bool) -> None:
        self._file, self._name, self._select, self._copy = file, name, set(select), copy
        self._found: list[Text | str] = []
        self._source = bytearray()  # The part of the document that is not copied yet.
        self._source_start = 0  # The place of that part.
        self._latest_tag = 0  # Its place.
        # The place of the first tag of `_BETWEEN_WORDS` since the latest text.
        self._word_break: int | None = None
        self._pending_text: list[str] = []
        self._offset = 0  # In characters of text, without markup.
        self._line_has_tag = self._line_has_text = False
        self._depth = 0  # How many elements are open.
        self._selected_depth = 0  # How many of those are selected.
        self._annotation_depth = 0  # The depth of the open annotation element, if any.
        self._names: Counter[str] = Counter()
        self._has_warned = False

        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler, parser.EndElementHandler = self._begin, self._end
        parser.CharacterDataHandler = self._text
        # Having a default handler is what keeps expat from expanding entities.
        parser.DefaultHandler = self._other_markup

    def feed(self, block: str, *, last: bool = False) -> list[Text | str]:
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
            self._copy_to(self._parser.CurrentByteIndex)
        else:
            self._names[tag] += 1
            self._tag(tag, +1, inside_word=attributes.get("break") == "no")

    def _end(self, tag: str) -> None:
        if self._annotation_depth == self._depth:
            self._annotation_depth = 0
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
        elif _local_name(tag) in _BETWEEN_WORDS and not inside_word and self._word_break is None:
            self._word_break = self._latest_tag

    def _text(self, text: str) -> None:
        """Handle character data. The parser gives each line end in a call of its own."""
        if self._annotation_depth:
            return
        if self._selected_depth:
            if self._pending_text and self._word_break and self._touches_pending(text):
                self._end_text(self._word_break)
            # A line that holds only tags, such as a page break, is not a blank line.
            only_tags = text == "\n" and self._line_has_tag and not self._line_has_text
            self._pending_text.append(" " if only_tags else text)
        self._offset += len(text)
        self._word_break = None
        self._line_has_tag &= text != "\n"
        self._line_has_text = text != "\n" and (self._line_has_text or not text.isspace())

    def _touches_pending(self, text: str) -> bool:
        """Whether no space separates `text` from the text before it."""
        return not (self._pending_text[-1][-1].isspace() or text[0].isspace())

    def _other_markup(self, markup: str) -> None:
        """Handle a comment, a declaration or an entity. An entity is read as it is spelt."""
        if not (self._depth and markup.startswith("&")):
            self._line_has_tag = True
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
        text = "".join(self._pending_text)
        self._pending_text.clear()
        if text.strip():
            self._copy_to(place)
            self._found.append(Text(self._name, [text], self._offset - len(text)))
            if not self._copy:
                self._found.append(SEPARATOR)

    def _copy_to(self, place: int) -> None:
        source = self._take(place)
        if self._copy:
            self._found.append(source.decode())

    def _take(self, place: int) -> bytearray:
        """Remove the document up to `place` from the buffer, and return it."""
        taken = self._source[: max(place - self._source_start, 0)]
        del self._source[: len(taken)]
        self._source_start += len(taken)
        return taken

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
