"""Notes of what a run wrote, by which a later run tells its own files from the user's."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from fst_pipe.files import digest_of

# Format 1 has only the size of each file. Format 2 has its digest.
FORMAT_VERSION = 2
# Inside an output folder: the receipts, and the outputs that are being written.
STATE_FOLDER = ".fst-pipe"


def receipt_path(folder: Path, output: Path) -> Path:
    """Where the receipt lies for an output somewhere in `folder`."""
    return folder / STATE_FOLDER / "records" / f"{output.relative_to(folder)}.json"


def receipt_text(origin: dict[str, str], files: Iterable[Path]) -> str:
    """The content of a receipt for some files, which were made from `origin`."""
    digests = {file.name: digest_of(file) for file in files}
    return json.dumps({"format_version": FORMAT_VERSION, **origin, "digests": digests}) + "\n"


@dataclass(frozen=True)
class Receipt:
    """What an output was made from, and what it and its side files held when they were written."""

    origin: dict[str, str] = field(default_factory=dict)
    files: dict[str, str | int] = field(default_factory=dict)  # Each name's digest, or its size.
    written_ns: int = 0

    @classmethod
    def read(cls, path: Path) -> Self:
        """A receipt that is missing or damaged lists no file."""
        try:
            stored: dict[str, Any] = json.loads(path.read_bytes())
            files = stored.pop("sizes" if stored.pop("format_version") == 1 else "digests")
            return cls(stored, dict(files), path.stat().st_mtime_ns)
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return cls()

    def vouches_for(self, file: Path) -> bool:
        """Whether the file is as fst-pipe wrote it."""
        if file.name not in self.files or not file.is_file():
            return False
        if isinstance(noted := self.files[file.name], int):
            # A receipt of format 1 was written after its files.
            return file.stat().st_size == noted and file.stat().st_mtime_ns <= self.written_ns
        return digest_of(file) == noted
