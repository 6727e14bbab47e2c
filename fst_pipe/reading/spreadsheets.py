"""Reads users' word lists and rule tables, as editors and spreadsheets save them."""

import io
import logging
import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.inputs import MOST_DATA_BYTES, read_whole, text_in
from fst_pipe.reading.rows import NUMBER, TAB, likely_separator, rows_of
from fst_pipe.reading.tables import Row

# A cell that a spreadsheet would compute. An apostrophe before it makes it text.
FORMULA = re.compile(r"'*[-+=@]")
# The names that a header may give to the column of words, and to that of their counts.
WORDS = ("form", "forms", "word", "words", "term", "terms")
COUNTS = ("count", "frequency", "freq")

_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w\n"])"?(?=\n)')
_COMMENT = re.compile(r'\s*"?#(?:[\s;,"]|$)|```\w*$')
# A cell that may be a heading: it has words, and is not `NaN`, `null` or the like.
_HEADING = re.compile(r"(?!(?:nan?|n/a|-?inf|infinity|null|none)$|#)\D{0,9}[^\W\d]\D*\d?", re.I)
_TOTALS = ("Total", "TOTAL")
# A header may have a title and a note or two above it.
_ROWS_UP_TO_HEADER = 4

_log = logging.getLogger("fst_pipe")


def read_user_table(
    path: Path,
    encoding: str | None = None,
    columns: Sequence[Collection[str]] = (),
    *,
    first_may_be_empty: bool = False,
    data: bytes | None = None,
) -> list[Row]:
    """The rows of a file, without its header, blank rows and comments.

    `columns` has, for each column in turn, the names that a header may give it, in lower case.
    `data` is the file's content, if that has been read already.
    """
    data = read_whole(path, MOST_DATA_BYTES) if data is None else data
    blocks = text_in(iter([data]), str(path), encoding).blocks
    text = CleanText("".join(blocks)).text
    declared = _DECLARED_SEPARATOR.match(text)
    lines = io.StringIO(text[declared.end() :] if declared else text).readlines()
    # A quote in a comment opens no cell.
    lines = ["\n" if _COMMENT.match(line) else line for line in lines]
    separator = declared[1] if declared else likely_separator(lines) or TAB
    rows = []
    for row in rows_of(lines, separator):
        fields = [without_formula_guard(" ".join(cell.text.split())) for cell in row.cells]
        while fields and not fields[-1]:
            fields.pop()
        if fields:
            rows.append(Row(path, row.line, tuple(fields)))
    if not first_may_be_empty:
        rows = _without_margin(rows)
    return _without_total(_below_header(rows, columns))


def without_formula_guard(field: str) -> str:
    """A cell without the apostrophe that keeps a spreadsheet from computing it."""
    return field.removeprefix("'") if FORMULA.match(field) else field


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop the columns on the left that are empty in every row."""
    firsts = (next(column for column, field in enumerate(row.fields) if field) for row in rows)
    margin = min(firsts, default=0)
    return [replace(row, fields=row.fields[margin:]) for row in rows] if margin else rows


def _below_header(rows: list[Row], columns: Sequence[Collection[str]]) -> list[Row]:
    """Drop the header, if there is one, and any title above it.

    A header names the first of `columns`, or has a word above a column of numbers.
    """
    for index, row in enumerate(rows[:_ROWS_UP_TO_HEADER]):
        below = rows[index + 1 :]
        is_first, has_columns = index == 0, any(row.fields[1:])
        if all(map(_HEADING.fullmatch, filter(None, row.fields))):
            places = [_column_named(row, names) for names in columns]
            names_columns = bool(places) and places[0] is not None and (has_columns or is_first)
            if names_columns or _heads_numbers(row, below):
                if not (is_first and names_columns):
                    _log.warning("%s:%d: skipped as a header: %r", row.path, row.line, row[0])
                return _reordered(below, places) if names_columns else below
        if has_columns:  # So it is no title, and no header can follow.
            break
    return rows


def _column_named(header: Row, names: Collection[str]) -> int | None:
    return next((at for at, field in enumerate(header.fields) if field.casefold() in names), None)


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """Whether one of the row's cells, other than the first, stands above mostly numbers."""
    for column in range(1, len(row.fields)):
        values = [other[column] for other in below if other[column]]
        if row[column] and sum(bool(NUMBER.fullmatch(v)) for v in values) > len(values) / 2:
            return True
    return False


def _reordered(rows: list[Row], places: list[int | None]) -> list[Row]:
    """Put the columns in the caller's order. `places` says where the file has each of them."""
    if all(place in (column, None) for column, place in enumerate(places)):
        return rows
    return [
        replace(row, fields=tuple("" if place is None else row[place] for place in places))
        for row in rows
    ]


def _without_total(rows: list[Row]) -> list[Row]:
    """Drop a last row that is named as a total and holds a number."""
    if len(rows) > 2 and rows[-1][0].rstrip(": ") in _TOTALS and NUMBER.fullmatch(rows[-1][1]):
        _log.warning("%s:%d: skipped as a row of totals.", rows[-1].path, rows[-1].line)
        return rows[:-1]
    return rows
