"""Who may read an output: never more people than may read what it was made from."""

import errno
import os
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import NamedTuple


class _Origin(NamedTuple):
    """What the outputs that are being written come from."""

    sources: tuple[os.stat_result, ...] = ()
    original: Path | None = None  # The source of which they are a corrected copy.


_ORIGIN: ContextVar[_Origin] = ContextVar("origin")


@contextmanager
def made_from(sources: Iterable[Path | None], *, is_copy: bool = False) -> Iterator[None]:
    """In this thread, tie the outputs to their sources. A copy of one file takes after it."""
    paths = list(sources)
    files = [path for path in paths if path and path.is_file()]
    original = files[0] if is_copy and len(paths) == len(files) == 1 else None
    token = _ORIGIN.set(_Origin(tuple(file.stat() for file in files), original))
    try:
        yield
    finally:
        _ORIGIN.reset(token)


def original() -> Path | None:
    """The file of which the output is a copy, if `made_from` has named one."""
    return _ORIGIN.get(_Origin()).original


def is_read_only(path: Path) -> bool:
    """Whether a file is protected from writing, even if this user is one who may write anything."""
    return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def grant(draft: Path, destination: Path) -> None:
    """Give a draft the owner and mode of the file that it replaces, or else of its original."""
    sources, copied = _ORIGIN.get(_Origin())
    if copied and destination.is_file() and copied.samefile(destination):
        if not _take_after(destination, draft):
            cause = "Its owner or group cannot be kept. Write to another file"
            raise PermissionError(errno.EPERM, cause, str(destination))
        return
    if model := destination if destination.is_file() else copied:
        _take_after(model, draft)
    status = draft.stat()
    mode = status.st_mode & 0o777 | stat.S_IWUSR
    for source in sources:
        if not source.st_mode & stat.S_IROTH:
            shares_group = source.st_mode & stat.S_IRGRP and source.st_gid == status.st_gid
            mode &= ~(stat.S_IRWXO if shares_group else stat.S_IRWXO | stat.S_IRWXG)
    if mode != stat.S_IMODE(status.st_mode):
        draft.chmod(mode)


def _take_after(model: Path, draft: Path) -> bool:
    """Copy a file's owner, group, mode and access lists. Say whether the first two could be set."""
    wanted, written = model.stat(), draft.stat()
    for owner, group in (-1, wanted.st_gid), (wanted.st_uid, -1):
        with suppress(OSError):
            os.chown(draft, owner, group)
    # Some file systems, such as FAT, have no modes to set.
    with suppress(PermissionError):
        shutil.copystat(model, draft)
        os.utime(draft, ns=(written.st_atime_ns, written.st_mtime_ns))
    given = draft.stat()
    return (given.st_uid, given.st_gid) == (wanted.st_uid, wanted.st_gid)
