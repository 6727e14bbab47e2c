"""Reads users' word lists and rule tables, as editors and spreadsheets save them."""

import logging
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from fst_pipe.reading.cleaning import CleanText
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.tables import Row

# A cell that a spreadsheet would compute. An apostrophe before it makes it text.
FORMULA = re.compile(r"'*[-+=@]")

_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w\n"])"?(?=\n)')
_COMMENT = re.compile(r'\s*"?#(?:[\s;,"]|$)|```\w*$')
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_QUOTED = re.compile(r'"[^"]*"')
_NUMBER = re.compile(r"[-+]?\.?\d[\d\s.,'’]*(?:[eE][-+]?\d+)?%?")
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
) -> list[Row]:
    """The rows of a file, without its header, blank rows and comments.

    `columns` has, for each column in turn, the names that a header may give it, in lower case.
    """
    text = CleanText(_TERMINAL_COLOUR.sub("", "".join(read_blocks(path, encoding)))).text
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    rows = [
        Row(path, line, tuple(map(_without_formula_guard, fields)))
        for line, fields in _records(text, separator)
        if fields and not _COMMENT.match(fields[0])
    ]
    if not first_may_be_empty:
        rows = _without_margin(rows)
    return _without_total(_below_header(rows, columns))


def _separator(text: str) -> str:
    """Guess the separator: a tab, or else a mark that most lines have or that numbers follow."""
    lines = [line.strip(" ") for line in text.split("\n") if not _COMMENT.match(line)]
    # A separator before a quoted field is as telling as one before a number.
    lines = [_QUOTED.sub("0", line) for line in lines if line.strip()]
    if any("\t" in line.rstrip() for line in lines):
        return "\t"
    for separator in ";|,":
        last_fields = [line.split(separator)[-1].strip() for line in lines if separator in line]
        only_numbers = all(not last or _NUMBER.fullmatch(last) for last in last_fields)
        # A single comma may be part of a word, as in `2,4-D`.
        on_most_lines = len(last_fields) > len(lines) / 2 and (
            separator != "," or len(last_fields) > 1
        )
        if last_fields and (only_numbers or on_most_lines):
            return separator
    return "\t"


def _records(text: str, separator: str) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Yield each row's first line number and its fields.

    Unlike in the csv module, a quote that does not enclose a whole field is an ordinary character.
    """
    end = re.escape(separator) + r"\n"
    field = re.compile(rf'(?: *"(?![\t\n])((?:[^"]|"")*+)" *|([^{end}]*))([{end}]|\Z)')
    fields: list[str] = []
    first_line = line = 1
    for found in field.finditer(text):
        quoted, bare, after = found.groups()
        fields.append(" ".join((bare if quoted is None else quoted.replace('""', '"')).split()))
        line += found[0].count("\n")
        if after != separator:
            while fields and not fields[-1]:
                fields.pop()
            yield first_line, tuple(fields)
            fields, first_line = [], line


def _without_formula_guard(field: str) -> str:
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
        if row[column] and sum(bool(_NUMBER.fullmatch(v)) for v in values) > len(values) / 2:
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
    if len(rows) > 2 and rows[-1][0].rstrip(": ") in _TOTALS and _NUMBER.fullmatch(rows[-1][1]):
        _log.warning("%s:%d: skipped as a row of totals.", rows[-1].path, rows[-1].line)
        return rows[:-1]
    return rows
