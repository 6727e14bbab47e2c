"""What the page asks for: an input and the state of its controls, as JSON."""

import json
from base64 import b64decode
from dataclasses import dataclass, field, fields
from math import inf
from pathlib import PurePath

from fst_pipe.errors import UsageError

_NARROWEST, _WIDEST = 200, 10_000
_MOST_READINGS = 100
_MOST_SENTENCES = 10_000
_LONGEST_FILE_NAME = 200


@dataclass(frozen=True, kw_only=True)
class Query:
    """One request of the page. The fields are the keys of its JSON."""

    text: str = ""
    # In place of the text: a file, and perhaps its symbol table, by name and in base 64.
    files: dict[str, str] = field(default_factory=dict)
    source: str = ""  # The file's format; by default, what its extension says, or text.
    text_field: str = ""  # As `--field`; for XML, as `--select`.
    id_field: str = ""
    analyse: bool = False
    lang: str = ""
    noise: str = ""  # By default, that of the command.
    context: bool = True
    tag: bool = False
    chunk: bool = False
    likely_compounds: bool = False
    threshold: float = inf
    nbest: int = 5
    width: int = 960
    sentences: int = 20  # How many to draw. A download has them all.
    format: str = "jsonl"

    @classmethod
    def parse(cls, body: bytes) -> "Query":
        try:
            query = cls(**json.loads(body))
        except (ValueError, TypeError, RecursionError):
            raise UsageError("the request is not one that this page makes. Reload it.") from None
        query._check_types()
        query._check_ranges()
        return query

    def _check_types(self) -> None:
        defaults = Query()
        for name in (entry.name for entry in fields(self)):
            given, expected = type(getattr(self, name)), type(getattr(defaults, name))
            if given is not expected and (given, expected) != (int, float):
                raise UsageError(f"{name} must be of type {expected.__name__}.")

    def _check_ranges(self) -> None:
        for name, lowest, highest in (
            ("threshold", 0, inf),
            ("nbest", 1, _MOST_READINGS),
            ("width", _NARROWEST, _WIDEST),
            ("sentences", 1, _MOST_SENTENCES),
        ):
            if not lowest <= getattr(self, name) <= highest:
                raise UsageError(f"{name} must be from {lowest} to {highest}.")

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
