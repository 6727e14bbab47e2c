"""Cuts a text into runs: consecutive sentences in one language."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise
from operator import itemgetter

from fst_pipe.reading.passages import PASSAGE_LIMIT, Passage, passages
from fst_pipe.stages.languages.evidence import Evidence
from fst_pipe.stages.languages.neighbours import cheapest_languages, is_clear

# Wherever a sentence may end in some language.
_POSSIBLE_END = re.compile(r"""[.!?…][)\]"'’”“»«]{0,4}(?:\s»)?\s+|[\n\r\x85\u2028]\s*""")
# What opens a quotation in one language closes it in another.
_QUOTES = "«»“”„‘‹› \xa0\u202f"
# Evidence for another language that is stronger than a foreign name or title gives, with its two or
# three grammatical words.
_SURE_CHANGE = 25.0
# This many characters at a passage's start decide whether its language is clear.
_OPENING_LENGTH = 200

# A stretch of text, and the index of its language.
Run = tuple[Passage, int]


class Runs:
    """Finds where the language of a text changes.

    `sentence_starts(language, text)` gives the offsets at which that language starts sentences.
    """

    def __init__(
        self, evidence: Evidence, sentence_starts: Callable[[int, str], Iterable[int]]
    ) -> None:
        self._evidence = evidence
        self._sentence_starts = sentence_starts

    def with_neighbours(self, parts: Iterable[Passage]) -> Iterator[Passage]:
        """Join each passage of doubtful language to those around it.

        What comes out needs no other context, so that it can be converted in any process.
        """
        held: list[Passage] = []
        ends_clearly = False
        for part in parts:
            is_blank = part.text.isspace()
            clear = not is_blank and is_clear(self._evidence(_opening(part.text)))
            if held and ((clear and ends_clearly) or part.start - held[0].start > PASSAGE_LIMIT):
                yield _joined(held)
                held = []
            held.append(part)
            ends_clearly = ends_clearly if is_blank else clear
        if held:
            yield _joined(held)

    def __call__(self, joined: Passage, *, by_line: bool) -> Iterator[Run]:
        """Yield each run of one language. No run crosses the end of a passage."""
        parts = [
            Passage(text, joined.start + start)
            for text, start in passages([joined.text], by_line=by_line)
        ]
        starts = [_possible_starts(part.text) for part in parts]
        languages = self._languages(parts, starts)
        # `Prof.` ends no sentence, even if a foreign name follows: the grammars must agree.
        if mixed := [n for n, found in enumerate(languages) if len(set(found)) > 1]:
            for n in mixed:
                starts[n] = self._true_starts(parts[n].text, starts[n], languages[n])
            languages = self._languages(parts, starts)
        for part, own_starts, own_languages in zip(parts, starts, languages, strict=True):
            edges = [*own_starts, len(part.text)]
            for first, last, language in _runs(own_languages):
                text = part.text[edges[first] : edges[last]]
                yield Passage(text, part.start + edges[first]), language

    def _languages(self, parts: Sequence[Passage], starts: list[list[int]]) -> list[list[int]]:
        """For each passage, the language of the sentence at each of its `starts`."""
        sentences = chain.from_iterable(
            (part.text[start:end] for start, end in pairwise([*own, len(part.text)]))
            for part, own in zip(parts, starts, strict=True)
        )
        path = iter(cheapest_languages(map(self._evidence, sentences)))
        return [list(islice(path, len(own))) for own in starts]

    def _true_starts(self, text: str, starts: list[int], languages: list[int]) -> list[int]:
        """Replace the possible sentence starts by those that each run's own grammars find.

        A run is given the first sentence of the next, so that its grammars can judge its end.
        """
        edges = [*starts, len(text), len(text)]
        found = {0}
        for first, last, language in _runs(languages):
            start, end, further = edges[first], edges[last], edges[last + 1]
            ahead = text[end:further].lstrip(_QUOTES)
            _, *own = self._sentence_starts(language, text[start:end] + ahead) or [0]
            # A start that lies past the run must count the quotation marks that were stripped.
            skipped = further - end - len(ahead)
            found.update(start + at + skipped * (start + at > end) for at in own)
            if ahead and self._is_sure_change(text[start:end], ahead, language):
                found.add(end)
        return sorted(found)

    def _is_sure_change(self, before: str, after: str, language: int) -> bool:
        """Whether a full stop is followed by a capital and clearly another language.

        That ends a sentence, even after an abbreviation such as `etc.`.
        """
        if after[0].islower() or not before.rstrip().endswith("."):
            return False
        costs = self._evidence(after)
        return costs[language] - min(costs) > _SURE_CHANGE


def _opening(text: str) -> str:
    return text if len(text) <= _OPENING_LENGTH else text[:_OPENING_LENGTH].rpartition(" ")[0]


def _possible_starts(text: str) -> list[int]:
    ends = (found.end() for found in _POSSIBLE_END.finditer(text))
    return [0, *(end for end in ends if end < len(text))]


def _runs(languages: list[int]) -> Iterator[tuple[int, int, int]]:
    """Where each run starts and ends in the list, and its language."""
    for language, members in groupby(enumerate(languages), key=itemgetter(1)):
        indices = [index for index, _ in members]
        yield indices[0], indices[-1] + 1, language


def _joined(parts: list[Passage]) -> Passage:
    return Passage("".join(part.text for part in parts), parts[0].start)
