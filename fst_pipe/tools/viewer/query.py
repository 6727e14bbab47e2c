"""What the page asks for: an input and the state of its controls, as JSON."""

import json
from base64 import b64decode
from dataclasses import dataclass, field, fields
from math import inf
from pathlib import PurePath
from sys import maxsize
from typing import Any

from fst_pipe.errors import UsageError
from fst_pipe.formats import FORMATS, READABLE, REWORDED
from fst_pipe.reading.documents.sources import SOURCES

_NARROWEST, _WIDEST = 200, 10_000
_MOST_READINGS = 100
_LONGEST_FILE_NAME = 200
_OF_INPUT = (
    *("text", "files", "file", "source", "text_field", "id_field", "analyse"),
    *("lang", "noise", "context"),
)
OUTDATED = "the request is not one that this page makes. Reload it."


@dataclass(frozen=True, kw_only=True)
class Query:
    """One request of the page. The fields are the keys of its JSON."""

    text: str = ""
    # In place of the text: files, and perhaps their symbol tables, by name and in base 64.
    files: dict[str, str] = field(default_factory=dict)
    file: str = ""  # The one to show; by default, the first.
    source: str = ""  # The file's format; by default, what its extension says, or text.
    text_field: str = ""  # As `--field`; for XML, as `--select`.
    id_field: str = ""
    analyse: bool = False
    lang: str = ""
    noise: str = ""  # By default, that of the command.
    context: bool = True
    tag: bool = False
    chunk: bool = False
    wording: str = ""  # `spoken` or `written`, for lattices with those forms.
    likely_compounds: bool = False
    threshold: float = inf
    narrows: bool = False  # Whether a file's large lattice shows only its best path.
    nbest: int = 5
    width: int = 960
    sentences: list[list[int]] = field(default_factory=list)  # The addresses of those to draw.
    format: str = "jsonl"
    # The choices: the line, the column, the text there, and what it becomes, if only itself.
    changes: list[list[Any]] = field(default_factory=list)

    @classmethod
    def parse(cls, body: bytes) -> "Query":
        try:
            query = cls(**json.loads(body))
        except (ValueError, TypeError, RecursionError):
            raise UsageError(OUTDATED) from None
        query._check_types()
        query._check_ranges()
        return query

    @property
    def chosen_threshold(self) -> float | None:
        return None if self.threshold == inf else self.threshold

    def of_input(self) -> "Query":
        """The query with only what says how the input is read and corrected."""
        return Query(**{name: getattr(self, name) for name in _OF_INPUT})

    def _check_types(self) -> None:
        defaults = Query()
        for name in (entry.name for entry in fields(self)):
            given, expected = type(getattr(self, name)), type(getattr(defaults, name))
            if given is not expected and (given, expected) != (int, float):
                raise UsageError(f"{name} must be of type {expected.__name__}.")
        for rows, types in (self.sentences, [int] * 3), (self.changes, [int, int, str, str]):
            if not all(isinstance(row, list) and list(map(type, row)) == types for row in rows):
                raise UsageError(OUTDATED)

    def _check_ranges(self) -> None:
        for name, lowest, highest in (
            ("threshold", 0, inf),
            ("nbest", 1, _MOST_READINGS),
            ("width", _NARROWEST, _WIDEST),
        ):
            if not lowest <= getattr(self, name) <= highest:
                raise UsageError(f"{name} must be from {lowest} to {highest}.")
        is_known = self.format in FORMATS and self.source in ("", *SOURCES, *READABLE)
        is_known &= self.wording in ("", *REWORDED)
        if not is_known or not all(0 <= n < maxsize for each in self.sentences for n in each):
            raise UsageError(OUTDATED)

    def decoded_files(self) -> dict[str, bytes]:
        """The content of each file, by name. A name must be safe to create in a folder."""
        for name in self.files:
            plain = name.isprintable() and name == PurePath(name).name and name.strip(".")
            if not plain or len(name.encode()) > _LONGEST_FILE_NAME:
                raise UsageError(f"cannot open a file named {name!r}. Rename it.")
        try:
            return {name: b64decode(data, validate=True) for name, data in self.files.items()}
        except (ValueError, TypeError):
            raise UsageError("the file did not arrive whole. Open it again.") from None
