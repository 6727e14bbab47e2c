"""Turns a reviewed table into corrected texts, for the ranker to learn from."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.passages import passages
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.review.decisions import Decision, Verdict
from fst_pipe.tools.review.files import ReviewedFile, files_of
from fst_pipe.tools.review.rewriting import with_changes
from fst_pipe.tools.review.stretches import Stretch

_WORD = re.compile(r"\w+")
# A stretch of a text, and what was meant there. None where nobody has decided.
_Meant = tuple[int, int, str | None]


def corrected_texts(
    decisions: Sequence[Decision], conversion: Conversion, input_of: Callable[[Path], Input]
) -> list[CorrectedText]:
    """The table's files as `apply` would write them, without the words that are undecided.

    For a file that is gone or has changed, the words around each change stand in.
    """
    texts: list[CorrectedText] = []
    files, missing = files_of(decisions)
    faults = [own.row.error(f"{name} is not there.") for own, name in missing[:1]]
    alone = {own.row.line: own for own, _ in missing}
    for path, file in files.items():
        each = input_of(path)
        try:
            texts += list(_texts_of_file(file, conversion, each))
        except FstPipeError as error:
            faults.append(error)
            alone |= {own.row.line: own for own in file.decisions.values()}
    if faults:
        logging.getLogger("fst_pipe").warning(
            "%d of the rows teach by their context alone, not by their files: %s",
            *(len(alone), faults[0]),
        )
    others = {own.before: own for own in decisions if own.verdict is not Verdict.REJECTED}
    return texts + [text for own in alone.values() for text in _texts_of_context(own, others)]


def _texts_of_file(
    file: ReviewedFile, conversion: Conversion, each: Input
) -> Iterator[CorrectedText]:
    file.check_reading(each)
    file.check_content(each)
    with file.naming_rows(each, is_unchanged=True):
        for item, found in with_changes(conversion, each, file.decisions):
            if not isinstance(item, Stretch):
                continue
            meant = [(start, end, _meant(file.decisions[change])) for start, end, change in found]
            for text, at in passages([item.prose.extract.text]):
                own = [(a - at, b - at, m) for a, b, m in meant if at <= a < at + len(text)]
                yield from _texts(text, own, item.start.line)


def _texts_of_context(
    decision: Decision, others: Mapping[str, Decision]
) -> Iterator[CorrectedText]:
    """A row's context, in which the other misspellings of the table are put right beforehand."""
    if decision.verdict is Verdict.UNDECIDED:
        return

    def pieces(side: str) -> list[str]:
        words = (word for word in _WORD.finditer(side) if word[0] in others)
        known = [(*word.span(), _meant(others[word[0]])) for word in words]
        return [meant for _, meant in _between_doubts(side, known)]

    left, bracketed, right = decision.row("context").partition(f"[{decision.before}]")
    left, right = (pieces(left)[-1], pieces(right)[0]) if bracketed else ("", "")
    yield CorrectedText(
        left + decision.before + right, left + decision.after + right, decision.row.line
    )


def _meant(decision: Decision) -> str | None:
    return None if decision.verdict is Verdict.UNDECIDED else decision.after


def _texts(text: str, known: Iterable[_Meant], line: int) -> Iterator[CorrectedText]:
    pairs = _between_doubts(text, known)
    return (CorrectedText(typed, meant, line) for typed, meant in pairs if typed.strip())


def _between_doubts(text: str, known: Iterable[_Meant]) -> Iterator[tuple[str, str]]:
    """The pieces of a text between its undecided words, as typed and as meant."""
    pieces: list[str] = []
    first = at = 0
    for start, end, meant in [*known, (len(text), len(text), None)]:
        pieces += text[at:start], meant or ""
        at = end
        if meant is None:
            yield text[first:start], "".join(pieces)
            first, pieces = end, []
