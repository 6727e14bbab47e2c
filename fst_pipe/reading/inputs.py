"""Files, folders and standard input, as streams of bytes or of decoded text."""

import importlib
import io
import logging
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.binary import refuse_binary, unreadable_kind
from fst_pipe.reading.encodings import decode

_BLOCK_BYTES = 1 << 16
# The standard library's module for each compression, by its first bytes.
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b\x08"),
    "bz2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "lzma": re.compile(rb"\xfd7zXZ\x00"),
}
_SIGNATURE_BYTES = 10
# Enough for the furthest signature, which is tar's.
_PEEKED_BYTES = 512

_log = logging.getLogger("fst_pipe")


def input_name(path: Path | None) -> str:
    """What messages call a file, or standard input."""
    return str(path or "stdin")


def expand(paths: Iterable[Path]) -> list[Path | None]:
    """The files to read, with each folder replaced by its files.

    `None` stands for standard input, which is named by `-` or by no path at all.
    """
    files: list[Path | None] = []
    for path in list(paths) or [Path("-")]:
        if path == Path("-"):
            files.append(None)
        elif not path.exists():
            raise FstPipeError(f"{path}: no such file or folder.")
        elif not path.is_dir():
            files.append(path)
        elif inside := list(_files_under(path)):
            files += inside
        else:
            raise FstPipeError(f"{path}: the folder holds no file to read.")
    return files


def read_blocks(
    path: Path | None, encoding: str | None = None, *, keep_bom: bool = False
) -> Iterator[str]:
    """The text of a file, or of standard input, with its line ends untouched."""
    name = input_name(path)
    with open_binary(path) as file:
        head = _head(file)
        refuse_binary(head, name, by_signature_only=encoding is not None)
        rest = iter(partial(file.read1, _BLOCK_BYTES), b"")
        yield from filter(None, decode(head, rest, name, encoding, keep_bom=keep_bom))


def read_at_least(blocks: Iterator[str], length: int) -> str:
    """Join the next blocks until there are `length` characters, or no more blocks."""
    taken: list[str] = []
    while length > 0 and (block := next(blocks, None)) is not None:
        taken.append(block)
        length -= len(block)
    return "".join(taken)


@contextmanager
def open_binary(path: Path | None) -> Iterator[io.BufferedReader]:
    """The bytes of a file, or of standard input, with gzip, bzip2 or xz undone. It cannot seek."""
    name = input_name(path)
    if path is None and sys.stdin is None:
        raise FstPipeError("standard input is closed. Name a file to read.")
    with ExitStack() as opened:
        source: Any = opened.enter_context(path.open("rb")) if path else sys.stdin.buffer
        head = _head(source)
        file: io.BufferedReader = io.BufferedReader(_Stream(source.read1, name, head))
        for module_name, signature in _COMPRESSIONS.items():
            if signature.match(head):
                module = importlib.import_module(module_name)
                unpacked = opened.enter_context(module.open(file))
                errors = OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)
                file = io.BufferedReader(_Stream(unpacked.read, name, damage_errors=errors))
        yield file


class _Stream(io.RawIOBase):
    """A stream that gives `head`, and then what `read` returns.

    If `read` raises one of `damage_errors`, the file is reported as a damaged archive.
    """

    def __init__(
        self,
        read: Callable[[int], bytes],
        name: str,
        head: bytes = b"",
        damage_errors: tuple[type[Exception], ...] = (),
    ) -> None:
        self.name = name
        self._read = read
        self._head = io.BytesIO(head)
        self._damage_errors = damage_errors

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._head.read(len(buffer)) or self._read(len(buffer))
        except self._damage_errors as error:
            raise FstPipeError(
                f"{self.name}: the compressed file is damaged or cut short ({error})."
            ) from error
        buffer[: len(data)] = data
        return len(data)


def _head(file: io.BufferedReader) -> bytes:
    """Read enough to recognise the file, but stop at a line end: someone may be typing."""
    head = b""
    while len(head) < _SIGNATURE_BYTES and not head.endswith(b"\n"):
        if not (more := file.read1(_BLOCK_BYTES)):
            break
        head += more
    return head


def _files_under(folder: Path) -> Iterator[Path]:
    """A folder's files, by name. Hidden files, links to folders and binaries are skipped."""
    for path in sorted(folder.iterdir(), key=os.fsencode):
        if path.name.startswith("."):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files_under(path)
        elif not path.is_file():
            _log.warning("%s: skipped: it is a link or a device, not a file.", path)
        else:
            with path.open("rb") as file:
                kind = unreadable_kind(file.read(_PEEKED_BYTES), path.name)
            if kind:
                _log.warning("%s: skipped: it is %s, not text.", path, kind)
            else:
                yield path
