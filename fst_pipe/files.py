"""Writing aside, then renaming, so that a failed run never damages an older output."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def written_aside(destination: Path) -> Iterator[Path]:
    """Yield a scratch path; the file or folder made there replaces `destination` on success."""
    if destination.exists() and not (destination.is_file() or destination.is_dir()):
        yield destination  # A device or a named pipe cannot be replaced.
        return
    destination = destination.resolve()
    scratch = destination.with_name(f".{destination.name}.{os.getpid()}.part")
    try:
        yield scratch
        if scratch.is_dir() and destination.is_dir():
            older = destination.rename(scratch.with_suffix(".old"))
            scratch.rename(destination)
            shutil.rmtree(older)
        else:
            scratch.replace(destination)
    finally:
        if scratch.is_dir():
            shutil.rmtree(scratch)
        scratch.unlink(missing_ok=True)
