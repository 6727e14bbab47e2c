"""The kinds of gold data, and how a file's kind is told."""

import re
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import unpacked_name
from fst_pipe.reading.inputs import open_binary
from fst_pipe.tools.evaluation.entity_files import holds_entities

_HEAD_BYTES = 1 << 16


class Kind(NamedTuple):
    """`look` matches the start of a file that can be of no other kind."""

    description: str
    extensions: tuple[str, ...]
    look: bytes | None = None


KINDS = {
    "treebank": Kind(
        "a treebank in CoNLL-U",
        (".conllu", ".conll"),
        rb"(?:#.*\n|\r?\n)*+1(?:-\d+)?(?:\t[^\t\n]*){9}(?:\n|\Z)",
    ),
    "pairs": Kind("misspelling pairs", (".tsv", ".tab", ".csv")),
    "texts": Kind("corrected texts in JSON Lines", (".jsonl", ".ndjson", ".json"), rb'\s*\{\s*"'),
    "entities": Kind("labelled entities", ()),
}
CHOICES = (
    "For lines of a misspelling, a tab and its correction, give --kind pairs; for JSON Lines, "
    "--kind texts or entities; for a plain text, name its corrected copy after it."
)


def kind_of(path: Path, given: str | None, encoding: str | None = None) -> str | None:
    """`given` is the user's word for it. None if neither its name nor its start tells."""
    if given == "entities" or (not given and holds_entities(path, encoding)):
        return "entities"
    shown = _shown_by_content(path)
    if given and shown not in (None, given):
        raise FstPipeError.at(
            path,
            1,
            f"this looks like {KINDS[shown].description}, not {KINDS[given].description}. "
            f"Give it alone, with --kind {shown}.",
        )
    extension = unpacked_name(path).suffix.lower()
    named = next((name for name, kind in KINDS.items() if extension in kind.extensions), None)
    return given or shown or named


def _shown_by_content(path: Path) -> str | None:
    if not path.is_file():
        return None  # A pipe can be read only once.
    with open_binary(path) as file:
        head = file.read(_HEAD_BYTES).removeprefix("\ufeff".encode())
    return next((name for name, k in KINDS.items() if k.look and re.match(k.look, head)), None)
