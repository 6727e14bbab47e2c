"""Each token's tag: what the grammars over tokens know of it."""

from itertools import compress, count
from operator import add, eq

from fst_pipe.bundle import Bundle
from fst_pipe.machines.memo import Memo
from fst_pipe.matching.tag_alphabet import END, Gap, Shape, Status
from fst_pipe.text.typography import plain
from fst_pipe.tokens.model import Tokens
from fst_pipe.words.lexicon import Lexicon

EDGE_TAG = Gap.LINE + Shape.EDGE + Status.UNKNOWN + END


class Tagger:
    def __init__(self, bundle: Bundle, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._classes = bundle.table("classes")
        self._tags = Memo(self._tag_without_gap, capacity=100_000)

    def __call__(self, tokens: Tokens, line_starts: list[int]) -> list[str]:
        """`line_starts` are the tokens that follow a deliberate line break."""
        texts = tokens.texts
        glued, space = Gap.GLUED.value, Gap.SPACE.value
        gaps = [Gap.LINE.value]
        gaps += [glued if same else space for same in map(eq, tokens.ends, tokens.starts[1:])]
        for index in compress(count(1), map(eq, texts, texts[1:])):
            if gaps[index] == space:
                gaps[index] = Gap.ECHO
        for index in line_starts:
            gaps[index] = Gap.LINE
        tags = list(map(add, gaps, map(self._tags.__getitem__, texts)))
        for match in tokens.winners:
            for index in range(match.start, match.end):
                tags[index] = tags[index][:2] + match.family.status + tags[index][3:]
        return tags

    def _tag_without_gap(self, text: str) -> str:
        # Class lists are in lower case, but for words whose capitals tell: `M.` is not `m.`.
        labels = {*self._classes.transduce(plain(text).lower())}
        if not text.islower():
            labels.update(self._classes.transduce(plain(text)))
        return _shape(text) + self._status(text) + "".join(sorted(labels)) + END

    def _status(self, text: str) -> Status:
        forms = self._lexicon.forms(text)
        if not forms:
            return Status.UNKNOWN
        if not text[0].isupper() or not any(form[0].islower() for form in forms):
            return Status.KNOWN
        return Status.NAME_OR_COMMON if any(f[0].isupper() for f in forms) else Status.COMMON


def _shape(text: str) -> Shape:
    if text[0].isdigit():
        return Shape.DIGITS
    if text.islower():
        return Shape.LOWER
    letters = "".join(filter(str.isalpha, text))
    if not letters:
        return Shape.SYMBOL
    if letters.isupper():
        return Shape.CAPITALS if len(letters) > 1 else Shape.INITIAL
    return Shape.CAPITALISED if letters[0].isupper() else Shape.LOWER
