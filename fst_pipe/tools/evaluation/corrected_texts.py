"""A corrector, measured on whole texts against people's corrections of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass
from typing import NamedTuple

from fst_pipe.tools.evaluation.words import Difference, differences, words_of

_CONTEXT_WORDS = 4


class CorrectedText(NamedTuple):
    """A text as it was typed and as it was meant, with the line of its file where it starts."""

    typed: str
    meant: str
    line: int = 1


@dataclass(frozen=True)
class ErrorCounts:
    """Word errors before and after correction. Those after include the right words broken."""

    texts: int = 0
    words: int = 0
    right_words: int = 0
    before: int = 0
    after: int = 0
    broken: int = 0

    def __add__(self, other: "ErrorCounts") -> "ErrorCounts":
        return ErrorCounts(*map(sum, zip(astuple(self), astuple(other), strict=True)))

    @property
    def removed(self) -> int:
        """Below 0 if correction made more errors than it fixed."""
        return self.before - self.after


class Miss(NamedTuple):
    """Words of the output that are not those meant.

    `kind` is `left` for an error left as typed, `miscorrected` for one changed to another error,
    and `broken` for right words that were changed.
    """

    kind: str
    found: str
    meant: str
    context: str


class Comparison:
    """What a corrector made of one text, beside what was typed and what was meant."""

    def __init__(self, text: CorrectedText, output: str) -> None:
        self._typed, self._meant, self._output = map(words_of, (text.typed, text.meant, output))
        self._before = differences(self._typed, self._meant)
        self._after = differences(self._output, self._meant)
        self._changes = differences(self._typed, self._output)

    @property
    def counts(self) -> ErrorCounts:
        wrong = {place for error in self._before for place in error.old}
        changed = {place for change in self._changes for place in change.old}
        return ErrorCounts(
            texts=1,
            words=len(self._typed),
            right_words=len(self._typed) - len(wrong),
            before=sum(error.size for error in self._before),
            after=sum(error.size for error in self._after),
            broken=len(changed - wrong),
        )

    def misses(self) -> Iterator[Miss]:
        written = {place for change in self._changes for place in change.new}
        mistyped = {place for error in self._before for place in error.new}
        for error in (each for whole in self._after for each in _word_by_word(whole)):
            if written.isdisjoint(error.old):
                kind = "left"
            else:
                kind = "broken" if mistyped.isdisjoint(error.new) else "miscorrected"
            around = range(
                max(error.old.start - _CONTEXT_WORDS, 0), error.old.stop + _CONTEXT_WORDS
            )
            found, meant = _phrase(self._output, error.old), _phrase(self._meant, error.new)
            yield Miss(kind, found, meant, _phrase(self._output, around))


def count_errors(texts: Iterable[CorrectedText], outputs: Iterable[str]) -> ErrorCounts:
    """`outputs` has what the corrector made of each typed text."""
    compared = (Comparison(*pair) for pair in zip(texts, outputs, strict=True))
    return sum((each.counts for each in compared), ErrorCounts())


def misspellings_in(texts: Iterable[CorrectedText]) -> Iterator[tuple[str, str]]:
    """Each word that was replaced by one other word, with that word."""
    for text in texts:
        typed, meant = words_of(text.typed), words_of(text.meant)
        for old, new in differences(typed, meant):
            if len(old) == len(new):
                yield from ((typed[one], meant[other]) for one, other in zip(old, new, strict=True))


def _word_by_word(error: Difference) -> list[Difference]:
    if len(error.old) != len(error.new):
        return [error]
    places = zip(error.old, error.new, strict=True)
    return [Difference(range(old, old + 1), range(new, new + 1)) for old, new in places]


def _phrase(words: Sequence[str], places: range) -> str:
    return " ".join(words[places.start : places.stop])
