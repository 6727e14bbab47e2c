"""Users' tables, as editors and spreadsheets save them."""

import logging
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from fst_pipe.text.cleaning import CleanText
from fst_pipe.text.inputs import read_blocks
from fst_pipe.text.tables import Row

_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\w\n"])"?(?=\n)')
_COMMENT = re.compile(r'\s*"?#(?:[\s;,"]|$)')
_QUOTED = re.compile(r'"[^"]*"')
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d\s.,'’]*(?:[eE][-+]?\d+)?%?")
# A header may have a title and a note or two above it.
_ROWS_UP_TO_HEADER = 4

_log = logging.getLogger("fst_pipe")


def read_user_table(
    path: Path, encoding: str | None = None, headings: Collection[str] = ()
) -> list[Row]:
    """The rows of a file, without its header, blank rows and comments.

    `headings` are the names, in lower case, that a header may give to the first column.
    """
    text = CleanText("".join(read_blocks(path, encoding))).text
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    rows = [
        Row(path, line, fields)
        for line, fields in _records(text, separator)
        if any(fields) and not _COMMENT.match(fields[0])
    ]
    return _below_header(rows, headings)


def _separator(text: str) -> str:
    """A tab if there is one. A comma may also be part of a word, as in `2,4-D`."""
    lines = [line.strip(" ") for line in text.split("\n") if not _COMMENT.match(line)]
    # A separator before a quoted field is as telling as one before a number.
    lines = [_QUOTED.sub("0", line) for line in lines if line.strip()]
    if any("\t" in line.rstrip() for line in lines):
        return "\t"
    for separator in ";|,":
        lasts = [line.split(separator)[-1].strip() for line in lines if separator in line]
        only_numbers = all(not last or _NUMBER.fullmatch(last) for last in lasts)
        usual = len(lasts) > max(len(lines) / 2, separator == ",")
        if lasts and (only_numbers or usual):
            return separator
    return "\t"


def _records(text: str, separator: str) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Unlike the csv module, take a quote that does not enclose a whole field as a character."""
    end = re.escape(separator) + r"\n"
    field = re.compile(rf'(?: *"(?![\t\n])((?:[^"]|"")*+)" *|([^{end}]*))([{end}]|\Z)')
    fields: list[str] = []
    first_line = line = 1
    for found in field.finditer(text):
        quoted, bare, after = found.groups()
        fields.append(" ".join((bare if quoted is None else quoted.replace('""', '"')).split()))
        line += found[0].count("\n")
        if after != separator:
            yield first_line, tuple(fields)
            fields, first_line = [], line


def _below_header(rows: list[Row], headings: Collection[str]) -> list[Row]:
    for index, row in enumerate(rows[:_ROWS_UP_TO_HEADER]):
        below = rows[index + 1 :]
        has_columns = any(row.fields[1:])
        named = row[0].casefold() in headings and not any(map(_NUMBER.fullmatch, row.fields))
        if (named and (has_columns or not index)) or _heads_numbers(row, below):
            if index or not named:
                _log.warning("%s:%d: skipped as a header: %r", row.path, row.line, row[0])
            return below
        if has_columns:
            break
    return rows


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """Whether a row without a number has a word above a column of numbers."""
    if any(map(_NUMBER.fullmatch, row.fields)):
        return False
    for column in range(1, len(row.fields)):
        values = [other[column] for other in below if other[column]]
        numbers = sum(bool(_NUMBER.fullmatch(value)) for value in values)
        if row[column] and numbers > len(values) / 2:
            return True
    return False
