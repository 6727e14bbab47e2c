"""Quoted-printable and Base64, with each byte's position in the input.

Bytes are held as an `Extract` in which each character stands for the byte of its number.
"""

import binascii
import codecs
import re
from base64 import b64encode

from fst_pipe.reading.documents.extract import Extract, Extractor

BYTES = "iso8859-1"

_LONGEST_LINE = 76
_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n|\Z)")
_BEYOND_ASCII = re.compile(r"[^\0-\x7f]")
_QUOTED = re.compile(r"=[0-9A-Fa-f]{2}|=[ \t]*(?:\r\n?|\n|\Z)")
# It cuts no `=XX`, and what follows it does not look like a mailbox's next message.
_FITTING_START = re.compile(rf".{{1,{_LONGEST_LINE - 1}}}(?<!=)(?<!=.)(?!From )")
_DIGIT = "[A-Za-z0-9+/]"
# The data ends at its padding, or before a line of something else, such as a list's footer.
_BASE64_DATA = re.compile(
    rf"""\s*+ ( (?: {_DIGIT}{{60,}}+ \s++ | {_DIGIT}++ [ \t]*+ (?:\r\n?|\n) )*
                {_DIGIT}++ (?: =++ | (?= [ \t]*+ (?![^\r\n]) ) ) )""",
    re.VERBOSE,
)


def from_quoted_printable(body: Extract, file_codec: str) -> Extract:
    """The bytes of a body. Any that were left unquoted have been read in `file_codec`."""
    raw = body.unescaped(_BEYOND_ASCII, lambda char: char.encode(file_codec).decode(BYTES))
    return raw.unescaped(_QUOTED, lambda quoted: bytes.fromhex(quoted[1:]).decode(BYTES))


def to_quoted_printable(data: bytes) -> str:
    return "".join(chr(b) if 32 <= b < 127 and b != ord("=") else f"={b:02X}" for b in data)


def refolded(quoted: str, before: str, line_end: str) -> str:
    """Quoted-printable text, with a soft break in each line that has grown too long."""
    unchanged = {line[1] for line in _LINE.finditer(before)}

    def folded(line: re.Match[str]) -> str:
        rest, pieces = line[1], []
        while len(rest) > _LONGEST_LINE and (start := _FITTING_START.match(rest)):
            pieces.append(start[0])
            rest = rest[start.end() :]
        return line[0] if line[1] in unchanged else f"={line_end}".join([*pieces, rest]) + line[2]

    return _LINE.sub(folded, quoted)


def base64_in(body: Extract) -> Extract:
    """The part of a body that is Base64."""
    data = _BASE64_DATA.match(body.text)
    return body[slice(*data.span(1))] if data else body[:0]


def from_base64(encoded: Extract) -> Extract:
    """The bytes. In each group, two of them span one digit each, and the third spans two."""
    places = [found.start() for found in re.finditer(_DIGIT, encoded.text)]
    # A lone last digit holds no whole byte.
    digits = "".join(encoded.text[at] for at in places[: len(places) - (len(places) % 4 == 1)])
    data = binascii.a2b_base64(digits + "==")
    starts = [encoded.starts[places[4 * n // 3]] for n in range(len(data))]
    ends = [encoded.ends[places[4 * (n + 1) // 3 - 1]] for n in range(len(data))]
    return Extract(data.decode(BYTES), starts, ends, encoded.locks[: len(data)])


def to_base64(data: bytes, before: str, line_end: str) -> str:
    """Encode `data`, in lines as long as those of `before`."""
    first, *others = before.split()
    width = len(first) if others else _LONGEST_LINE
    digits = b64encode(data).decode()
    return line_end.join(digits[at : at + width] for at in range(0, len(digits), width))


def as_text(octets: Extract, codec: str) -> Extract:
    """Decode bytes. Each character spans the bytes that spell it."""
    data = octets.text.encode(BYTES)
    if len(text := data.decode(codec, "replace")) == len(data):
        return Extract(text, octets.starts, octets.ends, octets.locks)
    decoder = codecs.getincrementaldecoder(codec)("replace")
    extractor, first = Extractor(), 0
    for end in range(1, len(data) + 1):
        if characters := decoder.decode(data[end - 1 : end], final=end == len(data)):
            extractor.put(characters, octets[first:end])
            first = end
    return extractor.extract()
