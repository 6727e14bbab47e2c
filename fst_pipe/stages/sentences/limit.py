"""The longest sentence, and where a longer one is cut."""

from collections.abc import Container, Iterator
from itertools import pairwise

from fst_pipe.stages.tokens.model import Tokens

# In tokens: twice the famously long sentences of literature.
SENTENCE_LIMIT = 2_000
# What a cut had best follow, from the worst to the best.
_PAUSES = (",", ":", ";", ".!?…")


def forced_cuts(tokens: Tokens, boundaries: list[int], held: Container[int]) -> Iterator[int]:
    """More boundaries, so that no sentence passes the limit. They avoid the tokens in `held`."""

    def merit(index: int) -> tuple[bool, bool, int, int]:
        last = tokens.texts[index - 1][-1]
        pause = next((rank for rank, marks in enumerate(_PAUSES) if last in marks), -1)
        return index not in held, tokens.ends[index - 1] < tokens.starts[index], pause, index

    for start, end in pairwise([0, *boundaries, len(tokens.texts)]):
        cut = start
        while end - cut > SENTENCE_LIMIT:
            cut = max(range(cut + SENTENCE_LIMIT // 2, cut + SENTENCE_LIMIT + 1), key=merit)
            yield cut
