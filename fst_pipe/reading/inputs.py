"""Files, folders and standard input, as streams of bytes or of decoded text."""

import io
import logging
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.compression import SIGNATURE_BYTES, compression_of, through
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.binary import HEAD_BYTES, refuse_binary, unreadable_kind
from fst_pipe.reading.encodings import Encoding, decoded, encoding_of, is_utf8

# The most that is held in memory, once unpacked. A document's reader needs many times its size.
MOST_DOCUMENT_BYTES = 32_000_000
MOST_DATA_BYTES = 250_000_000

_BLOCK_BYTES = 1 << 16
# How far into a file its first character beyond ASCII is looked for, to tell its encoding.
_MOST_ASCII_BLOCKS = 256

_log = logging.getLogger("fst_pipe")


class DecodedText(NamedTuple):
    """A file's encoding, and its text in blocks, without a BOM and with its line ends untouched."""

    encoding: Encoding
    blocks: Iterator[str]


def input_name(path: Path | None) -> str:
    """What messages call a file, or standard input."""
    return str(path or "stdin")


def expand(paths: Iterable[Path], hidden: tuple[str, ...] = (".",)) -> list[Path | None]:
    """The files to read, with each folder replaced by its files.

    `None` stands for standard input, which is named by `-` or by no path at all. In a folder, the
    names that start with one of `hidden` are skipped.
    """
    files: list[Path | None] = []
    for path in list(paths) or [Path("-")]:
        if path == Path("-"):
            files.append(None)
        elif not path.exists():
            raise FstPipeError(f"{path}: no such file or folder.")
        elif not path.is_dir():
            files.append(path)
        elif inside := list(_files_under(path, hidden)):
            files += inside
        else:
            raise FstPipeError(f"{path}: the folder holds no file to read.")
    return files


def read_text(
    path: Path | None,
    encoding: str | None = None,
    declaration: re.Pattern[str] | None = None,
    *,
    exact: bool = False,
) -> DecodedText:
    """The text of a file, or of standard input. The options are those of `text_in`."""
    is_file = bool(path and path.is_file())
    name = input_name(path)
    return text_in(_bytes_of(path), name, encoding, declaration, exact=exact, look_ahead=is_file)


def read_blocks(path: Path | None, encoding: str | None = None) -> Iterator[str]:
    """The blocks of `read_text`. The file is opened when the first is asked for."""
    yield from read_text(path, encoding).blocks


def text_in(
    blocks: Iterator[bytes],
    name: str,
    encoding: str | None,
    declaration: re.Pattern[str] | None = None,
    *,
    exact: bool = False,
    look_ahead: bool = False,
) -> DecodedText:
    """Decode a stream. `exact` is as for `decoded`.

    `declaration` is a pattern whose first group finds the encoding that the file declares.
    With `look_ahead`, a start in ASCII is read past. In a pipe, that could wait for ever.
    """
    taken = [head := next(blocks, b"")]
    refuse_binary(head, name)
    if look_ahead and not encoding and head.isascii() and is_utf8(head):
        for block in islice(blocks, _MOST_ASCII_BLOCKS):
            taken.append(block)
            if not block.isascii():
                break
    sample = taken[-1]
    if not (encoding or is_utf8(sample)):
        taken.append(next(blocks, b""))  # The sample may end just after its first accent.
        sample += taken[-1]
    declared = declaration.search(head.decode("latin-1")) if declaration else None
    found = encoding_of(head, sample, name, encoding, declared[1] if declared else "")
    texts = decoded(chain(taken, blocks), name, found, exact=exact)
    return DecodedText(found, filter(None, texts))


def read_whole(path: Path | None, most_bytes: int) -> bytes:
    """The unpacked bytes of a file that must fit in memory."""
    data = io.BytesIO()
    for block in _bytes_of(path):
        data.write(block)
        if data.tell() > most_bytes:
            raise FstPipeError(
                f"{input_name(path)}: this kind of file is held in memory, and this one is over "
                f"the limit of {most_bytes / 1e6:g} MB, unpacked. Cut it into smaller files."
            )
    return data.getvalue()


def read_at_least(blocks: Iterator[str], length: int) -> str:
    """Join the next blocks until there are `length` characters, or no more blocks."""
    taken: list[str] = []
    while length > 0 and (block := next(blocks, None)) is not None:
        taken.append(block)
        length -= len(block)
    return "".join(taken)


@contextmanager
def open_binary(path: Path | None) -> Iterator[io.BufferedReader]:
    """The bytes of a file, or of standard input, with any compression undone. It cannot seek."""
    name = input_name(path)
    if path is None and sys.stdin is None:
        raise FstPipeError("standard input is closed. Name a file to read.")
    with ExitStack() as opened:
        source: Any = opened.enter_context(path.open("rb")) if path else sys.stdin.buffer
        head = _head(source)
        file: io.BufferedReader = io.BufferedReader(_Stream(source.read1, name, head))
        if compression := compression_of(head):
            unpacked = opened.enter_context(through(compression, file, "rb"))
            file = io.BufferedReader(_Stream(partial(_unpack, unpacked.read, name), name))
        yield file


def blocks_of(file: io.BufferedReader) -> Iterator[bytes]:
    """The rest of a file, in blocks. Those of a pipe come as soon as they are written."""
    return iter(partial(file.read1, _BLOCK_BYTES), b"")


def _bytes_of(path: Path | None) -> Iterator[bytes]:
    with open_binary(path) as file:
        yield from blocks_of(file)


def _unpack(read: Callable[[int], bytes], name: str, size: int) -> bytes:
    try:
        return read(size)
    except MemoryError:
        raise
    except Exception as error:  # Each library behind xopen has its own errors.
        raise FstPipeError(
            f"{name}: the compressed file is damaged or cut short ({error})."
        ) from error


class _Stream(io.RawIOBase):
    """A stream that gives `head`, and then what `read` returns."""

    def __init__(self, read: Callable[[int], bytes], name: str, head: bytes = b"") -> None:
        self.name = name
        self._read = read
        self._head = io.BytesIO(head)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _head(file: io.BufferedReader) -> bytes:
    """Read enough to recognise the file, but stop at a line end: someone may be typing."""
    head = b""
    while len(head) < SIGNATURE_BYTES and not head.endswith(b"\n"):
        if not (more := file.read1(_BLOCK_BYTES)):
            break
        head += more
    return head


def _files_under(folder: Path, hidden: tuple[str, ...]) -> Iterator[Path]:
    """A folder's files, by name. Hidden files, links to folders and binaries are skipped."""
    for path in sorted(folder.iterdir(), key=os.fsencode):
        if path.name.startswith(hidden):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files_under(path, hidden)
        elif not path.is_file():
            _log.warning("%s: skipped: it is a link or a device, not a file.", path)
        else:
            with path.open("rb") as file:
                head = file.read(HEAD_BYTES)
            if kind := not compression_of(head) and unreadable_kind(head):
                _log.warning("%s: skipped: it is %s, not text.", path, kind)
            else:
                yield path
