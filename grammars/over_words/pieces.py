"""The pieces that a grammar over words is made of, for TOML and for Python alike."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

import pynini
from pynini.lib.pynutil import delete, insert

from fst_pipe.files import digest_of
from fst_pipe.reading.spreadsheets import WORDS, read_user_table
from fst_pipe.reading.typography import plain

from ..custom.cache import kept_fst
from ..strings import minimal, one_of, text
from . import labels

TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)
# A test gives these beside its fields.
RESERVED_FIELDS = "text", "match", "value"
_FIELD_NAME = re.compile(r"\w+")


class GrammarError(ValueError):
    """A fault in a grammar. The caller adds the file and the line."""


@dataclass
class Pieces:
    """Makes the pieces of one grammar, and notes the fields, lists and contexts that they need."""

    fields: list[str] = field(default_factory=list)
    filled: set[str] = field(default_factory=set)  # The fields that some piece writes.
    lists: dict[Path, pynini.Fst] = field(default_factory=dict)
    exclusions: list[pynini.Fst] = field(default_factory=list)
    special_words: set[str] = field(default_factory=set)
    reads_tags: bool = False

    def entity(self, special_word: str, values: Iterable[str] | None = None) -> pynini.Fst:
        """It writes the entity's value, or its text if it has none."""
        self.special_words.add(special_word)
        value = pynini.cross(labels.ANY, labels.COPY).star if values is None else one_of(values)
        opening = text(labels.ENTITY + special_word + labels.SEPARATOR)
        return delete(opening) + value + delete(labels.SEPARATOR + labels.END)

    def lemma(self, lemmas: Iterable[str]) -> pynini.Fst:
        self.reads_tags = True
        return _described(text(labels.LEMMA) + one_of(map(_folded, lemmas)))

    def tag(
        self, tags: Sequence[str], lemmas: Sequence[str], features: Iterable[str]
    ) -> pynini.Fst:
        if unknown := [tag for tag in tags if tag not in TAGS]:
            raise GrammarError(f"there is no tag {unknown[0]!r}. Choose from: {', '.join(TAGS)}")
        self.reads_tags = True
        anything = text(labels.ANY).star
        found = text(labels.TAG) + one_of(tags) + labels.SEPARATOR
        found += (one_of(map(_folded, lemmas)) if lemmas else anything) + labels.SEPARATOR
        for feature in sorted(features, key=str.lower):
            found += anything + text(feature)
        return _described(found + anything + labels.SEPARATOR)

    def listed(self, path: Path) -> pynini.Fst:
        """An entry of a file. It writes the entry as the file spells it, or its second column."""
        path = path.absolute()
        if not path.is_file():
            raise GrammarError(f"there is no file {path}")
        if path not in self.lists:
            self.lists[path] = kept_fst(["list", digest_of(path)], lambda: _list(path))
        return delete(_label(labels.FIRST_LIST, list(self.lists).index(path), "lists"))

    def captured(self, name: str, fst: pynini.Fst) -> pynini.Fst:
        return insert(self._field(labels.FIRST_CAPTURE, name)) + fst + insert(labels.END_FIELD)

    def setting(self, name: str, value: str) -> pynini.Fst:
        """It reads nothing, and overrides what the field captures."""
        return insert(text(self._field(labels.FIRST_SETTING, name) + value + labels.END_FIELD))

    def not_after(self, fst: pynini.Fst) -> pynini.Fst:
        """It reads nothing, and drops a match that `fst` comes just before."""
        return self._excluding(labels.FIRST_NOT_AFTER, matching(fst))

    def not_before(self, fst: pynini.Fst) -> pynini.Fst:
        return self._excluding(labels.FIRST_NOT_BEFORE, matching(fst))

    def never(self, pattern: pynini.Fst) -> pynini.Fst:
        """It drops a match that `pattern` has too."""
        return self._excluding(labels.FIRST_NEVER, pattern)

    def _excluding(self, first: str, pattern: pynini.Fst) -> pynini.Fst:
        self.exclusions.append(pattern)
        return insert(_label(first, len(self.exclusions) - 1, "things to rule out"))

    def declare(self, name: str) -> None:
        if not _FIELD_NAME.fullmatch(name) or name in RESERVED_FIELDS:
            raise GrammarError(
                f"a field cannot be named {name!r}. Use letters, digits and _, and none of "
                + ", ".join(RESERVED_FIELDS)
            )
        if name not in self.fields:
            self.fields.append(name)

    def _field(self, first: str, name: str) -> str:
        self.declare(name)
        self.filled.add(name)
        return _label(first, self.fields.index(name), "fields")


_in_the_making: ContextVar[Pieces] = ContextVar("pieces")


@contextmanager
def making(pieces: Pieces) -> Iterator[None]:
    """Let the kit's functions note what they need in `pieces`."""
    token = _in_the_making.set(pieces)
    try:
        yield
    finally:
        _in_the_making.reset(token)


def current_pieces() -> Pieces:
    """Those of the grammar that is being compiled. Outside `compile`, nothing keeps them."""
    return _in_the_making.get(Pieces())


def matching(fst: pynini.Fst) -> pynini.Fst:
    """Mark the match. Until `grammar_parts`, the marks are read too, so they can be checked."""
    return text(labels.OPEN) + fst + labels.CLOSE


def literal(words: str, *, exact: bool = False) -> pynini.Fst:
    """A small letter reads a capital too, unless it is `exact`. A capital reads only a capital."""
    found = text("")
    for char in re.sub(r"\s+", labels.SPACE, plain(unicodedata.normalize("NFC", words))):
        if unicodedata.category(char) in ("Co", "Cs", "Cc"):
            raise GrammarError(f"U+{ord(char):04X} is no character that a grammar can read")
        found.concat(delete(labels.EXACT) + char if exact and char.islower() else text(char))
    return found


def character(kind: str) -> pynini.Fst:
    """One character of a class, such as `labels.DIGIT`, which is copied."""
    return pynini.cross(kind, labels.COPY)


def any_word() -> pynini.Fst:
    return pynini.cross(labels.WORD, labels.COPY_WORD)


def clause_end() -> pynini.Fst:
    """Punctuation, or the end of the sentence."""
    return delete(text(labels.EDGE) | text(labels.SPACE) + text(labels.PUNCTUATION).plus)


def _described(description: pynini.Fst) -> pynini.Fst:
    return delete(description + labels.END) + insert(labels.COPY_WORD)


def _label(first: str, index: int, what: str) -> str:
    if index >= labels.RANGE:
        raise GrammarError(f"a grammar may have {labels.RANGE} {what} at most")
    return chr(ord(first) + index)


def _folded(words: str) -> str:
    return labels.SPACE.join(plain(unicodedata.normalize("NFC", words)).lower().split())


def _list(path: Path) -> pynini.Fst:
    """An acceptor of each entry in small letters, followed by what it writes if that differs."""
    values: dict[str, str] = {}
    given: dict[str, int] = {}
    for row in read_user_table(path, columns=(WORDS, ("value", "values"))):
        entry = _folded(row[0])
        if row[1] and entry in given and values[entry] != row[1]:
            raise row.error(f"{row[0]!r} has another value on line {given[entry]}. Keep one.")
        if row[1]:
            values[entry], given[entry] = row[1], row.line
        values.setdefault(entry, " ".join(row[0].split()))
    if not values:
        raise GrammarError(f"{path} has no entry. Give one a line")
    entries = (e if e == value else e + labels.SEPARATOR + value for e, value in values.items())
    return minimal(one_of(sorted(entries)))
