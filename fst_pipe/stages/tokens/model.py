"""A stretch of text as tokens."""

from dataclasses import dataclass
from typing import Any

from fst_pipe.lattice import Span
from fst_pipe.stages.local_grammars.families import Match


class Token(str):
    """A token's text, and what later stages have found out about it.

    Equal tokens are mostly one object, so each stage reads a field where it would search a cache.
    """

    __slots__ = ("folded", "reading", "tag")

    def __init__(self, text: str) -> None:
        # Comparing numbers spares a visit to the characters.
        self.folded = hash(text.lower())
        self.tag = ""
        self.reading: Any = None


@dataclass(slots=True)
class Tokens:
    """Tokens with their offsets, and the local grammars' matches, which count tokens.

    A match that is one token (`1 200`, a URL) still has its pieces here: they are its literal
    reading. `spans` joins them.
    """

    texts: list[Token]
    starts: list[int]
    ends: list[int]
    winners: list[Match]  # Sorted, and without overlap.
    alternatives: list[Match]

    def spans(self) -> list[Span]:
        spans = list(zip(self.starts, self.ends, strict=True))
        for match in reversed(self.winners):
            if match.one_token:
                whole = self.starts[match.start], self.ends[match.end - 1]
                spans[match.start : match.end] = [whole]
        return spans
