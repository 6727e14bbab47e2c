"""The files that hold labelled entities: JSON Lines, or a table beside the text that it lists."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.documents.json_lines import records_in
from fst_pipe.reading.documents.json_values import DECODER
from fst_pipe.reading.documents.records import no_such_field, without_surrogates
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.lines import LineReader, shown
from fst_pipe.reading.rows import SEPARATORS, heading_of, rows_of
from fst_pipe.reading.spreadsheets import without_formula_guard
from fst_pipe.tools.evaluation.entities import Labelled, LabelledText, special_word

_EXAMPLE = '{"text": "Take 5 mg.", "entities": [{"text": "5 mg", "label": "dose"}]}'
_LABELS = "label", "form"
# A header may have a title and a few notes above it.
_LINES_UP_TO_HEADER = 8
# What a spreadsheet makes of `2020-05-03`.
_LOCAL_DATE = re.compile(r"\d+([/.])\d+\1\d+|\d{5}|(?:\d+[ -])?[^\W\dX]{3,}\.?[ -]\d.*")
_OFFSET = re.compile(r"\d{1,15}(?:\.0+)?")
# In a table's cell, a mark parts two fields only if a name and `=` follow it.
_BETWEEN_FIELDS = re.compile(r"[;|]\s*(?=[\w-]+=)")


class _BadEntityError(Exception):
    """The cause alone. The reader adds the file and the line."""


def holds_entities(path: Path, encoding: str | None) -> bool:
    """Whether a file starts as one of labelled entities does."""
    if not path.is_file():
        return False  # A pipe can be read only once.
    with suppress(FstPipeError, ValueError, RecursionError):
        lines = list(islice(LineReader(path, encoding).lines(), _LINES_UP_TO_HEADER))
        first = next(filter(str.strip, lines), "")
        if not first.lstrip().startswith("{"):
            return any(map(_separator, lines))
        record = DECODER.decode(first)
        return "entities" in record and "corrected" not in record
    return False


def read_labelled_records(path: Path, encoding: str | None, field: str) -> list[LabelledText]:
    """`field` names the text in each object."""
    reader, texts = LineReader(path, encoding), []
    remedy = f"For example: {_EXAMPLE}. After a table of entities, name the text that it lists."
    for _, record in records_in(reader, remedy):
        if record is None:
            continue
        if field not in record:
            raise reader.error(no_such_field(field, "--field", record))
        text, entities = record[field], record.get("entities")
        if not isinstance(text, str) or not isinstance(entities, list):
            raise reader.error(f'give a text and a list of "entities", as in {_EXAMPLE}.')
        lined = ((reader.line, entity) for entity in entities)
        text = without_surrogates(text)
        texts.append(LabelledText(text, _labelled(path, text, lined), reader.line))
    return texts


def read_labelled_table(path: Path, text_path: Path, encoding: str | None) -> list[LabelledText]:
    """A table such as `-f entities` writes, with the plain text that its offsets count in."""
    lines = list(LineReader(path, encoding).ended_lines())
    separators = [_separator(line) for line in lines[:_LINES_UP_TO_HEADER]]
    if not (separator := next(filter(None, separators), None)):
        cause = "a table of entities needs a header, with `label` or `form`, and `text` or `start`"
        raise FstPipeError.at(path, 1, f"{cause} and `end`.")
    above = separators.index(separator)
    filled = (row for row in rows_of(lines, separator) if row.source.strip(f"{separator} \r\n"))
    header, *rows = (row for row in filled if row.line > above)
    names = [heading_of(cell.text) for cell in header.cells]
    entities = (
        (row.line, {n: without_formula_guard(row.text(at).strip()) for at, n in enumerate(names)})
        for row in rows
    )
    text = "".join(read_blocks(text_path, encoding))
    return [LabelledText(text, _labelled(path, text, entities))]


def _separator(header: str) -> str | None:
    """The mark that parts this line's cells, if it is the header of a table of entities."""
    for mark in SEPARATORS:
        names = {heading_of(cell.strip('"\r\n')) for cell in header.split(mark)}
        if names.intersection(_LABELS) and ("text" in names or names >= {"start", "end"}):
            return mark
    return None


def _labelled(path: Path, text: str, entities: Iterable[tuple[int, Any]]) -> list[Labelled]:
    """A text's entities, from their lines and records. Those with offsets are placed first."""
    placed: dict[tuple[int, int, str], Labelled] = {}
    taken: set[int] = set()
    records = ((line, _as_record(entity)) for line, entity in entities)
    for line, record in sorted(records, key=lambda each: _offsets(each[1]) is None):
        try:
            entity = _entity(line, record, text, taken)
        except _BadEntityError as error:
            raise FstPipeError.at(path, line, str(error)) from None
        if placed.setdefault((entity.start, entity.end, entity.label), entity) is not entity:
            raise FstPipeError.at(path, line, "an entity is listed twice. Keep one.")
        taken.update(range(entity.start, entity.end))
    return list(placed.values())


def _as_record(entity: object) -> Mapping[str, Any]:
    if isinstance(entity, list):  # As spaCy's examples have it.
        return dict(zip(("start", "end", "label"), entity, strict=False))
    return entity if isinstance(entity, dict) else {}


def _entity(line: int, record: Mapping[str, Any], text: str, taken: set[int]) -> Labelled:
    label = next(filter(None, (_string(record.get(name)) for name in _LABELS)), "")
    core = record.get("core") if isinstance(record.get("core"), list) else None
    if not label and core != []:
        raise _BadEntityError(f'an entity has no "label". For example: {_EXAMPLE}')
    typed, offsets = _string(record.get("text")), _offsets(record)
    start, end = _checked(offsets, typed, text) if offsets else _looked_up(typed, text, taken)
    value, unit = (_string(record.get(name)) for name in ("value", "unit"))
    if special_word(label) == "_DATE" and _LOCAL_DATE.fullmatch(value):
        cause = f"the value {shown(value)} is not written as YYYY-MM-DD"
        raise _BadEntityError(f"{cause}. In a spreadsheet, import that column as text.")
    fields = _fields(record.get("fields") or [])
    return Labelled(
        line, special_word(label), start, end, value, unit, fields, core and _core(core)
    )


def _offsets(record: Mapping[str, Any]) -> list[Any] | None:
    span = record.get("span")
    offsets = span if isinstance(span, list) else [record.get("start"), record.get("end")]
    return None if all(each in (None, "") for each in offsets) else offsets


def _checked(offsets: list[Any], typed: str, text: str) -> tuple[int, int]:
    if len(offsets) != 2 or not all(_OFFSET.fullmatch(str(each)) for each in offsets):
        raise _BadEntityError(f"the start and the end must be whole numbers: {shown(offsets)}.")
    start, end = (int(float(each)) for each in offsets)
    remedy = "Count characters from 0, with the end just past the entity, or give its text alone."
    if not start < end <= len(text):
        cause = f"{start} to {end} is no part of a text of {len(text)} characters"
        raise _BadEntityError(f"{cause}. {remedy}")
    there = text[start:end]
    if not there.strip() or (typed and one_line(there) != one_line(typed)):
        cause = f"from {start} to {end} the text has {shown(there)}"
        raise _BadEntityError(f"{cause}, not {shown(typed) if typed else 'an entity'}. {remedy}")
    return end - len(there.lstrip()), start + len(there.rstrip())


def _looked_up(typed: str, text: str, taken: set[int]) -> tuple[int, int]:
    """The first place that has this text and no other entity. Whole words and numbers go first."""
    if not typed:
        raise _BadEntityError('an entity needs its "text", or its "start" and "end".')
    pattern = r"\s+".join(map(re.escape, typed.split()))
    whole = rf"(?<!\w)(?<!\d[.,]){pattern}(?!\w|[.,]\d)"
    for match in chain(re.finditer(whole, text), re.finditer(pattern, text)):
        if taken.isdisjoint(range(*match.span())):
            return match.span()
    where = "only inside other entities" if re.search(pattern, text) else "not in the text"
    raise _BadEntityError(f"{shown(typed)} is {where}. Copy it as typed, or give its offsets.")


def _core(offsets: list[Any]) -> list[int]:
    if not all(isinstance(each, int) for each in offsets):
        raise _BadEntityError(f'"core" must list offsets: {shown(offsets)}.')
    return offsets


def _fields(given: Any) -> list[tuple[str, str]]:
    """From an object, a list of pairs or of names and values, or a cell such as `a=1; b=2`."""
    try:
        if isinstance(given, str) and given.startswith(("{", "[")):
            given = DECODER.decode(given)
        elif isinstance(given, str):
            given = [each.split("=", 1) for each in _BETWEEN_FIELDS.split(given)]
        items = given.items() if isinstance(given, dict) else given
        pairs = (
            (each["name"], each["value"]) if isinstance(each, dict) else each for each in items
        )
        return [(_string(name), _string(value)) for name, value in pairs]
    except (ValueError, TypeError, KeyError, RecursionError):
        cause = f'"fields" must hold names and values, as in {{"unit": "mg"}}: {shown(given)}.'
        raise _BadEntityError(cause) from None


def _string(value: object) -> str:
    if isinstance(value, list | dict):
        raise _BadEntityError(f"expected a string or a number, not {shown(value)}.")
    return "" if value is None else without_surrogates(str(value)).strip()
