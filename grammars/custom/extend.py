"""From a base bundle and a user's files to a new bundle."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import pynini

from fst_pipe.bundle import Bundle, check_replaceable
from fst_pipe.errors import FstPipeError
from fst_pipe.text.spreadsheets import read_user_table
from fst_pipe.text.tables import Row

from ..annotation.tagger import tagger_parts
from ..build import Parts
from .draft import Draft
from .rules import add_abbreviations, add_spelling_rules, check_rule_format, spelling_lexicons
from .user_grammar import user_grammar
from .words import add_compounds, add_words, word_parts


@dataclass(frozen=True)
class _Table:
    """A kind of table: what adds its rows to a bundle, and what a header may call each column."""

    add: Callable[[Draft, Sequence[Row]], Parts]
    columns: tuple[tuple[str, ...], ...]
    first_may_be_empty: bool = False

    def rows(self, path: Path, encoding: str | None) -> list[Row]:
        empty = self.first_may_be_empty
        if rows := read_user_table(path, encoding, self.columns, first_may_be_empty=empty):
            return rows
        raise FstPipeError(f"{path}: the file has no entry. Give one a line.")


_FORM = ("form", "forms", "word", "words", "term", "terms")
_RULE = ("typed", "meant", "left", "right", "local", "composition", "kind", "note")
_TABLES = {
    "spelling-rules": _Table(
        add_spelling_rules,
        tuple((name, f"{name} context", f"{name} cost") for name in _RULE),
        first_may_be_empty=True,
    ),
    "abbreviations": _Table(add_abbreviations, ((*_FORM, "abbreviation", "abbreviations"),)),
    "compounds": _Table(add_compounds, ((*_FORM, "compound", "compounds"),)),
    "words": _Table(add_words, (_FORM, ("count", "frequency", "freq"))),
}
_FILES: dict[str, Callable[[Draft, Path], Parts]] = {
    "grammar": user_grammar,
    "tagger": lambda _, model: tagger_parts(model),
}


def extend(
    base: Bundle, files: Mapping[str, Sequence[Path]], encoding: str | None, folder: Path
) -> None:
    """`files` has the paths of each kind of addition, under the name of its flag."""
    check_replaceable(folder)
    rows = {
        kind: [row for path in files[kind] for row in table.rows(path, encoding)]
        for kind, table in _TABLES.items()
    }
    for path in files["spelling-rules"]:
        check_rule_format(path, encoding)
    draft = Draft(base, files)
    with pynini.default_token_type("utf8"):
        for kind, add in _FILES.items():
            for path in files[kind]:
                draft.update(add(draft, path))
        for kind, table in _TABLES.items():
            if rows[kind]:
                draft.update(table.add(draft, rows[kind]))
        draft.update(word_parts(draft))
        if draft.new_words:
            draft.update(spelling_lexicons(draft))
    draft.write(folder)
