"""A corpus in one column of a CSV or TSV file, as spreadsheets and scripts save them."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import Respelt, Text
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose, around_field
from fst_pipe.reading.documents.records import USUAL_ID, Fields, no_such_field, standalone_text
from fst_pipe.reading.documents.rows import Cell, CsvRow, normalised_heading, rows_of
from fst_pipe.reading.encodings import BOM
from fst_pipe.reading.inputs import input_name, read_at_least, read_blocks

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\n"  # In a table of one column.
# A header may have a title and notes above it.
_ROWS_UP_TO_HEADER = 20
_HEAD_LENGTH = 1 << 16
_DOUBLED_QUOTE = re.compile('""')


class _Layout(NamedTuple):
    """How a file is laid out: its separator, its header if any, and the columns to read."""

    separator: str
    header: CsvRow | None
    text_column: int
    id_column: int | None


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool
) -> Iterator[Text | Prose | Respelt | str]:
    """Yield the text of each row. With `copy`, yield the rest of the file too, as strings."""
    file = input_name(path)
    blocks = read_blocks(path, encoding, keep_bom=True)
    head = read_at_least(blocks, _HEAD_LENGTH)
    if head.startswith(BOM) and copy:
        yield Respelt("", BOM)
    head = head.removeprefix(BOM)
    if not head.strip():
        yield head
        return
    separator, header, text_column, id_column = _layout(head, fields, file)
    rank = 0
    for row in rows_of(chain([head], blocks), separator):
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


def _layout(head: str, fields: Fields, file: str) -> _Layout:
    """Find the layout from the start of the file.

    The header is the row that names the text's column, under the separator that gives it most
    cells. Without a header, the separator is the one that gives a typical row most cells.
    """
    tables = {s: list(islice(rows_of([head], s), _ROWS_UP_TO_HEADER)) for s in _SEPARATORS}
    headers = [
        (separator, row)
        for separator, rows in tables.items()
        for row in rows
        if normalised_heading(fields.text) in row.headings
    ]
    if headers:
        separator, header = min(headers, key=lambda found: (-len(found[1].cells), found[1].line))
        column = partial(_column, header, file)
        usual_id = USUAL_ID if USUAL_ID in header.headings else None
        own_id = fields.id or usual_id
        return _Layout(
            separator if len(header.cells) > 1 else _NO_SEPARATOR,
            header,
            column(fields.text, "--field"),
            column(own_id, "--id-field") if own_id else None,
        )
    separator = max(tables, key=lambda s: _usual_width(tables[s]))
    width = _usual_width(tables[separator])
    first = next(row for row in tables[separator] if len(row.cells) == width)
    text_column = _column(first, file, fields.text, "--field")
    id_column = _column(first, file, fields.id, "--id-field") if fields.id else None
    return _Layout(separator if width > 1 else _NO_SEPARATOR, None, text_column, id_column)


def _usual_width(rows: list[CsvRow]) -> int:
    return median_low([len(row.cells) for row in rows if row.source.strip()] or [1])


def _column(row: CsvRow, file: str, field: str, flag: str) -> int:
    """The index of the column that `field` names, by its heading or else by its number."""
    if normalised_heading(field) in row.headings:
        return row.headings.index(normalised_heading(field))
    if field in map(str, range(1, len(row.cells) + 1)):
        return int(field) - 1
    cause = no_such_field(field, flag, (cell.text for cell in row.cells))
    raise FstPipeError.at(file, row.line, f"{cause} Without a header, give the column's number.")


def _prose(cell: Cell, name: str, separator: str) -> Prose:
    extract = Extract.verbatim(cell.raw, cell.start)
    if cell.is_quoted:
        extract = extract.unescaped(_DOUBLED_QUOTE, lambda _: '"')
    return Prose(name, extract, cell.raw, cell.start, partial(_escaped, separator))


def _escaped(separator: str, text: str) -> str:
    """Refuse a correction that would need quotes around the cell."""
    if separator in text or '"' in text:
        raise ValueError(text)
    return text
