"""Writes a language's data files, each under a comment that says where it came from."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import tomlkit

from ..build.places import DATA
from ..build.step import SHARED

_WIDTH = 100
_LONGEST_LIST = 80


class Folder:
    """`characters` gathers those that the grammars over characters will have to name."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.characters: set[str] = set()

    def toml(self, file: str, comment: str, data: Mapping[str, Any]) -> None:
        self.write(file, comment, tomlkit.dumps(_laid_out(data)))

    def table(self, file: str, comment: str, rows: Iterable[Sequence[object]]) -> None:
        self.write(file, comment, "".join("\t".join(map(str, row)).rstrip() + "\n" for row in rows))

    def grammar(self, file: str, comment: str, data: Mapping[str, Any]) -> None:
        """A TOML file of an entity."""
        self.characters.update(*_strings(data))
        self.toml(file, comment, data)

    def write(self, file: str, comment: str, content: str) -> None:
        if (DATA / SHARED / file).exists():
            comment += f" It is laid over fst-pipe's lexicon/shared/{file}, which explains more."
        heading = textwrap.fill(
            comment, _WIDTH, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False
        )
        (self.path / file).write_text(f"{heading}\n{content}", "utf-8")


def listed(words: Iterable[str]) -> Any:
    """Words as one TOML string, in lines that fit."""
    lines = textwrap.wrap(" ".join(words), _WIDTH, break_long_words=False, break_on_hyphens=False)
    if len(lines) < 2:
        return "".join(lines)
    return tomlkit.string("\n".join(lines) + "\n", multiline=True)


def _laid_out(data: Any) -> Any:
    """The data, with each item of a long list on a line of its own."""
    if isinstance(data, Mapping):
        return {key: _laid_out(value) for key, value in data.items()}
    if isinstance(data, list) and data and isinstance(data[0], Mapping):
        return list(map(_laid_out, data))
    if isinstance(data, list) and len(repr(data)) > _LONGEST_LIST:
        lines = tomlkit.array().multiline(True)
        lines.extend(data)
        return lines
    return data


def _strings(data: Any) -> Iterable[str]:
    if isinstance(data, str):
        return [data]
    items = data.values() if isinstance(data, Mapping) else data if isinstance(data, list) else []
    return [string for item in items for string in _strings(item)]
