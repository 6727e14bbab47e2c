"""The FSTs that a bundle holds compressed, in a zip file."""

import io
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fst_pipe import kernel
from fst_pipe.errors import DamagedBundleError
from fst_pipe.files import write_fst_archive

# A smaller FST is kept in memory: it is not worth a temporary file.
_LEAST_MAPPED_BYTES = 1 << 17


class PackedFsts:
    """The FSTs of a bundle's zip file, each unpacked when it is first asked for.

    A run reads little of a large FST. So it is unpacked to a nameless temporary file and mapped,
    and only the pages that are used take memory. If no such file can be written, it stays in
    memory.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._checking():
            # Held in memory, so that the bundle may be replaced meanwhile.
            self._zip = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
        self._names = set(self._zip.namelist())
        self._views: dict[str, kernel.Fst] = {}
        self._archives: list[kernel.Archive] = []

    def __contains__(self, name: str) -> bool:
        return name in self._names

    def view(self, name: str) -> kernel.Fst:
        if name not in self._views:
            self._views[name] = self._unpacked(name)
        return self._views[name]

    def release_pages(self) -> None:
        for archive in self._archives:
            archive.release_pages()

    def _unpacked(self, name: str) -> kernel.Fst:
        with self._checking():
            serialised = self._zip.read(name)
        if len(serialised) >= _LEAST_MAPPED_BYTES:
            with suppress(OSError), tempfile.NamedTemporaryFile(prefix="fst-pipe-") as file:
                write_fst_archive(Path(file.name), [(name, serialised)])
                archive = kernel.Archive(file.fileno(), Path(file.name).stat().st_size)
                self._archives.append(archive)
                return archive.fst(name)
        return kernel.Fst(serialised)

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError) as error:
            raise DamagedBundleError(f"{self._path} cannot be unpacked ({error})") from error


def write_packed(path: Path, fsts: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, serialised in fsts:
            # A ZipInfo has a fixed date, so the same FSTs give the same file.
            archive.writestr(zipfile.ZipInfo(name), serialised, zipfile.ZIP_DEFLATED)
