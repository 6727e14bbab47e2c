"""Readers of the text inside documents and tables. See docs/reference/input.md.

A reader yields each `Text` or `Prose` to convert. Between them it yields the rest of the input as
strings, for the formats that copy it to their output. Before them it yields the file's `Encoding`.
"""

from collections.abc import Iterable
from typing import NamedTuple

# What separates two texts, in an output that keeps the text between sentences.
SEPARATOR = "\n\n"


class Text(NamedTuple):
    """Plain text to convert, in blocks of any size. Its first character has the offset `start`."""

    name: str  # The prefix of its lattices' ids.
    blocks: Iterable[str]
    start: int = 0


class FileName(str):
    """A marker among the strings between sentences: the file of this name starts here."""

    checksum = ""  # Of its bytes, if it can be read again.
    has_records = False
