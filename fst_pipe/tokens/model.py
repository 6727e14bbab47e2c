"""A stretch of text as tokens."""

from dataclasses import dataclass

from fst_pipe.lattice import Span
from fst_pipe.matching.families import Match


@dataclass(slots=True)
class Tokens:
    """Tokens with their offsets, and the local grammars' matches, which count tokens.

    A match that is one token (`1 200`, a URL) still has its pieces here: they are its literal
    reading. `spans` joins them.
    """

    texts: list[str]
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
