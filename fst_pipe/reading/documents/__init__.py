"""Text that comes inside documents and tables. See docs/input.md and docs/corpora.md.

A reader yields each `Text` or `Prose` to convert, and between them what an output may copy.
"""

from collections.abc import Iterable
from typing import NamedTuple

# What parts two texts, in an output that keeps the text between sentences.
SEPARATOR = "\n\n"


class Text(NamedTuple):
    """Plain text, in which offsets are counted from `start`."""

    name: str  # What its lattices' ids begin with.
    blocks: Iterable[str]
    start: int = 0


class FileName(str):
    """Among the texts between sentences: the start of that file."""


class Respelt(NamedTuple):
    """A part of the input that must read otherwise in a copy, which is in UTF-8."""

    read: str
    written: str
