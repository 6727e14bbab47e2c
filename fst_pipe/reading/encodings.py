"""From bytes to text, in the encoding that the user names, the file declares, or chardet finds."""

import codecs
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.places import Cursor

if TYPE_CHECKING:
    from chardet import DetectionDict

BOM = "\ufeff"

# What chardet chooses from. With all that it knows, a short English text in Windows-1252 often
# passes for a rare code page, whose letters stand where the curly quotes do.
_USUAL_ENCODINGS = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"),
    *("cp1252", "iso8859-15", "mac-roman", "cp850", "cp1250", "cp1251"),
    *("cp932", "euc_jis_2004", "gb18030", "big5hkscs", "cp949"),
)
# Latin-1 leaves these bytes unused, so a file that has them was written in Windows-1252.
_WINDOWS_ONLY = re.compile(rb"[\x80-\x9f]")
_WORD_BEYOND_ASCII = re.compile(r"\S{0,20}[^\0-\x7f]\S{0,20}")


@dataclass(frozen=True)
class Encoding:
    """How a file spells its text: all that is needed to write it again."""

    codec: str = "utf-8"
    has_bom: bool = False
    # Whether only statistics chose the codec, so that any character beyond ASCII may be misread.
    is_guess: bool = False

    @property
    def is_unicode(self) -> bool:
        return self.codec.startswith("utf")


class UndecodableError(FstPipeError):
    """Bytes that do not fit a file's encoding. `fault` is the message without its remedy."""

    def __init__(self, fault: str, remedy: str = "") -> None:
        super().__init__(f"{fault} {remedy}".rstrip())
        self.fault = fault


def codec_named(name: str) -> str:
    """Python's name for a text encoding."""
    if codec := declared_codec(name):
        return codec
    raise UsageError(
        f"no encoding is named {name!r}. Try utf-8, utf-16, windows-1252, latin-9 or mac-roman."
    )


def declared_codec(label: str) -> str | None:
    """Python's name for the encoding that a document declares, if it has one."""
    for spelling in (label, label.replace("-", "")):
        with suppress(LookupError, ValueError):
            "a".encode(spelling)  # Refuses codecs that are not for text, such as base64.
            return codecs.lookup(spelling).name
    return None


def is_utf8(sample: bytes) -> bool:
    """Whether bytes are meant as UTF-8, though a few may be damaged.

    UTF-16 and binary files can be valid UTF-8, but are full of NULs.
    """
    if sample.count(0) > max(2, len(sample) / 4):
        return False
    valid = sample.decode(errors="ignore")
    stray_bytes = len(sample) - len(valid.encode())
    return stray_bytes <= len(valid) - len(valid.encode("ascii", "ignore"))


def detected(sample: bytes) -> "DetectionDict":
    """What chardet makes of some bytes. It is slow to import, so ask only if they are not UTF-8."""
    import chardet

    return chardet.detect(sample, include_encodings=_USUAL_ENCODINGS, compat_names=False)


def encoding_of(head: bytes, sample: bytes, name: str, given: str | None, label: str) -> Encoding:
    """The encoding of a file that starts with `head`, and whose `sample` is not ASCII, if any is.

    `label` names the encoding that the file declares, or is empty.
    """
    if given:
        return _with_byte_order(codec_named(given), head)
    declared = _declared_code_page(label)
    if is_utf8(sample) and not (declared and sample.isascii()):
        return _with_byte_order("utf-8", head)
    if declared == "iso8859-1" and _WINDOWS_ONLY.search(sample):
        return Encoding("cp1252")
    if declared and (declared != "ascii" or sample.isascii()):
        return Encoding(declared)
    if not (codec := detected(sample)["encoding"]):
        raise FstPipeError(
            f"{name}: this is a binary file, not plain text. If it is text, give its --encoding."
        )
    if (encoding := _with_byte_order(codec_named(codec), head)).is_unicode:
        return encoding
    word = _WORD_BEYOND_ASCII.search(sample.decode(codec, "replace"))
    logging.getLogger("fst_pipe").warning(
        "%s: not UTF-8; read as %s%s. If that is wrong, give --encoding.",
        *(name, codec, f", which gives {word[0]!r}" if word else ""),
    )
    return Encoding(encoding.codec, is_guess=True)


def decoded(
    blocks: Iterable[bytes], name: str, encoding: Encoding, *, exact: bool = False
) -> Iterator[str]:
    """Decode a stream, without its BOM. With `exact`, the text must encode to the same bytes."""
    codec = encoding.codec
    decoder, encoder = codecs.getincrementaldecoder(codec)(), codecs.getincrementalencoder(codec)()
    bom, unmatched = BOM * encoding.has_bom, b""
    cursor = Cursor()
    try:
        for block in blocks:
            text = decoder.decode(block)
            if exact and not encoding.is_unicode:
                # Some Asian encodings have two spellings for a character.
                unmatched, again = unmatched + block, encoder.encode(text)
                if not unmatched.startswith(again):
                    raise FstPipeError(
                        f"{name}: writing it back in {codec} would change bytes that need no "
                        "correction. Give another --encoding, or save the file as UTF-8."
                    )
                unmatched = unmatched[len(again) :]
            if text:
                yield text.removeprefix(bom)
                bom = ""
                cursor.advance(text)
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            cursor.advance(error.object[: error.start].decode(codec, "ignore"))
        fault = f"{name}:{cursor.place.line}: this is not valid {codec}."
        remedy = "Repair the file, or name its encoding with --encoding."
        raise UndecodableError(fault, remedy) from error


def _with_byte_order(codec: str, head: bytes) -> Encoding:
    """Name the BOM and the order of bytes, which Python's codecs would choose anew to write."""
    codec = codec.removesuffix("-sig")
    if codec in ("utf-16", "utf-32"):
        codec += "-be" if head.startswith((codecs.BOM_UTF16_BE, b"\0")) else "-le"
    return Encoding(codec, has_bom=head[:4].decode(codec, "ignore").startswith(BOM))


def _declared_code_page(label: str) -> str | None:
    """The encoding that a document declares, unless it is Unicode, which the bytes show."""
    codec = declared_codec(label)
    return None if not codec or codec.startswith("utf") else codec
