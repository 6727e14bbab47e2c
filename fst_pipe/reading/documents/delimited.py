"""A corpus in one column of a CSV or TSV file, as spreadsheets and scripts save them."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose, around_field
from fst_pipe.reading.documents.records import USUAL_ID, Fields, no_such_field, standalone_text
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.inputs import input_name, read_text
from fst_pipe.reading.lines import LineReader
from fst_pipe.reading.rows import (
    NO_SEPARATOR,
    SEPARATORS,
    TAB,
    Cell,
    CsvRow,
    heading_of,
    likely_separator,
    rows_of,
)

# A header may have a title and notes above it.
_ROWS_UP_TO_HEADER = 20
_LINES_FOR_LAYOUT = 200
_DOUBLED_QUOTE = re.compile('""')


class _Layout(NamedTuple):
    """How a file is laid out: its separator, its header if any, and the columns to read."""

    separator: str
    header: CsvRow | None
    text_column: int
    id_column: int | None


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, is_tsv: bool, copy: bool
) -> Iterator[Text | Prose | Encoding | str]:
    """Yield the text of each row. With `copy`, yield the rest of the file too."""
    file = input_name(path)
    found, blocks = read_text(path, encoding, exact=copy)
    yield found
    lines = LineReader(path, encoding).ended_lines(blocks)
    head = list(islice(lines, _LINES_FOR_LAYOUT))
    if len(head) < _LINES_FOR_LAYOUT and not any(map(str.strip, head)):
        yield from head
        return
    separator, header, text_column, id_column = _layout(head, fields, file, is_tsv=is_tsv)
    rank = 0
    for row in rows_of(chain(head, lines), separator):
        is_data = any(cell.raw.strip() for cell in row.cells)
        if header and (row.line <= header.line or row.source == header.source):
            is_data = False
        elif header and any(cell.raw.strip() for cell in row.cells[len(header.cells) :]):
            cause = f"the row has {len(row.cells)} cells, and the header {len(header.cells)}"
            remedy = f"Put double quotes around a text that holds {separator!r}"
            raise FstPipeError.at(file, row.line, f"{cause}. {remedy}.")
        rank += is_data
        text = row.text(text_column) if is_data else ""
        record_name = row.text(id_column).strip() or f"{name}-{rank}"
        if not copy:
            yield from standalone_text(record_name, text)
        elif text:
            yield from around_field(
                row.source, _prose(row.cells[text_column], record_name, separator)
            )
        else:
            yield row.source


def _layout(head: Sequence[str], fields: Fields, file: str, *, is_tsv: bool) -> _Layout:
    """Find the layout from the first lines.

    The header is the row that names a field, under the separator that gives it most cells.
    """

    def top(separator: str) -> list[CsvRow]:
        return list(islice(rows_of(head, separator), _ROWS_UP_TO_HEADER))

    separator = TAB if is_tsv else likely_separator(head) or NO_SEPARATOR
    widest = max(top(separator), key=lambda row: len(row.cells))
    names = [field for field in fields if field and not _is_number_in(widest, field)]
    headers = [
        (mark, row)
        for mark in ([TAB] if is_tsv else SEPARATORS)
        for row in top(mark)
        if names and heading_of(names[0]) in _headings(row)
    ]
    header, own_id = None, fields.id
    if headers:
        separator, header = min(headers, key=lambda found: (-len(found[1].cells), found[1].line))
        separator = separator if is_tsv or len(header.cells) > 1 else NO_SEPARATOR
        own_id = own_id or (USUAL_ID if USUAL_ID in _headings(header) else None)
    elif names and is_tsv and len(widest.cells) == 1 and likely_separator(head):
        cause = f"the file has no tab, so no column is named {names[0]!r}"
        raise FstPipeError.at(file, 1, f"{cause}. For commas or semicolons, give --from csv.")
    column = partial(_column, header or widest, file)
    id_column = column(own_id, "--id-field") if own_id else None
    return _Layout(separator, header, column(fields.text, "--field"), id_column)


def _is_number_in(row: CsvRow, field: str) -> bool:
    """Whether `field` is the number of one of the columns. A larger one may be a heading."""
    return field in map(str, range(1, len(row.cells) + 1))


def _column(row: CsvRow, file: str, field: str, flag: str) -> int:
    """The index of the column that `field` names, by its number or else by its heading."""
    if _is_number_in(row, field):
        return int(field) - 1
    if heading_of(field) in _headings(row):
        return _headings(row).index(heading_of(field))
    cause = no_such_field(field, flag, (cell.text for cell in row.cells))
    raise FstPipeError.at(file, row.line, f"{cause} Without a header, give the column's number.")


def _headings(row: CsvRow) -> list[str]:
    return [heading_of(cell.text) for cell in row.cells]


def _prose(cell: Cell, name: str, separator: str) -> Prose:
    extract = Extract.verbatim(cell.raw, cell.start)
    if cell.is_quoted:
        extract = extract.unescaped(_DOUBLED_QUOTE, lambda _: '"')
    escape = _with_quotes_doubled if cell.is_quoted else partial(_escaped, separator)
    return Prose(name, extract, cell.raw, cell.start, escape)


def _with_quotes_doubled(text: str) -> str:
    return text.replace('"', '""')


def _escaped(separator: str, text: str) -> str:
    """Refuse a correction that would need quotes around the cell."""
    if separator in text or '"' in text:
        raise ValueError(text)
    return text
