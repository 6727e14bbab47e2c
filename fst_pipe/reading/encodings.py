"""From bytes to text, in the encoding that the user names or that the bytes show."""

import codecs
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.code_pages import CODE_PAGES, best_code_page, code_page_of_line, doubt_about

# UTF-32's little-endian mark starts with UTF-16's.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
BOM = "\ufeff"
_UTF8 = "UTF-8"
_HIGH_BYTES = bytes(range(0x80, 0x100))
_HIGH_RUN = re.compile(rb"([\x80-\xff]+)")
# A code page spells valid UTF-8 by chance (`é` and a no-break space before `»`), but not a Latin
# letter, a punctuation mark, a BOM or an emoji, nor two characters in a row.
_SURELY_UTF8 = re.compile(r"[\x80-\u017f\u2000-\u2bff\ufe00-\U0010ffff]|..")
_ENCODED_TWICE = re.compile("Ã[\xa1-\xbc]|â€™")
# A run of high bytes at the end of a block waits for the next block, unless it is longer.
_LONGEST_HELD_RUN = 64
# Without a BOM, a text is UTF-16 or UTF-32 if this share of a sample then reads as Latin-1.
_LEAST_LATIN_SHARE = 0.7
_SAMPLE_BYTES = 4096

_log = logging.getLogger("fst_pipe")


def codec_named(name: str) -> str:
    """Python's name for a text encoding."""
    for spelling in (name, name.replace("-", "")):
        with suppress(LookupError, ValueError):
            "a".encode(spelling)  # Refuses codecs that are not for text, such as base64.
            return codecs.lookup(spelling).name
    raise UsageError(
        f"no encoding is named {name!r}. Try utf-8, utf-16, windows-1252, latin-9 or mac-roman."
    )


def is_utf8(data: bytes) -> bool:
    """Whether the bytes are valid UTF-8, allowing for a last character that is cut short."""
    try:
        codecs.utf_8_decode(data)
    except UnicodeDecodeError:
        return False
    return True


def wide_encoding(head: bytes) -> str | None:
    """The kind of UTF-16 or UTF-32, if a BOM or the zero bytes beside Latin letters show one."""
    for encoding in _WIDE:
        if head.startswith(BOM.encode(encoding)):
            return encoding
    if 0 in head:
        for encoding in _WIDE:
            text = head[:_SAMPLE_BYTES].decode(encoding, "replace")
            latin = sum(" " <= char <= "\xff" or char in "\t\r\n" for char in text)
            if latin >= max(2, _LEAST_LATIN_SHARE * len(text)):
                return encoding
    return None


def decode(
    head: bytes, rest: Iterable[bytes], name: str, encoding: str | None, *, keep_bom: bool = False
) -> Iterator[str]:
    """Decode a stream of blocks, of which `head` is the first. `name` is for messages."""
    codec = codec_named(encoding) if encoding else wide_encoding(head)
    if codec in ("utf-16", "utf-32"):
        codec += "-be" if wide_encoding(head) == f"{codec}-be" else "-le"
    blocks = chain([head], rest)
    texts = _decode_as(codec, blocks, name) if codec else _Detector(name).decode(blocks)
    yield next(filter(None, texts), "").removeprefix("" if keep_bom else BOM)
    yield from texts


def _decode_as(codec: str, blocks: Iterable[bytes], name: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)()
    lines = _LineCounter()
    try:
        for block in blocks:
            yield lines.count(decoder.decode(block))
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            lines.count(error.object[: error.start].decode(codec, "ignore"))
        cause = f"this is not valid {codec}. Repair the file, or give another --encoding."
        raise FstPipeError.at(name, lines.number, cause) from error


class _LineCounter:
    """Tracks the current line number, for messages. LF, CR and CRLF each end one line."""

    def __init__(self) -> None:
        self.number = 1
        self._after_cr = False

    def count(self, text: str) -> str:
        """Count the line ends of the next piece of text, and return that piece."""
        self.number += text.count("\n") - (self._after_cr and text.startswith("\n"))
        if "\r" in text:
            self.number += text.count("\r") - text.count("\r\n")
        self._after_cr = text.endswith("\r")
        return text


class _Detector:
    """Decodes UTF-8, a Western code page, or a file pasted together from both."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._lines = _LineCounter()
        self._encoding: str | None = None  # Of the latest character beyond ASCII.
        self._code_page: str | None = None
        self._warned_topics: set[str] = set()

    def decode(self, blocks: Iterable[bytes]) -> Iterator[str]:
        held = b""
        for block in blocks:
            data = held + block
            end = _safe_end(data)
            held = data[end:]
            yield self._decode_block(data[:end])
        if self._encoding == _UTF8 and is_utf8(held) and codecs.utf_8_decode(held)[1] < len(held):
            self._warn("end", "the file ends in the middle of a character, read as \ufffd.")
            yield held.decode("utf-8", "replace")
        else:
            yield self._decode_block(held)

    def _decode_block(self, data: bytes) -> str:
        if data.isascii():
            return self._lines.count(data.decode())
        if self._encoding in (None, _UTF8):
            with suppress(UnicodeDecodeError):
                return self._check_utf8_block(data.decode())
        self._code_page = best_code_page(data, self._code_page)
        lines = data.splitlines(keepends=True)
        return "".join(
            self._lines.count(self._decode_line(line, self._code_page, data)) for line in lines
        )

    def _check_utf8_block(self, text: str) -> str:
        """Return the text, with a warning if it looks like UTF-8 that was encoded twice."""
        self._encoding = _UTF8
        if twice := _ENCODED_TWICE.search(text):
            self._lines.count(text[: twice.start()])
            self._warn("twice", f"{twice[0]!r} suggests text garbled earlier. It is read as it is.")
            self._lines.count(text[twice.start() :])
            return text
        return self._lines.count(text)

    def _decode_line(self, line: bytes, usual: str, block: bytes) -> str:
        """Decode each run of high bytes on its own, as UTF-8 or in the line's code page."""
        code_page = code_page_of_line(line, usual)
        pieces = []
        for run in _HIGH_RUN.split(line):
            if run.isascii():
                pieces.append(run.decode())
                continue
            valid = run.decode("utf-8", "ignore")
            is_valid = len(valid.encode()) == len(run)
            if (is_valid and self._encoding == _UTF8) or _SURELY_UTF8.search(valid):
                self._switch_to(_UTF8, block)
                piece = run.decode("utf-8", "replace")
            else:
                self._switch_to(code_page, block)
                piece = run.decode(CODE_PAGES[code_page], "replace")
            if not is_valid and "\ufffd" in piece:
                self._warn("damage", f"some bytes are not valid {self._encoding}: read as \ufffd.")
            pieces.append(piece)
        return "".join(pieces)

    def _switch_to(self, encoding: str, block: bytes) -> None:
        """Record the encoding in use. Warn if it is a guess, or differs from the one before."""
        if self._encoding is None and encoding != _UTF8:
            doubt = doubt_about(block, encoding) or "If that is wrong"
            self._warn("guess", f"not UTF-8; read as {encoding}. {doubt}, give --encoding.")
        elif self._encoding not in (None, encoding):
            self._warn(
                "change",
                f"the encoding changes from {self._encoding} to {encoding}. Each part is read in "
                "its own; check the accents from here on, or give --encoding.",
            )
        self._encoding = encoding

    def _warn(self, topic: str, message: str) -> None:
        if topic not in self._warned_topics:
            self._warned_topics.add(topic)
            _log.warning("%s:%d: %s", self._name, self._lines.number, message)


def _safe_end(data: bytes) -> int:
    """Where to cut a block: before its last run of high bytes, or else between characters."""
    end = len(data.rstrip(_HIGH_BYTES))
    if len(data) - end <= _LONGEST_HELD_RUN:
        return end
    # A character of UTF-8 has at most four bytes, of which only the first is 0xC0 or more.
    starts = (at for at in range(len(data) - 1, len(data) - 5, -1) if data[at] >= 0xC0)
    return next(starts, len(data))
