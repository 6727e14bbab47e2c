"""Border rules cut the text; local grammars, which see it uncut, have the last word."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, chain
from operator import add

from fst_pipe import costs
from fst_pipe.bundle import Bundle
from fst_pipe.machines.memo import Memo
from fst_pipe.matching import alphabet
from fst_pipe.matching.families import Family, Match, choose
from fst_pipe.matching.matcher import Matcher
from fst_pipe.tokens.borders import Borders
from fst_pipe.tokens.model import Tokens

_SPACES = re.compile(r"(\s+)")
# Two, so that a context can tell the edge of a passage from a line break.
_MARGIN = alphabet.LINE_END * 2


class Tokenizer:
    def __init__(self, bundle: Bundle, families: Sequence[Family]) -> None:
        self._chunks = Memo(Borders(bundle.data["borders"]).cut, capacity=100_000)
        self._matcher = Matcher(bundle, families, alphabet.label_of)

    def __call__(self, text: str) -> Tokens:
        tokens = self._cut(text)
        matches = self._matcher.find(_MARGIN + text + _MARGIN, origin=len(_MARGIN))
        winners, others = choose((m for m in matches if _is_inked(m, text)), bytearray(len(text)))
        for match in winners:
            _split_at(tokens, match.start)
            _split_at(tokens, match.end)
            if match.family.role == "token":
                _join(tokens, match, text)
        tokens.winners = _in_tokens(tokens, winners)
        # A loser stays as the literal reading of one token: the number in a date.
        tokens.alternatives = [
            match
            for match in _in_tokens(tokens, others)
            if match.family.role == "entity"
            and (match.end - match.start == 1 or match.cost >= costs.LITERAL)
        ]
        return tokens

    def _cut(self, text: str) -> Tokens:
        # Chunks and the spaces between them alternate; the first and last chunks may be empty.
        pieces = _SPACES.split(text)
        offsets = list(accumulate(map(len, pieces), initial=0))
        chunks = list(map(self._chunks.__getitem__, filter(None, pieces[::2])))
        starts = []
        for chunk, at in zip(chunks, offsets[0 if pieces[0] else 2 :: 2], strict=False):
            for token in chunk:
                starts.append(at)
                at += len(token)
        texts = list(chain.from_iterable(chunks))
        return Tokens(texts, starts, list(map(add, starts, map(len, texts))), [], [])


def _is_inked(match: Match, text: str) -> bool:
    """Whether a match starts and ends on a visible character, as tokens do."""
    if not 0 <= match.start < match.end <= len(text):
        return False
    return not (text[match.start].isspace() or text[match.end - 1].isspace())


def _split_at(tokens: Tokens, offset: int) -> None:
    index = bisect_left(tokens.ends, offset)
    if tokens.starts[index] < offset < tokens.ends[index]:
        text, length = tokens.texts[index], offset - tokens.starts[index]
        tokens.texts[index : index + 1] = text[:length], text[length:]
        tokens.starts.insert(index + 1, offset)
        tokens.ends.insert(index, offset)


def _join(tokens: Tokens, match: Match, text: str) -> None:
    held = slice(bisect_left(tokens.starts, match.start), bisect_left(tokens.starts, match.end))
    tokens.texts[held] = [re.sub(r"\s+", " ", text[match.start : match.end])]
    tokens.starts[held] = [match.start]
    tokens.ends[held] = [match.end]


def _in_tokens(tokens: Tokens, matches: list[Match]) -> list[Match]:
    """The matches that fall on token edges, counted in tokens."""
    aligned = []
    for match in matches:
        first, last = bisect_left(tokens.starts, match.start), bisect_left(tokens.ends, match.end)
        if first <= last and (tokens.starts[first], tokens.ends[last]) == match[:2]:
            aligned.append(match.moved(first, last + 1))
    return aligned
