"""The files that hold corrected texts: JSON Lines, or a plain text beside its corrected copy."""

import logging
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents.json_lines import records_in
from fst_pipe.reading.documents.records import no_such_field, without_surrogates
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.lines import LineReader, shown
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText
from fst_pipe.tools.evaluation.words import folded

TYPED_FIELD, CORRECTED_FIELD = "text", "corrected"

_EXAMPLE = '{"text": "as tyepd", "corrected": "as typed"}'
# A line and its corrected copy share more of their first characters than this.
_LEAST_SIMILARITY = 0.6
_CHARACTERS_COMPARED = 120
# One line may have been rewritten, but so many unlike lines in a row are out of step.
_MOST_UNLIKE_LINES = 3

_log = logging.getLogger("fst_pipe")


class _Line(NamedTuple):
    """A line that is not blank. Its paragraph is the number of blank lines above it."""

    number: int
    paragraph: int
    text: str


def read_records(path: Path, encoding: str | None = None) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each object of a JSON Lines file, with its line."""
    reader = LineReader(path, encoding)
    for _, record in records_in(reader, f"For example: {_EXAMPLE}"):
        if record is not None:
            yield reader.line, record


def read_corrected_records(
    path: Path,
    encoding: str | None = None,
    typed_field: str = TYPED_FIELD,
    corrected_field: str = CORRECTED_FIELD,
) -> list[CorrectedText]:
    def text_in(record: dict[str, Any], field: str, flag: str, line: int) -> str:
        if field not in record:
            raise FstPipeError.at(path, line, no_such_field(field, flag, record))
        if not isinstance(record[field], str):
            cause = f"the field {field!r} must hold a string, not {shown(record[field])}"
            raise FstPipeError.at(path, line, f"{cause}. Put the text there, or drop the line.")
        return without_surrogates(record[field])

    texts = []
    for line, record in read_records(path, encoding):
        typed = text_in(record, typed_field, "--field", line)
        meant = text_in(record, corrected_field, "--corrected-field", line)
        if bool(typed.strip()) != bool(meant.strip()):
            empty = corrected_field if typed.strip() else typed_field
            remedy = "A text that needs no correction goes in both fields."
            raise FstPipeError.at(path, line, f"the field {empty!r} is empty. {remedy}")
        texts.append(CorrectedText(typed, meant, line))
    if not texts:
        raise FstPipeError(f"{path}: the file is empty. Give lines such as {_EXAMPLE}.")
    return texts


def read_corrected_copy(
    typed_path: Path, meant_path: Path, encoding: str | None = None
) -> list[CorrectedText]:
    """One text for each paragraph. The files must have the same lines, or the same paragraphs."""
    typed, meant = _lines(typed_path, encoding), _lines(meant_path, encoding)
    for path, lines in (typed_path, typed), (meant_path, meant):
        if not lines:
            remedy = "Give the text as typed, then its corrected copy."
            raise FstPipeError(f"{path}: the file is empty. {remedy}")
    paragraphs = _paragraphs(typed)
    parting = _where_they_part(typed, meant)
    if parting is None:
        copies = iter(meant)
        return [
            own._replace(meant="\n".join(next(copies).text for _ in own.typed.split("\n")))
            for own in paragraphs
        ]
    if rewrapped := _rewrapped(paragraphs, _paragraphs(meant)):
        _log.warning("%s: its lines are cut otherwise, so paragraphs are compared.", meant_path)
        return rewrapped
    remedy = "Keep the same lines in both files, or give the texts as JSON Lines."
    if parting == min(len(typed), len(meant)):
        sides = [(typed_path, typed), (meant_path, meant)]
        (shorter, _), (longer, lines) = sorted(sides, key=lambda side: len(side[1]))
        cause = f"{shorter} ends before this line: it has {parting} lines of text, not {len(lines)}"
        raise FstPipeError.at(longer, lines[parting].number, f"{cause}. {remedy}")
    cause = f"this line is no corrected copy of {typed_path}:{typed[parting].number}"
    if len(typed) != len(meant):
        cause += f", and the file has {len(meant)} lines of text, not {len(typed)}"
    raise FstPipeError.at(meant_path, meant[parting].number, f"{cause}. {remedy}")


def _lines(path: Path, encoding: str | None) -> list[_Line]:
    text = "".join(read_blocks(path, encoding)).replace("\r\n", "\n").replace("\r", "\n")
    filled = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    return [_Line(number, number - rank, line) for rank, (number, line) in enumerate(filled, 1)]


def _paragraphs(lines: Sequence[_Line]) -> list[CorrectedText]:
    """Each as a text that has no correction yet."""
    groups = (list(own) for _, own in groupby(lines, key=lambda line: line.paragraph))
    return [
        CorrectedText("\n".join(line.text for line in own), "", own[0].number) for own in groups
    ]


def _where_they_part(typed: Sequence[_Line], meant: Sequence[_Line]) -> int | None:
    """The rank of the first line that is out of step, or that one side lacks."""
    unlike = 0
    for rank, (one, other) in enumerate(zip(typed, meant, strict=False), 1):
        unlike = 0 if _are_alike(one.text, other.text) else unlike + 1
        if unlike == _MOST_UNLIKE_LINES:
            return rank - unlike
    return None if len(typed) == len(meant) else rank - unlike


def _rewrapped(
    typed: Sequence[CorrectedText], copies: Sequence[CorrectedText]
) -> list[CorrectedText]:
    """The paragraphs paired, if they start and end alike. One alone may be a list of sentences."""
    if len(typed) != len(copies) or len(typed) == 1:
        return []
    texts = [own._replace(meant=copy.typed) for own, copy in zip(typed, copies, strict=True)]
    ends = (_are_alike(t.typed[::way], t.meant[::way]) for t in texts for way in (1, -1))
    return texts if all(ends) else []


def _are_alike(one: str, other: str) -> bool:
    starts = [folded(" ".join(text.split())[:_CHARACTERS_COMPARED]) for text in (one, other)]
    if starts[0] == starts[1]:
        return True
    return SequenceMatcher(None, starts[0], starts[1]).ratio() >= _LEAST_SIMILARITY
