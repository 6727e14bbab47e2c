"""Compressed files, which xopen reads and writes."""

import re
from pathlib import Path
from typing import IO, BinaryIO, Literal

# The extension of each compression, and its first bytes. xopen takes any text that starts with
# `BZh` for bzip2, and would have to be imported for every plain file.
COMPRESSED = {
    ".gz": re.compile(rb"\x1f\x8b\x08"),
    ".bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    ".xz": re.compile(rb"\xfd7zXZ\x00"),
    ".zst": re.compile(rb"\x28\xb5\x2f\xfd"),
}
SIGNATURE_BYTES = 10
# The gzip command's default. xopen's gives files that are a fifth larger.
_GZIP_LEVEL = 6


def compression_of(head: bytes) -> str | None:
    """The extension of the compression that a file's first bytes show."""
    return next((extension for extension, start in COMPRESSED.items() if start.match(head)), None)


def compression_in(path: Path) -> str | None:
    """The same as `compression_of`, for a file."""
    with path.open("rb") as file:
        return compression_of(file.read(SIGNATURE_BYTES))


def through(extension: str, file: IO[bytes], mode: Literal["rb", "wb"]) -> BinaryIO:
    """A stream that unpacks what it reads from `file`, or packs what it writes there."""
    from xopen import xopen

    level = _GZIP_LEVEL if (extension, mode) == (".gz", "wb") else None
    # With threads, xopen would start other programs, and the bytes would depend on the machine.
    return xopen(file, mode, level, threads=0, format=extension.lstrip("."))
