"""Helpers for files: their names, their digests, and safe ways to write them.

An output is written aside: under a temporary name, which is changed to its own once it is whole. So
a run that fails never damages an older output.
"""

import codecs
import errno
import importlib
import io
import os
import shutil
import struct
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import IO, Any, BinaryIO, TextIO, cast

# The standard library's module for each compressed extension.
COMPRESSED = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
# The gzip command's default. Python's is several times slower, and saves only a few percent.
_GZIP_LEVEL = 6
_OFFSET = struct.Struct("=q")
_BUFFER_BYTES = 1 << 18
_INDEX_BYTES_IN_MEMORY = 1 << 15
# The first bytes of an OpenFst FST, and of its two kinds of archive.
FST_SIGNATURE = b"\xd6\xfd\xb2\x7e"
TABLE_SIGNATURE, LIST_SIGNATURE = b"\x5c\xf3\xb2\x7e", b"\x5c\x51\x56\x00"
_ARCHIVE_HEADER = TABLE_SIGNATURE + struct.pack("=i", 1)  # With its version.
# The caller's open file, while it takes the place of standard output.
_OPEN_FILE: ContextVar[TextIO | None] = ContextVar("open_file", default=None)


def unpacked_name(path: Path) -> Path:
    """`call.slf` for `audio/call.slf.gz`."""
    return Path(path.stem if path.suffix in COMPRESSED else path.name)


def stem_of(path: Path | None) -> str:
    """What the ids of a file's lattices begin with."""
    return unpacked_name(path).stem if path else "stdin"


def side_file(path: Path, extension: str) -> Path:
    """The path of a file that goes with another: `out.syms` for `out.far`."""
    side = path.with_name(stem_of(path) + extension)
    return path.with_name(path.name + extension) if side == path else side


@contextmanager
def written_aside(destination: Path) -> Iterator[Path]:
    """Yield a scratch path; the file or folder made there replaces `destination` on success."""
    if destination.exists() and not (destination.is_file() or destination.is_dir()):
        yield destination  # A device or a named pipe cannot be replaced.
        return
    if not destination.parent.is_dir():
        raise FileNotFoundError(errno.ENOENT, "No such folder", str(destination.parent))
    destination = destination.resolve()
    scratch = destination.with_name(f".{destination.name}.{os.getpid()}.part")
    try:
        yield scratch
        if scratch.is_dir() and destination.is_dir():
            _replace_folder(destination, scratch)
        else:
            if destination.is_file():
                shutil.copymode(destination, scratch)
            scratch.replace(destination)
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) and not error.filename
        if full or Path(str(error.filename)).is_relative_to(scratch):
            error.filename = str(destination)
        raise
    finally:
        if scratch.is_dir():
            shutil.rmtree(scratch)
        scratch.unlink(missing_ok=True)


@contextmanager
def text_output(destination: Path | None) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file written aside; compressed if its name says so."""
    if is_standard_output(destination):
        yield _OPEN_FILE.get() or sys.stdout
        return
    with (
        binary_output(destination) as raw,
        io.TextIOWrapper(raw, "utf-8", errors="replace", newline="") as file,
    ):
        yield file


@contextmanager
def binary_output(destination: Path | None) -> Iterator[BinaryIO]:
    """Like `text_output`, for UTF-8 that is encoded already."""
    if destination is None or is_standard_output(destination):
        stream = _OPEN_FILE.get() or sys.stdout
        stream.flush()
        # A notebook's stream takes only text, and a terminal's shows each line as it comes.
        is_plain = stream is sys.stdout and hasattr(stream, "buffer") and not stream.isatty()
        yield stream.buffer if is_plain else cast(BinaryIO, _DecodingStream(stream))
        return
    if destination.is_dir():
        raise IsADirectoryError(errno.EISDIR, "Is a folder: name a file", str(destination))
    with (
        written_aside(destination) as scratch,
        scratch.open("wb", _BUFFER_BYTES) as raw,
        _compressing(raw, destination.suffix) as file,
    ):
        yield file


@contextmanager
def in_place_of_standard_output(file: IO[Any]) -> Iterator[None]:
    """In this thread, make `text_output(None)` and `binary_output(None)` write to `file`.

    A binary file gets UTF-8.
    """
    # A wrapper, as from `tempfile`, is known only by its mode.
    mode = str(getattr(file, "mode", ""))
    is_binary = isinstance(file, io.RawIOBase | io.BufferedIOBase) or "b" in mode
    stream = codecs.getwriter("utf-8")(file, "replace") if is_binary else file
    token = _OPEN_FILE.set(cast(TextIO, stream))
    try:
        yield
    finally:
        _OPEN_FILE.reset(token)


class _DecodingStream(io.RawIOBase):
    """A binary stream that decodes whole lines of UTF-8 and writes them to a text stream."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, line: Any) -> int:
        self._stream.write(str(line, "utf-8"))
        return len(line)


def is_standard_output(destination: Path | None) -> bool:
    return destination is None or str(destination) == "/dev/stdout"


@contextmanager
def added_together(folder: Path) -> Iterator[Path]:
    """Yield a scratch folder, whose files move to `folder` on success."""
    scratch = folder / f".{os.getpid()}.part"
    try:
        scratch.mkdir(exist_ok=True)
        yield scratch
        for file in scratch.iterdir():
            file.replace(folder / file.name)
    except OSError as error:
        if error.filename and Path(error.filename).is_relative_to(scratch):
            error.filename = str(folder)
        raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def write_fst_archive(path: Path, fsts: Iterable[tuple[str, bytes]]) -> None:
    """Write serialised FSTs, sorted by key, as `pywrapfst.FarWriter` would.

    That class only logs a failed write, and leaves a file that is cut short.
    """
    try:
        with (
            path.open("wb", _BUFFER_BYTES) as file,
            tempfile.SpooledTemporaryFile(_INDEX_BYTES_IN_MEMORY) as starts,
        ):
            end = file.write(_ARCHIVE_HEADER)
            for key, fst in fsts:
                starts.write(_OFFSET.pack(end))
                name = key.encode()
                end += file.write(struct.pack("=i", len(name)) + name) + file.write(fst)
            count = _OFFSET.pack(starts.tell() // _OFFSET.size)
            starts.seek(0)
            file.write(count)
            shutil.copyfileobj(starts, file)
            file.write(count)
    except OSError as error:
        error.filename = error.filename or str(path)
        raise


def described(error: OSError) -> str:
    """An `OSError` as a short message: the file's name, then the system's words."""
    return ": ".join(map(str, filter(None, [error.filename, error.strerror]))) or str(error)


def _replace_folder(destination: Path, scratch: Path) -> None:
    """Put `scratch` in the place of `destination`, which is restored if this is interrupted."""
    older = scratch.with_suffix(".old")
    try:
        destination.rename(older)
        scratch.rename(destination)
    finally:
        if not destination.exists():
            older.rename(destination)
        shutil.rmtree(older, ignore_errors=True)


def _compressing(file: BinaryIO, extension: str) -> Any:
    if extension not in COMPRESSED:
        return file
    module = importlib.import_module(COMPRESSED[extension])
    if extension == ".gz":
        # With no name and no date in the header, the same text gives the same bytes.
        return module.GzipFile("", "wb", _GZIP_LEVEL, file, mtime=0)
    return module.open(file, "wb")


def digest_of(path: Path) -> str:
    """The SHA-256 of a file, which is the same for its copies."""
    import hashlib

    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def remembered_digest(path: Path) -> str:
    """Like `digest_of`, but the file is read again only once it has changed."""
    return _digest_at(path.absolute(), stamp_of(path))


@lru_cache(maxsize=4)
def _digest_at(path: Path, _stamp: object) -> str:
    return digest_of(path)


def stamp_of(path: Path) -> tuple[int, int]:
    """A value that changes when a file is written again. It is for caches in memory only."""
    status = path.stat()
    return status.st_size, status.st_mtime_ns
