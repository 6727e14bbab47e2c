"""A grammar's TOML file, with the parts and the lists of those that it imports."""

import json
import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.inputs import read_blocks

_KEYS = {
    "special_word": str,
    "value": str,
    "fields": object,
    "import": object,
    "lists": dict,
    "parts": dict,
    "patterns": dict,
    "tests": dict,
}
_KINDS: dict[type, str] = {str: 'a text in "quotes"', dict: "a [section]"}
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)$")


class Located(NamedTuple):
    """A string of a file, and its place there."""

    text: str
    path: Path
    line: int

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError.at(self.path, self.line, cause if cause.endswith("?") else f"{cause}.")


@dataclass
class Source:
    """One file. Its parts and lists replace imported ones of the same names."""

    path: Path
    files_read: set[Path] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.files_read.add(self.path.resolve())
        self._lines = "".join(read_blocks(self.path)).splitlines()
        self.data = self._parsed()
        self.parts: dict[str, list[Located]] = {}
        self.lists: dict[str, Located] = {}
        self.fields: list[Located] = []
        for name in self.strings("import", self.data.get("import", [])):
            self._import(name)
        self.fields += self.strings("fields", self.data.get("fields", []))
        for name, templates in self.data.get("parts", {}).items():
            self.parts[name] = self.strings(name, templates)
            self.lists.pop(name, None)
        for name, file in self.data.get("lists", {}).items():
            if not isinstance(file, str) or name in self.data.get("parts", {}):
                raise self.key(name).error(
                    f'a list needs a name of its own and a file: {name} = "FILE"'
                )
            self.lists[name] = self.located(file, name)
            self.parts.pop(name, None)

    def key(self, name: str) -> Located:
        """Where a key or a section is."""
        start = re.compile(rf"""\s*\[*["']?{re.escape(name)}["']?\s*[=\].]""")
        lines = (number for number, line in enumerate(self._lines, 1) if start.match(line))
        return Located(name, self.path, next(lines, 1))

    def located(self, text: str, key: str) -> Located:
        """Where a string is, under a key. TOML's readers do not say, so it is looked for."""
        first = self.key(key).line
        spellings = json.dumps(text, ensure_ascii=False), f"'{text}'"
        numbered = enumerate(self._lines[first - 1 :], first)
        lines = (number for number, line in numbered if any(each in line for each in spellings))
        return Located(text, self.path, next(lines, first))

    def line_of(self, text: str) -> int:
        return next((number for number, line in enumerate(self._lines, 1) if text in line), 1)

    def strings(self, key: str, given: object) -> list[Located]:
        """A key's strings. One alone needs no brackets."""
        listed = given if isinstance(given, list) else [given]
        if not all(isinstance(each, str) for each in listed):
            raise self.key(key).error(f'{key} must be a list of texts in "quotes"')
        return [self.located(str(each), key) for each in listed]

    def _parsed(self) -> dict[str, Any]:
        try:
            data = tomllib.loads("\n".join(self._lines))
        except tomllib.TOMLDecodeError as error:
            place = _PLACE.search(str(error))
            line = int(place[1]) if place and place[1] else len(self._lines)
            cause = _PLACE.sub("", str(error))
            if self._lines and not self._lines[line - 1].partition("=")[0].isascii():
                cause += '. Put a name that has accents in quotes: "café"'
            raise FstPipeError.at(self.path, line, f"this is not TOML: {cause}.") from error
        for key, value in data.items():
            if key not in _KEYS:
                raise self.key(key).error(f"a grammar has no {key!r}. {advice(key, _KEYS)}")
            if not isinstance(value, _KEYS[key]):
                raise self.key(key).error(f"{key} must be {_KINDS[_KEYS[key]]}")
        return data

    def _import(self, name: Located) -> None:
        path = self.path.parent / name.text
        if not path.is_file():
            raise name.error(f"there is no file {path}")
        if path.resolve() not in self.files_read:
            other = Source(path, self.files_read)
            self.parts |= other.parts
            self.lists |= other.lists
            self.fields += other.fields


def advice(name: str, known: Collection[str]) -> str:
    """The closest known name, or else all of them."""
    closest = get_close_matches(name, list(known), 1)
    return f"Did you mean {closest[0]!r}?" if closest else f"Choose from: {', '.join(known)}"
