"""A corpus in a Parquet file, which pyarrow reads."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from fst_pipe.compression import compression_in
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import RowText
from fst_pipe.reading.documents.records import (
    USUAL_ID,
    Fields,
    MakeError,
    keys_to,
    no_such_field,
    standalone_text,
)
from fst_pipe.reading.inputs import MOST_DATA_BYTES, input_name, read_whole

_ROWS_AT_A_TIME = 1024


@dataclass(frozen=True)
class RowGroup:
    """Some rows, with all their columns. One part follows for each row that has a text."""

    table: Any  # A `pyarrow.Table`.
    keys: Sequence[str]  # They lead to the text, from its column down.
    options: dict[str, Any]  # What a `ParquetWriter` needs to store the rows as they were.


def read(
    path: Path | None, name: str, fields: Fields, *, copy: bool
) -> Iterator[Text | RowText | RowGroup | str]:
    """Yield the text of each row. With `copy`, yield the rest of the table too."""
    pyarrow = imported_pyarrow()

    def make_error(cause: str) -> FstPipeError:
        return FstPipeError(f"{input_name(path)}: {cause}")

    try:
        with _seekable(path) as file:
            # Spark's timestamps are in microseconds, and would overflow as nanoseconds.
            is_from_spark = "parquet-mr" in (pyarrow.parquet.read_metadata(file).created_by or "")
            table = pyarrow.parquet.ParquetFile(
                file, coerce_int96_timestamp_unit="us" if is_from_spark else "ns"
            )
            columns = _columns(table.schema_arrow.names, fields, make_error)
            rank = 0
            batches = table.iter_batches(_ROWS_AT_A_TIME, columns=columns)
            for rows in _row_groups(table) if copy else batches:
                if copy:
                    yield RowGroup(rows, keys_to(fields.text, columns), _options_of(table))
                for row in rows.select(columns).to_pylist():
                    rank += 1
                    record_name = fields.id_of(row, make_error) or f"{name}-{rank}"
                    text = fields.text_of(row, make_error)
                    if not copy:
                        yield from standalone_text(record_name, text)
                    elif text:
                        yield RowText(record_name, Extract.verbatim(text), text, 0, row=rank)
    except UnicodeError as error:
        raise make_error("a text or an id is not UTF-8. Name another with --field.") from error
    except pyarrow.ArrowException as error:
        raise make_error(f"not Parquet, or damaged ({str(error).splitlines()[0]})") from error


def imported_pyarrow() -> Any:
    """The module `pyarrow`, with its `parquet`."""
    try:
        import pyarrow.parquet
    except ImportError:
        raise UsageError("Parquet needs pyarrow: pip install 'fst-pipe[parquet]'") from None
    return pyarrow


def _seekable(path: Path | None) -> IO[bytes]:
    """Open the file. Parquet needs to seek, so a pipe or a compressed file is read whole."""
    if path and path.is_file() and not compression_in(path):
        return path.open("rb")
    return io.BytesIO(read_whole(path, MOST_DATA_BYTES))


def _columns(present: list[str], fields: Fields, make_error: MakeError) -> list[str]:
    """The columns that hold the text and the id."""
    wanted = {USUAL_ID}
    for field, flag in (fields.text, "--field"), (fields.id, "--id-field"):
        if field:
            wanted.add(column := keys_to(field, present)[0])
            if column not in present:
                raise make_error(no_such_field(field, flag, present))
    return [column for column in present if column in wanted]


def _row_groups(table: Any) -> Iterator[Any]:
    """The table's row groups. One without rows gives an empty group, which carries its schema."""
    if not table.num_row_groups:
        yield table.schema_arrow.empty_table()
    yield from map(table.read_row_group, range(table.num_row_groups))


def _options_of(table: Any) -> dict[str, Any]:
    codec = table.metadata.row_group(0).column(0).compression if table.num_row_groups else "NONE"
    return {
        "compression": "NONE" if codec == "UNCOMPRESSED" else codec,
        "use_deprecated_int96_timestamps": any(c.physical_type == "INT96" for c in table.schema),
    }
