"""The FSTs that a bundle holds compressed, in a zip file."""

import os
import struct
import tempfile
import weakref
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import cast

from zlib_ng import zlib_ng

from fst_pipe import kernel
from fst_pipe.errors import DamagedBundleError
from fst_pipe.files import write_fst_archive

# A smaller FST is kept in memory: it is not worth a temporary file.
_LEAST_MAPPED_BYTES = 1 << 15
# The header before a member's data ends with the lengths of the two fields that follow it.
_LOCAL_HEADER = struct.Struct("<26xHH")
# Its stub declares an instance, not a class.
_ZLIB_ERROR = cast(type[Exception], zlib_ng.error)
_DAMAGE = zipfile.BadZipFile, _ZLIB_ERROR, struct.error, ValueError, RuntimeError, OverflowError


class PackedFsts:
    """The FSTs of a bundle's zip file, each unpacked when it is first asked for.

    A run reads little of a large FST. So it is unpacked to a nameless temporary file and mapped,
    and only the pages that are used take memory. If no such file can be written, it stays in
    memory.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        # Kept open, so that the bundle may be replaced meanwhile.
        self._descriptor = os.open(path, os.O_RDONLY)
        weakref.finalize(self, os.close, self._descriptor)
        with self._checking(), open(self._descriptor, "rb", closefd=False) as file:
            self._members = {each.filename: each for each in zipfile.ZipFile(file).infolist()}
        self._views: dict[str, kernel.Fst | kernel.Acceptor] = {}
        self._archives: list[kernel.Archive] = []

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def view(self, name: str) -> kernel.Fst | kernel.Acceptor:
        if name not in self._views:
            self._views[name] = self._unpacked(name)
        return self._views[name]

    def release_pages(self) -> None:
        for archive in self._archives:
            archive.release_pages()

    def _unpacked(self, name: str) -> kernel.Fst | kernel.Acceptor:
        with self._checking():
            serialised = self._read(self._members[name])
        if len(serialised) >= _LEAST_MAPPED_BYTES:
            with suppress(OSError), tempfile.NamedTemporaryFile(prefix="fst-pipe-") as file:
                write_fst_archive(Path(file.name), [(name, serialised)])
                archive = kernel.Archive(file.fileno(), Path(file.name).stat().st_size)
                self._archives.append(archive)
                return archive.fst(name)
        return kernel.view_of(serialised)

    def _read(self, member: zipfile.ZipInfo) -> bytes:
        """Unlike `ZipFile.read`, this moves no file offset, which forked processes would share."""
        header = os.pread(self._descriptor, _LOCAL_HEADER.size, member.header_offset)
        start = member.header_offset + _LOCAL_HEADER.size + sum(_LOCAL_HEADER.unpack(header))
        deflated = os.pread(self._descriptor, member.compress_size, start)
        return zlib_ng.decompress(deflated, -zlib_ng.MAX_WBITS, member.file_size)

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise DamagedBundleError(f"{self._path} cannot be unpacked ({error})") from error


def write_packed(path: Path, fsts: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, serialised in fsts:
            # A ZipInfo has a fixed date, so the same FSTs give the same file.
            archive.writestr(zipfile.ZipInfo(name), serialised, zipfile.ZIP_DEFLATED)
