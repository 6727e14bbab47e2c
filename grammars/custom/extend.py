"""Compiles a new bundle from a base bundle and a user's files."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pynini

from fst_pipe.engine.bundle import Bundle, check_replaceable
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.spreadsheets import COUNTS, WORDS, read_user_table
from fst_pipe.reading.tables import Row

from ..alphabet import Alphabet, compiling_with
from ..build import Parts
from ..spelling.context import context_parts
from ..spelling.rule_file import user_rows
from ..tagging.tagger import tagger_parts
from .draft import Draft
from .rules import add_abbreviations, add_ranker, add_spelling_rules, cascade_lexicons
from .user_grammar import user_grammar
from .words import add_compounds, add_words, word_parts


@dataclass(frozen=True)
class _Table:
    """A kind of table that users give: how its rows are read, and added to a bundle."""

    add: Callable[[Draft, Sequence[Row]], Parts]
    read: Callable[[Path, str | None], list[Row]]

    def rows(self, path: Path, encoding: str | None) -> list[Row]:
        if rows := self.read(path, encoding):
            return rows
        raise FstPipeError(f"{path}: the file has no entry. Give one a line.")


def _reader(*columns: tuple[str, ...]) -> Callable[[Path, str | None], list[Row]]:
    """A reader of tables, given the names that a header may have for each column."""
    return partial(read_user_table, columns=columns)


_TABLES = {
    "spelling-rules": _Table(add_spelling_rules, user_rows),
    "abbreviations": _Table(add_abbreviations, _reader((*WORDS, "abbreviation", "abbreviations"))),
    "compounds": _Table(add_compounds, _reader((*WORDS, "compound", "compounds"))),
    "words": _Table(add_words, _reader(WORDS, COUNTS)),
}
# The additions that are not tables.
_FILES: dict[str, Callable[[Draft, Path], Parts]] = {
    "grammar": user_grammar,
    "tagger": lambda _, model: tagger_parts(model),
    "ranker": add_ranker,
    "context": lambda _, model: context_parts(model),
}


def extend(
    base: Bundle,
    files: Mapping[str, Sequence[Path]],
    encoding: str | None,
    noise: str,
    folder: Path,
) -> None:
    """Write `base` and the additions to `folder`. `files` has their paths by their flag's name."""
    check_replaceable(folder)
    rows = {
        kind: [row for path in files[kind] for row in table.rows(path, encoding)]
        for kind, table in _TABLES.items()
    }
    draft = Draft(base, files, noise)
    with pynini.default_token_type("utf8"), compiling_with(lambda: Alphabet.stored_in(base)):
        for kind, add in _FILES.items():
            for path in files[kind]:
                draft.update(add(draft, path))
        for kind, table in _TABLES.items():
            if rows[kind]:
                draft.update(table.add(draft, rows[kind]))
        draft.update(word_parts(draft))
        if draft.new_words:
            draft.update(cascade_lexicons(draft))
    draft.write(folder)
