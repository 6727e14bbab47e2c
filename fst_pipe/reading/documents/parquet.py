"""A corpus in a Parquet file. Only the columns of the text and the id are read."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import COMPRESSED
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.records import (
    USUAL_ID,
    Fields,
    MakeError,
    no_such_field,
    standalone_text,
)
from fst_pipe.reading.inputs import input_name, open_binary

_ROWS_AT_A_TIME = 1024


def read(path: Path | None, name: str, fields: Fields) -> Iterator[Text | str]:
    try:
        import pyarrow.parquet
    except ImportError:
        raise UsageError("Parquet needs pyarrow: pip install 'fst-pipe[parquet]'") from None

    def make_error(cause: str) -> FstPipeError:
        return FstPipeError(f"{input_name(path)}: {cause}")

    try:
        with _seekable(path) as file:
            table = pyarrow.parquet.ParquetFile(file)
            columns = _columns(table.schema_arrow.names, fields, make_error)
            batches = table.iter_batches(_ROWS_AT_A_TIME, columns=columns)
            for rank, row in enumerate((row for batch in batches for row in batch.to_pylist()), 1):
                record_name = fields.id_of(row, make_error) or f"{name}-{rank}"
                yield from standalone_text(record_name, fields.text_of(row, make_error))
    except (pyarrow.ArrowException, UnicodeError) as error:
        raise make_error(f"not Parquet, or damaged ({str(error).splitlines()[0]})") from error


def _seekable(path: Path | None) -> IO[bytes]:
    """Open the file. Parquet needs to seek, so a pipe or a compressed file is read whole."""
    if path and path.is_file() and path.suffix not in COMPRESSED:
        return path.open("rb")
    with open_binary(path) as file:
        return io.BytesIO(file.read())


def _columns(present: list[str], fields: Fields, make_error: MakeError) -> list[str]:
    """The columns that hold the text and the id."""
    wanted = {USUAL_ID}
    for field, flag in (fields.text, "--field"), (fields.id, "--id-field"):
        if field:
            column = field if field in present else field.partition(".")[0]
            wanted.add(column)
            if column not in present:
                raise make_error(no_such_field(field, flag, present))
    return [column for column in present if column in wanted]
