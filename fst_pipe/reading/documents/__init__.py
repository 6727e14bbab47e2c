"""Text that comes inside JSON or XML. docs/corpora.md describes both readers.

A reader yields each `Text` to convert, and between them the strings that an output may copy.
"""

from collections.abc import Iterable
from typing import NamedTuple

# What parts two texts, in an output that keeps the text between sentences.
SEPARATOR = "\n\n"


class Text(NamedTuple):
    name: str  # What its lattices' ids begin with.
    blocks: Iterable[str]
    start: int = 0
