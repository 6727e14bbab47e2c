"""The chunker's cascade, compiled from the patterns of chunks.tsv."""

import re
from collections import defaultdict
from typing import NoReturn

import pynini

from fst_pipe.reading.tables import Row
from fst_pipe.tools.training.tagger.model import UPOS

from ..build import Build, Parts
from ..strings import costing, inputs, minimal, text
from .labels import DEPENDENT, HEAD

_TOKEN = re.compile(rf"{HEAD}?\w+|\S")
# The bounds of `closure`, for which an upper bound of 0 means none.
_REPEATS = {"?": (0, 1), "*": (0, 0), "+": (1, 0)}


def chunker(build: Build) -> Parts:
    """A transducer for each level, and the acceptor of what it reads.

    A language's rule replaces the shared one with the same level and label.
    """
    rules = {(row.number(0), row[1]): row for row in build.rows("chunks.tsv")}
    levels: dict[float, list[Row]] = defaultdict(list)
    for (level, _), row in rules.items():
        levels[level].append(row)
    parts: Parts = {"chunker": []}
    names = set(UPOS)
    for number, level in enumerate(sorted(levels), 1):
        # Of two rules that match the same words, the earlier wins.
        ranked = (costing(_rule(row, names), rank) for rank, row in enumerate(levels[level]))
        transducer = pynini.union(*ranked).optimize()
        parts["chunker"].append(f"chunks.{number}")
        parts |= {f"chunks.{number}": transducer, f"chunks.{number}.domain": inputs(transducer)}
        names |= {row[1] for row in levels[level]}
    return parts


def _rule(row: Row, names: set[str]) -> pynini.Fst:
    """A transducer that reads a match, marks each word as head or not, and writes the label."""
    if not row[1].isalnum():
        raise row.error("column 2 must be a label, such as NP.")
    pattern = _Pattern(row, names).compile()
    dependents = text(DEPENDENT).closure()
    marks = minimal(pynini.project(pattern, "output"))
    one_head = minimal(dependents + text(HEAD) + dependents)
    if pynini.difference(marks, one_head).connect().num_states():
        raise row.error(f"every match must have exactly one head. Mark it with {HEAD}.")
    return pattern + pynini.cross("", text(row[1]))


class _Pattern:
    """A regular expression over tags and labels, parsed by recursive descent."""

    def __init__(self, row: Row, names: set[str]) -> None:
        self._row = row
        self._names = names
        # A stack of the tokens to come. The empty one marks the end.
        self._pending = ["", *reversed(_TOKEN.findall(row[2]))]

    def compile(self) -> pynini.Fst:
        pattern = self._alternatives()
        self._expect("")
        return pattern

    def _alternatives(self) -> pynini.Fst:
        pattern = self._repeated()
        while self._pending[-1] not in ("", "|", ")"):
            pattern += self._repeated()
        if self._pending[-1] == "|":
            self._pending.pop()
            pattern |= self._alternatives()
        return pattern

    def _repeated(self) -> pynini.Fst:
        pattern = self._atom()
        if self._pending[-1] in _REPEATS:
            pattern.closure(*_REPEATS[self._pending.pop()])
        return pattern

    def _atom(self) -> pynini.Fst:
        token = self._pending.pop()
        if token == "(":
            pattern = self._alternatives()
            self._expect(")")
            return pattern
        name = token.removeprefix(HEAD)
        if name not in self._names:
            self._fail("a UPOS tag or a label of a lower level", token)
        return pynini.cross(text(f"{name} "), text(DEPENDENT if name == token else HEAD))

    def _expect(self, wanted: str) -> None:
        if (token := self._pending.pop()) != wanted:
            self._fail(repr(wanted) if wanted else "the end", token)

    def _fail(self, wanted: str, token: str) -> NoReturn:
        raise self._row.error(f"expected {wanted}, found {repr(token) if token else 'the end'}.")
