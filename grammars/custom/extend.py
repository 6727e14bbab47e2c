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
from .cache import Cache, Compiled
from .checks import check_references, run_tests
from .draft import Draft
from .guard import Limits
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
# The tables of a group are compiled together, since they go into the same FSTs.
_TABLE_GROUPS = ("spelling-rules",), ("abbreviations", "compounds", "words")
_MODELS: dict[str, Callable[[Draft, Path], Parts]] = {
    "tagger": lambda _, model: tagger_parts(model),
    "ranker": add_ranker,
    "context": lambda _, model: context_parts(model),
}


@dataclass(frozen=True)
class Options:
    """How a user's files are read and compiled."""

    encoding: str | None
    noise: str
    limits: Limits


def extend(
    base: Bundle, files: Mapping[str, Sequence[Path]], options: Options, folder: Path
) -> int:
    """Write `base` and the additions to `folder`, and return how many grammars' tests have passed.

    `files` has the paths of the additions by their flag's name.
    """
    check_replaceable(folder)
    cache = Cache(base, [options.encoding, options.noise])
    draft = Draft(base, files, options.noise)
    with pynini.default_token_type("utf8"), compiling_with(lambda: Alphabet.stored_in(base)):
        for inputs in _units(files):
            draft.update(cache.parts(inputs, partial(_compiled, base, inputs, options)))
    checks = {
        path: draft.data.pop(f"checks/{path.stem}", None)
        for path in dict.fromkeys(files["grammar"])
    }
    if twin := next((path for path, own in checks.items() if own is None), None):
        raise FstPipeError(f"{twin}: another grammar's file has this name. Rename one.")
    check_references(draft, checks)
    draft.write(folder)
    return run_tests(folder, checks)


def _units(files: Mapping[str, Sequence[Path]]) -> list[list[tuple[str, Path]]]:
    """The sets of files that are compiled apart from each other. Each file comes after its kind."""
    alone = [[(kind, path)] for kind in ("grammar", *_MODELS) for path in files[kind]]
    groups = ([(kind, path) for kind in group for path in files[kind]] for group in _TABLE_GROUPS)
    return alone + [group for group in groups if group]


def _compiled(base: Bundle, inputs: Sequence[tuple[str, Path]], options: Options) -> Compiled:
    """One unit's parts. It sees the base alone, so no edit to another unit can change them."""
    draft = Draft(base, {}, options.noise)
    kind, path = inputs[0]
    if kind == "grammar":
        return user_grammar(draft, path, options.limits)
    if kind in _MODELS:
        return Compiled(_MODELS[kind](draft, path))
    return Compiled(_table_parts(draft, inputs, options.encoding))


def _table_parts(draft: Draft, inputs: Sequence[tuple[str, Path]], encoding: str | None) -> Parts:
    rows: dict[str, list[Row]] = {}
    for kind, path in inputs:
        rows.setdefault(kind, []).extend(_TABLES[kind].rows(path, encoding))
    parts: Parts = {}
    for kind in rows:
        parts |= _TABLES[kind].add(draft, rows[kind])
    parts |= word_parts(draft)
    if draft.new_words:
        draft.update(parts)
        parts |= cascade_lexicons(draft)
    return parts
