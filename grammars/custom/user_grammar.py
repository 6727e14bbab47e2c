"""Turns one grammar file of a user's into its parts of a bundle."""

import re
from pathlib import Path

from fst_pipe.errors import FstPipeError

from ..over_words.toml_grammar import toml_grammar
from .cache import Compiled
from .draft import Draft
from .guard import Limits, bounded
from .python_grammar import python_grammar
from .words import UNCUT

_NAME = re.compile(r"\w[\w-]*", re.ASCII)


def user_grammar(draft: Draft, path: Path, limits: Limits) -> Compiled:
    """A grammar's parts, named after its file, and the files that it read.

    It replaces a user's grammar of that name. `draft` holds the base alone.
    """
    name = path.stem
    if not _NAME.fullmatch(name):
        raise FstPipeError(f"{path}: name the file with ASCII letters, digits, `_` and `-` only.")
    if draft.ships_grammar(name) or name == UNCUT.name:
        raise FstPipeError(f"{path}: the base has a grammar named {name!r}. Rename the file.")
    if path.suffix.lower() == ".toml":
        entities = {each.name: each.special_word for each in draft.families() if each.special_word}
        return bounded(lambda: toml_grammar(path, entities), path, limits)
    return bounded(lambda: python_grammar(path), path, limits)
