"""Border rules cut the text; local grammars, which see it uncut, have the last word."""

import logging
import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import chain

from fst_pipe.bundle import Bundle
from fst_pipe.memo import Memo
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars import alphabet
from fst_pipe.stages.local_grammars.families import Family, Match, choose
from fst_pipe.stages.local_grammars.matcher import WINDOW_LIMIT, Matcher
from fst_pipe.stages.tokens import learned
from fst_pipe.stages.tokens.borders import Borders
from fst_pipe.stages.tokens.linear_model import LinearModel
from fst_pipe.stages.tokens.model import Token, Tokens

# In characters. No local grammar matches more, and the lexicon is not searched for it.
TOKEN_LIMIT = WINDOW_LIMIT

_SPACES = re.compile(r"\s+")
# Two, so that a context can tell the edge of a passage from a line break.
_MARGIN = alphabet.LINE_END * 2


class Tokenizer:
    def __init__(self, bundle: Bundle, families: Sequence[Family]) -> None:
        model = LinearModel.stored_in(bundle, learned.PART)
        self._borders = learned.LearnedBorders(model) if model else Borders(bundle.data["borders"])
        self._tokens = Memo(Token, capacity=70_000)
        self._chunks = Memo(self._tokens_of, capacity=100_000)
        self._matcher = Matcher(bundle, families, alphabet.label_of)
        self._has_warned = False

    def __call__(self, text: str) -> Tokens:
        tokens = self._cut(text)
        matches = self._matcher.find(_MARGIN + text + _MARGIN, origin=len(_MARGIN))
        contenders: list[Match] = []
        inside_tokens: list[Match] = []
        for match in matches:
            if _is_inked(match, text):
                barred = match.uncut and not _token_range(tokens, match)
                (inside_tokens if barred else contenders).append(match)
        winners, others = choose(contenders, bytearray(len(text)))
        for match in winners:
            self._recut(tokens, match, text)
        tokens.winners = _in_tokens(tokens, winners)
        # A loser stays if it is doubtful, or as the literal reading of digits: the day of a date.
        tokens.alternatives = [
            match
            for match in _in_tokens(tokens, others + inside_tokens)
            if match.family.role == "entity"
            and (match.cost >= costs.LITERAL or _is_one_figure(match, tokens))
        ]
        return tokens

    def _cut(self, text: str) -> Tokens:
        texts = list(chain.from_iterable(map(self._chunks.__getitem__, text.split())))
        starts, ends = [], []
        at = 0
        for token in texts:
            # Only spaces lie between two tokens.
            while text[at].isspace():
                at += 1
            starts.append(at)
            at += len(token)
            ends.append(at)
        return Tokens(texts, starts, ends, [], [])

    def _tokens_of(self, chunk: str) -> tuple[Token, ...]:
        texts = self._borders.cut(chunk)
        if len(chunk) > TOKEN_LIMIT and max(map(len, texts)) > TOKEN_LIMIT and not self._has_warned:
            self._has_warned = True
            logging.getLogger("fst_pipe").warning(
                "a token of more than %d characters was left unknown, as any other will be",
                TOKEN_LIMIT,
            )
        return tuple([self._tokens[text] for text in texts])

    def _recut(self, tokens: Tokens, match: Match, text: str) -> None:
        """Make the tokens agree with a winning match."""
        self._split_at(tokens, match.start)
        self._split_at(tokens, match.end)
        for cut in match.cuts:
            self._split_at(tokens, match.start + cut)
        for glue in match.glues:
            before = bisect_left(tokens.ends, match.start + glue)
            if tokens.ends[before] == match.start + glue < match.end:
                self._join(tokens, tokens.starts[before], tokens.ends[before + 1], text)
        if match.family.role == "token":
            self._join(tokens, match.start, match.end, text)

    def _split_at(self, tokens: Tokens, offset: int) -> None:
        index = bisect_left(tokens.ends, offset)
        if tokens.starts[index] < offset < tokens.ends[index]:
            text, length = tokens.texts[index], offset - tokens.starts[index]
            tokens.texts[index : index + 1] = (
                self._tokens[text[:length]],
                self._tokens[text[length:]],
            )
            tokens.starts.insert(index + 1, offset)
            tokens.ends.insert(index, offset)

    def _join(self, tokens: Tokens, start: int, end: int, text: str) -> None:
        held = slice(bisect_left(tokens.starts, start), bisect_left(tokens.starts, end))
        tokens.texts[held] = [self._tokens[_SPACES.sub(" ", text[start:end])]]
        tokens.starts[held] = [start]
        tokens.ends[held] = [end]


def _is_inked(match: Match, text: str) -> bool:
    """Whether a match starts and ends on a visible character, as tokens do."""
    if not 0 <= match.start < match.end <= len(text):
        return False
    return not (text[match.start].isspace() or text[match.end - 1].isspace())


def _is_one_figure(match: Match, tokens: Tokens) -> bool:
    return match.end - match.start == 1 and tokens.texts[match.start][0].isdigit()


def _token_range(tokens: Tokens, match: Match) -> tuple[int, int] | None:
    """The tokens that a match covers, if it falls on their edges."""
    first, last = bisect_left(tokens.starts, match.start), bisect_left(tokens.ends, match.end)
    if first <= last and (tokens.starts[first], tokens.ends[last]) == match[:2]:
        return first, last + 1
    return None


def _in_tokens(tokens: Tokens, matches: list[Match]) -> list[Match]:
    """The matches that fall on token edges, counted in tokens."""
    return [match.moved(*held) for match in matches if (held := _token_range(tokens, match))]
