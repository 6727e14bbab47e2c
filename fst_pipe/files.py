"""Files' names, and outputs written aside, so that a failed run never damages an older one."""

import errno
import importlib
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

# The standard library's module for each compressed extension.
COMPRESSED = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


def unpacked_name(path: Path) -> Path:
    """`call.slf` for `audio/call.slf.gz`."""
    return Path(path.stem if path.suffix in COMPRESSED else path.name)


def stem_of(path: Path | None) -> str:
    """What the ids of a file's lattices begin with."""
    return unpacked_name(path).stem if path else "stdin"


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
            older = destination.rename(scratch.with_suffix(".old"))
            scratch.rename(destination)
            shutil.rmtree(older)
        else:
            if destination.is_file():
                shutil.copymode(destination, scratch)
            scratch.replace(destination)
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) and not error.filename
        if full or error.filename == str(scratch):
            error.filename = str(destination)
        raise
    finally:
        if scratch.is_dir():
            shutil.rmtree(scratch)
        scratch.unlink(missing_ok=True)


@contextmanager
def text_output(destination: Path | None) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file written aside; compressed if its name says so."""
    if destination is None or str(destination) == "/dev/stdout":
        yield sys.stdout
        return
    if destination.is_dir():
        raise IsADirectoryError(errno.EISDIR, "Is a folder: name a file", str(destination))
    with written_aside(destination) as scratch:
        opener = importlib.import_module(COMPRESSED.get(destination.suffix, "io"))
        with opener.open(scratch, "wt", encoding="utf-8", errors="replace", newline="") as file:
            yield file
