"""Each token's tag: what the grammars over tokens know of it."""

import sys
from collections.abc import Mapping
from itertools import compress, count
from operator import eq

from fst_pipe.bundle import Bundle
from fst_pipe.reading.typography import plain
from fst_pipe.stages.local_grammars.tag_alphabet import CLASS_FOLLOWS, NO_CLASS, Gap, Shape, Status
from fst_pipe.stages.tokens.model import Token, Tokens
from fst_pipe.stages.words.lexicon import Lexicon

EDGE_TAG = Gap.LINE + Shape.EDGE + Status.UNKNOWN + NO_CLASS

_GLUED, _SPACE = Gap.GLUED.value, Gap.SPACE.value
_BEFORE_OPENING_QUOTE, _AFTER_CLOSING_QUOTE = frozenset(":("), frozenset(",.;:)")


class Tagger:
    def __init__(self, bundle: Bundle, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._classes = bundle.table("classes")

    def __call__(self, text: str, tokens: Tokens, line_gaps: Mapping[int, Gap]) -> str:
        """The tags of a passage, between its edges. `line_gaps` has the tokens that start lines."""
        gaps = _gaps(tokens, line_gaps)
        if '" ' in text:
            _attach_quotes(tokens.texts, gaps)
        tags = [token.tag or self._tag_without_gap(token) for token in tokens.texts]
        for match in tokens.winners:
            status = match.value if match.family.role == "token" else match.family.status
            for index in range(match.start, match.end):
                tags[index] = tags[index][0] + status + tags[index][2]
        woven = gaps + tags
        woven[::2], woven[1::2] = gaps, tags
        written = EDGE_TAG + "".join(woven) + EDGE_TAG
        return written.replace(Shape.LOWER, Shape.CASELESS) if text.islower() else written

    def _tag_without_gap(self, token: Token) -> str:
        text = str(token)
        shape, spelling = _shape(text), plain(text)
        # Class lists are in lower case, but for words whose capitals tell: `M.` is not `m.`.
        label = self._class_label(spelling)
        if not label and shape is not Shape.LOWER:
            # A run of marks, of any length, counts as its first two.
            label = self._class_label(spelling[:2] if shape is Shape.SYMBOL else spelling.lower())
        token.tag = sys.intern(shape + self._status(text) + (label or NO_CLASS))
        return token.tag

    def _class_label(self, word: str) -> str:
        state = self._classes.walk(self._classes.start, word + CLASS_FOLLOWS)
        return "" if state is None else chr(next(self._classes.arcs(state))[0])

    def _status(self, text: str) -> Status:
        forms = self._lexicon.forms(text)
        if not forms:
            return Status.UNKNOWN
        if not text[0].isupper() or not any(form[0].islower() for form in forms):
            return Status.KNOWN
        return Status.NAME_OR_COMMON if any(f[0].isupper() for f in forms) else Status.COMMON


def _gaps(tokens: Tokens, line_gaps: Mapping[int, Gap]) -> list[str]:
    gaps = [Gap.LINE.value]
    gaps += [_GLUED if same else _SPACE for same in map(eq, tokens.ends, tokens.starts[1:])]
    for index, gap in line_gaps.items():
        gaps[index] = gap
    words = [token.folded for token in tokens.texts]
    for index in compress(count(1), map(eq, words, words[1:])):
        if gaps[index] in (Gap.SPACE, Gap.WRAP):
            gaps[index] = Gap.ECHO
    return gaps


def _attach_quotes(texts: list[Token], gaps: list[str]) -> None:
    """Glue a straight quote with a space on each side to what it quotes, going by the last one.

    Punctuation that only one side of a quotation can have mends the count after a stray quote.
    """
    is_open = False
    for index in compress(count(), map('"'.__eq__, texts[:-1])):
        if gaps[index] == _GLUED or gaps[index + 1] == _GLUED:
            is_open = gaps[index + 1] == _GLUED and texts[index + 1][0].isalnum()
        else:
            announced = index > 0 and texts[index - 1] in _BEFORE_OPENING_QUOTE
            is_open = announced or not (is_open or texts[index + 1] in _AFTER_CLOSING_QUOTE)
            if gaps[index + is_open] != Gap.LINE:
                gaps[index + is_open] = _GLUED


def _shape(text: str) -> Shape:
    if text[0].isdigit():
        return Shape.DIGITS
    if text.islower():
        return Shape.LOWER
    letters = "".join(filter(str.isalpha, text))
    if not letters:
        return Shape.SYMBOL
    if letters.isupper():
        if len(letters) > 1:
            return Shape.CAPITALS
        # An elided word is no initial: `L'`.
        return Shape.CAPITALISED if plain(text).endswith("'") else Shape.INITIAL
    return Shape.CAPITALISED if letters[0].isupper() else Shape.LOWER
