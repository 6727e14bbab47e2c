"""Writing aside, then renaming, so that a failed run never damages an older output."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO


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
        if error.filename == str(scratch):
            error.filename = str(destination)
        raise
    finally:
        if scratch.is_dir():
            shutil.rmtree(scratch)
        scratch.unlink(missing_ok=True)


@contextmanager
def text_output(destination: Path | None) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file written aside; compressed if its name ends in `.gz`."""
    if destination is None or str(destination) == "/dev/stdout":
        yield sys.stdout
        return
    if destination.is_dir():
        raise IsADirectoryError(errno.EISDIR, "Is a folder: name a file", str(destination))
    with written_aside(destination) as scratch:
        if destination.suffix == ".gz":
            import gzip

            file = gzip.open(scratch, "wt", 6, "utf-8", "replace", newline="")  # noqa: SIM115
        else:
            file = scratch.open("w", encoding="utf-8", errors="replace", newline="")
        with file:
            yield file
