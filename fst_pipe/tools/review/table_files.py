"""The cells of a table of edits, whichever program has saved it."""

import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.formats.edits.cells import CHECKSUM_DIGITS, CHECKSUM_MARK, candidates_cell
from fst_pipe.reading.documents.parquet import imported_pyarrow
from fst_pipe.reading.encodings import UndecodableError, is_utf8
from fst_pipe.reading.inputs import text_in
from fst_pipe.reading.rows import SEPARATORS, CsvRow, heading_of, rows_of
from fst_pipe.reading.spreadsheets import without_formula_guard

_PARQUET_SIGNATURE = b"PAR1"
# A header may have a title and notes above it.
_ROWS_UP_TO_HEADER = 20
_HEAD_BYTES = 1 << 13
_HEADER = re.compile(
    rb"^(?=.*\bbefore\b)(?=.*\bafter\b)(?=.*\b(?:file|places|accept)\b)",
    re.IGNORECASE | re.MULTILINE,
)
_CODE_PAGES = "cp1252", "mac-roman", "iso8859-15"
_DIGITS = f"[0-9a-f]{{{CHECKSUM_DIGITS}}}"
_BEYOND_ASCII = re.compile(r"[^\0-\x7f]+")


class TableRow(NamedTuple):
    """A row's cells under their headings, and the number of its first line."""

    path: Path
    line: int
    cells: dict[str, str]

    def __call__(self, heading: str) -> str:
        """A cell; empty if the table has no such column."""
        return self.cells.get(heading, "")

    def error(self, cause: str) -> FstPipeError:
        return FstPipeError.at(self.path, self.line, cause)


def is_table_of_edits(data: bytes) -> bool:
    # Without its NULs, a header in UTF-16 reads as ASCII.
    head = data[:_HEAD_BYTES].replace(b"\0", b"")
    return data.startswith(_PARQUET_SIGNATURE) or bool(_HEADER.search(head))


def rows_in(data: bytes, path: Path) -> Iterator[TableRow]:
    """The rows that name a change."""
    is_parquet = data.startswith(_PARQUET_SIGNATURE)
    rows = _parquet_rows(data, path) if is_parquet else _text_rows(_text_of(data, path), path)
    return (row for row in rows if row("before") or row("after"))


def _no_header(path: Path) -> FstPipeError:
    return FstPipeError(
        f"{path}: no header names the columns before and after. "
        "Give a table from `fst-pipe convert --format edits`, with its header."
    )


def _parquet_rows(data: bytes, path: Path) -> Iterator[TableRow]:
    pyarrow = imported_pyarrow()
    try:
        table = pyarrow.parquet.ParquetFile(io.BytesIO(data)).read()
    except (pyarrow.ArrowException, OSError) as error:
        raise FstPipeError(f"{path}: the Parquet table is damaged.") from error
    if not {"before", "after"} <= set(table.column_names):
        raise _no_header(path)
    rows = (row for batch in table.to_batches(1024) for row in batch.to_pylist())
    for number, row in enumerate(rows, 1):
        if isinstance(candidates := row.get("candidates"), list):
            row["candidates"] = candidates_cell((c["after"], c["probability"]) for c in candidates)
        cells = {name: "" if value is None else str(value) for name, value in row.items()}
        yield TableRow(path, number, cells)


def _text_rows(text: str, path: Path) -> Iterator[TableRow]:
    lines = io.StringIO(text, newline="").readlines()
    headers = (
        (separator, row)
        for separator in SEPARATORS
        for row in islice(rows_of(lines, separator), _ROWS_UP_TO_HEADER)
        if {"before", "after"} <= set(_headings(row))
    )
    if not (found := next(headers, None)):
        raise _no_header(path)
    separator, header = found
    headings = _headings(header)
    for name in "before", "after", "accept", "file", "line", "column":
        if headings.count(name) > 1:
            cause = f"two columns are named {name}. Rename or delete one."
            raise FstPipeError.at(path, header.line, cause)
    for row in rows_of(lines, separator):
        if row.line <= header.line or [c.text for c in row.cells] == [c.text for c in header.cells]:
            continue
        texts = (without_formula_guard(cell.text.strip()) for cell in row.cells)
        yield TableRow(path, row.line, dict(zip(headings, texts, strict=False)))


def _headings(row: CsvRow) -> list[str]:
    return [heading_of(cell.text) for cell in row.cells]


def _text_of(data: bytes, path: Path) -> str:
    """Decode a table. A wrong guess would go into the user's files, so its checksums decide."""
    marked = (c for c in _CODE_PAGES if re.search((CHECKSUM_MARK + _DIGITS).encode(c), data))
    codec = None if is_utf8(data) else next(marked, None)
    try:
        text = "".join(text_in(iter([data]), str(path), codec).blocks)
    except UndecodableError as error:
        remedy = "Mend that line, and save the table as CSV in UTF-8."
        raise FstPipeError(f"{error.fault} {remedy}") from error
    for misread_as in _CODE_PAGES:
        if re.search(CHECKSUM_MARK.encode().decode(misread_as) + _DIGITS, text):
            return _reread(text, misread_as)
    return text


def _reread(text: str, codec: str) -> str:
    """Undo a spreadsheet's reading of UTF-8 as a code page, which makes `Ã©` of `é`."""
    bytes_of = {bytes([byte]).decode(codec, "ignore") or chr(byte): byte for byte in range(256)}

    def reread(run: re.Match[str]) -> str:
        try:
            return bytes(bytes_of[char] for char in run[0]).decode()
        except (KeyError, UnicodeError):
            return run[0]  # The reviewer typed this.

    return _BEYOND_ASCII.sub(reread, text)
