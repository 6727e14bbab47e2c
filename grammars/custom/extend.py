"""From a base bundle and a user's files to a new bundle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import pynini

from fst_pipe.bundle import Bundle, check_replaceable
from fst_pipe.errors import FstPipeError
from fst_pipe.text.spreadsheets import read_user_table
from fst_pipe.text.tables import Row

from ..build import Parts
from .draft import Draft
from .user_grammar import user_grammar
from .words import with_listed_compounds, with_words


@dataclass(frozen=True)
class _Table:
    """A kind of table: what adds its rows to a bundle, and what a header calls its first column."""

    add: Callable[[Draft, Sequence[Row]], Parts]
    headings: tuple[str, ...]


_TABLES = {
    "words": _Table(with_words, ("form", "forms", "word", "words")),
    "compounds": _Table(with_listed_compounds, ("form", "forms", "compound", "compounds")),
}


def extend(base: Bundle, files: dict[str, list[Path]], encoding: str | None, folder: Path) -> None:
    """`files` has the paths of each kind of addition, under the name of its flag."""
    check_replaceable(folder)
    # Read every table first: a fault should not wait for the lexicon to be rebuilt.
    rows = {
        kind: [row for path in files[kind] for row in _rows(path, encoding, table)]
        for kind, table in _TABLES.items()
    }
    draft = Draft(base)
    with pynini.default_token_type("utf8"):
        for path in files["grammar"]:
            draft.update(user_grammar(draft, path))
        for kind, table in _TABLES.items():
            if rows[kind]:
                draft.update(table.add(draft, rows[kind]))
    for kind, paths in files.items():
        for path in paths:
            draft.record(kind, path)
    draft.write(folder)


def _rows(path: Path, encoding: str | None, table: _Table) -> list[Row]:
    if rows := read_user_table(path, encoding, table.headings):
        return rows
    raise FstPipeError(f"{path}: the file has no entry. Give one a line.")
