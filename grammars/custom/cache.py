"""Keeps what a user's files compiled to, so that only what changed is compiled again.

An entry is one zip file in the user's cache, written aside. It is named by a digest of the given
files, the options, the base and the compiler. It lists any further files that were read.
"""

import hashlib
import json
import logging
import sys
import time
import zipfile
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import pynini
import pywrapfst
from platformdirs import user_cache_path

import fst_pipe
from fst_pipe.engine.bundle import FORMAT_VERSION, Bundle, StoredFst, stored
from fst_pipe.files import digest_of, written_aside

from ..build import Parts
from ..build.step import frozen, mutable
from .guard import noting_warnings

# While this is true, a file that is opened is the cache's own, and no input of a grammar's.
IN_CACHE = ContextVar("in_cache", default=False)

_RECORD = "record.json"
# Past this, the entries that were used longest ago are deleted.
_MOST_BYTES = 500 * 10**6
_DAMAGE = OSError, zipfile.BadZipFile, ValueError, LookupError, EOFError, RuntimeError


@dataclass(frozen=True)
class Compiled:
    """The parts that some of a user's files give, and what else they depend on."""

    parts: Parts
    files_read: Collection[Path] = ()  # With the folders listed, and the files looked for in vain.
    is_reusable: bool = True  # False if the parts may change while those files do not.


class Cache:
    """The additions to one base. A cache that is damaged or cannot be written only costs time."""

    def __init__(self, base: Bundle, options: Sequence[object]) -> None:
        self._setting = [base.manifest["checksums"], options]
        # The checksums of an older bundle do not cover the parts that its migration adds.
        self._is_on = base.manifest["format_version"] == FORMAT_VERSION

    def parts(self, inputs: Sequence[tuple[str, Path]], make: Callable[[], Compiled]) -> Parts:
        """What `make` gives for these files, each after its kind, with the FSTs as `StoredFst`."""
        paths = [path for _, path in inputs]
        # A pipe can be read only once.
        if not (self._is_on and all(map(Path.is_file, paths))):
            return _as_stored(make().parts)
        started = time.time_ns()
        key = [(kind, str(path), str(path.resolve()), digest_of(path)) for kind, path in inputs]
        entry = _entry([self._setting, key])
        with suppress(*_DAMAGE):
            return _load(entry)
        with noting_warnings() as warnings:
            compiled = make()
        parts = _as_stored(compiled.parts)
        with suppress(OSError):
            read = {str(path.absolute()): _content(path) for path in compiled.files_read}
            if compiled.is_reusable and not _changed_since(started, [*paths, *compiled.files_read]):
                _save(entry, parts, {"read": read, "warnings": warnings})
        return parts


def kept_fst(key: object, make: Callable[[], pynini.Fst]) -> pynini.Fst:
    """What `make` gives, which must depend on `key` alone. It serves a long list in a grammar."""
    token = IN_CACHE.set(True)
    try:
        parts = _load(_entry(key))
    except _DAMAGE:
        parts = _as_stored({"fst": make()})
        with suppress(OSError):
            _save(_entry(key), parts, {"read": {}, "warnings": []})
    finally:
        IN_CACHE.reset(token)
    return mutable(pywrapfst.Fst.read_from_string(parts["fst"].serialised))


def _entry(key: object) -> Path:
    return user_cache_path("fst-pipe") / "additions" / f"{_digest([_compiler(), key])}.zip"


def _as_stored(parts: Parts) -> Parts:
    return {
        name: stored(name, frozen(part))
        if isinstance(part, pywrapfst.MutableFst)
        else json.loads(json.dumps(part))
        for name, part in parts.items()
        if not name.startswith("_")
    }


def _load(entry: Path) -> Parts:
    """An entry's parts. Its warnings are given again. Raises `LookupError` if it is out of date."""
    with zipfile.ZipFile(entry) as archive:
        record = json.loads(archive.read(_RECORD))
        if any(_content(Path(path)) != content for path, content in record["read"].items()):
            raise LookupError(entry)
        fsts = {name: StoredFst(archive.read(name), size) for name, size in record["fsts"].items()}
    with suppress(OSError):
        entry.touch()
    for warning in record["warnings"]:
        logging.getLogger("fst_pipe").warning("%s", warning)
    return {**record["data"], **fsts}


def _save(entry: Path, parts: Parts, record: dict[str, Any]) -> None:
    fsts = {name: part for name, part in parts.items() if isinstance(part, StoredFst)}
    sizes = {name: fst.size for name, fst in fsts.items()}
    data = {name: part for name, part in parts.items() if name not in fsts}
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with written_aside(entry) as scratch, zipfile.ZipFile(scratch, "w") as archive:
        archive.writestr(_RECORD, json.dumps(record | {"fsts": sizes, "data": data}))
        for name, fst in fsts.items():
            archive.writestr(name, fst.serialised)
    _prune(entry.parent)


def _prune(folder: Path) -> None:
    total = 0
    for entry in sorted(folder.glob("*.zip"), key=lambda path: -path.stat().st_mtime_ns):
        total += entry.stat().st_size
        if total > _MOST_BYTES:
            entry.unlink()


def _content(path: Path) -> str:
    """A digest of a file's bytes, or of a folder's names."""
    if path.is_dir():
        return _digest(sorted(entry.name for entry in path.iterdir()))
    return digest_of(path) if path.is_file() else "absent"


def _changed_since(moment: int, paths: Collection[Path]) -> bool:
    """Whether a file was saved during the compilation, which may then have read either version."""
    return any(path.exists() and path.stat().st_ctime_ns >= moment for path in paths)


@cache
def _compiler() -> list[str]:
    """The versions of what compiles. fst-pipe's is its source, which a checkout may edit."""
    packages = Path(fst_pipe.__file__).parent, Path(__file__).resolve().parents[1]
    sources = sorted({path for package in packages for path in package.rglob("*.py")})
    return [sys.version, str(getattr(pynini, "__version__", "")), *map(digest_of, sources)]


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()
