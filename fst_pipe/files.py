"""Helpers for files: their names, their digests, and safe ways to write them.

An output is written aside: in a private folder, from which it is moved once it is whole. So a run
that fails never damages an older output.
"""

import codecs
import errno
import io
import os
import re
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

from fst_pipe import access
from fst_pipe.compression import COMPRESSED, compression_in, through
from fst_pipe.errors import UsageError

# The length of the number that names a lattice in an archive or a folder.
RANK_DIGITS = 10
_OFFSET = struct.Struct("=q")
_BUFFER_BYTES = 1 << 18
_INDEX_BYTES_IN_MEMORY = 1 << 15
# The first bytes of an OpenFst FST, and of its two kinds of archive.
FST_SIGNATURE = b"\xd6\xfd\xb2\x7e"
TABLE_SIGNATURE, LIST_SIGNATURE = b"\x5c\xf3\xb2\x7e", b"\x5c\x51\x56\x00"
_ARCHIVE_HEADER = TABLE_SIGNATURE + struct.pack("=i", 1)  # With its version.
# The start of an archive's index or notes, which only fst-pipe writes; and of its symbol tables.
_OWN_ARCHIVE_NOTE = re.compile(rb'\{"id":".*","key":"|.* grammars of fst-pipe ')
_OWN_TABLE = re.compile(rb"\S+\t\d+\n|\Z")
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


def check_side_file(side: Path, output: Path) -> None:
    """Refuse to replace a side file, unless it was written with the output that the user named."""

    def starts_as(start: re.Pattern[bytes], path: Path) -> bool:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return bool(start.match(file.read(_BUFFER_BYTES)))

    # An archive that was deleted leaves its index or its notes, which show whose the table is.
    notes = side_file(output, ".index.jsonl"), output.with_name(f"{output.name}.txt")
    was_archive = output.suffix == ".far" and any(starts_as(_OWN_ARCHIVE_NOTE, n) for n in notes)
    looks_own = starts_as(_OWN_TABLE, side) or starts_as(_OWN_ARCHIVE_NOTE, side)
    if side.exists() and not (looks_own and (output.exists() or was_archive)):
        raise UsageError(
            f"{side} is not part of an earlier {output.name}, and would be lost. "
            "Move it away, or give the output another name."
        )


@contextmanager
def written_aside(destination: Path) -> Iterator[Path]:
    """Yield a scratch path; the file or folder made there replaces `destination` on success.

    A file that is read-only, or that changes meanwhile, is not replaced.
    """
    if destination.exists() and not (destination.is_file() or destination.is_dir()):
        yield destination  # A device or a named pipe cannot be replaced.
        return
    if not destination.parent.is_dir():
        raise FileNotFoundError(errno.ENOENT, "No such folder", str(destination.parent))
    if destination.is_file() and access.is_read_only(destination):
        raise PermissionError(errno.EACCES, "Is read-only: name another output", str(destination))
    destination = destination.resolve()
    before = destination.is_file() and stamp_of(destination)
    with drafts_for(destination, destination.parent) as drafts:
        scratch = drafts / "new"
        yield scratch
        if scratch.is_dir():
            _replace_folder(destination, scratch)
            return
        access.grant(scratch, destination)
        if before != (destination.is_file() and stamp_of(destination)):
            cause = "Was changed during the run, so it is left as it is. Run again"
            raise OSError(errno.ESTALE, cause, str(destination))
        scratch.replace(destination)


@contextmanager
def drafts_for(output: Path, parent: Path) -> Iterator[Path]:
    """A temporary folder in `parent` that no one else can read. Errors in it name `output`."""
    hidden, suffix = str(parent.absolute() / ".fst-pipe-"), f".{os.getpid()}.part"
    try:
        with tempfile.TemporaryDirectory(suffix, hidden, ignore_cleanup_errors=True) as drafts:
            yield Path(drafts)
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) and not error.filename
        if full or str(error.filename).startswith(hidden):
            error.filename = str(output)
        raise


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
        yield cast(BinaryIO, _DecodingStream(stream)) if takes_only_text(None) else stream.buffer
        return
    if destination.is_dir():
        raise IsADirectoryError(errno.EISDIR, "Is a folder: name a file", str(destination))
    with (
        written_aside(destination) as scratch,
        scratch.open("wb", _BUFFER_BYTES) as raw,
        _compressing(raw, destination) as file,
    ):
        yield file


def takes_only_text(destination: Path | None) -> bool:
    """Whether the output is a terminal, or a stream such as a notebook's or the caller's."""
    is_plain = not _OPEN_FILE.get() and hasattr(sys.stdout, "buffer") and not sys.stdout.isatty()
    return is_standard_output(destination) and not is_plain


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
    """Yield a scratch folder, whose files move to `folder` on success.

    They replace only files that hold the same bytes, or that are named by a rank as fst-pipe does.
    """
    with drafts_for(folder, folder) as drafts:
        yield drafts
        moves = {draft: folder / draft.name for draft in sorted(drafts.iterdir())}
        for draft, file in moves.items():
            is_ranked = len(file.stem) == RANK_DIGITS and file.stem.isdecimal()
            if file.exists() and not is_ranked and digest_of(file) != digest_of(draft):
                raise UsageError(f"{file} would be lost. Move it away, or choose another -o.")
        for draft, file in moves.items():
            draft.replace(file)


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
    older = scratch.with_name("old")
    try:
        if destination.is_dir():
            shutil.copymode(destination, scratch)
            destination.rename(older)
        scratch.rename(destination)
    finally:
        if older.exists() and not destination.exists():
            older.rename(destination)


def _compressing(file: BinaryIO, destination: Path) -> BinaryIO:
    """Compress as the name says. A copy that keeps its original's name keeps its compression."""
    extension: str | None = destination.suffix
    original = access.original()
    if original and (original.name == destination.name or is_same_file(original, destination)):
        extension = compression_in(original)
    return through(extension, file, "wb") if extension and extension in COMPRESSED else file


def is_same_file(path: Path, other: Path) -> bool:
    return path.is_file() and other.is_file() and path.samefile(other)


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


def stamp_of(path: Path) -> tuple[int, int, int]:
    """A value that changes when a file is written again. It is not to be stored."""
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns
