"""Writes rows as Parquet, under a fixed schema. pyarrow is imported only when it is needed."""

from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from fst_pipe.errors import UsageError
from fst_pipe.files import binary_output, takes_only_text, unpacked_name
from fst_pipe.reading.documents.parquet import imported_pyarrow
from fst_pipe.reading.documents.records import without_surrogates

# A column's type: one of Python's, a list of one type, or a struct's members by name.
Shape: TypeAlias = "type | list[Shape] | Mapping[str, Shape]"

# Python's objects take many times the room of Arrow's, so few rows are held as those.
_ROWS_IN_BATCH = 256
_BYTES_IN_GROUP = 1 << 25


def names_parquet(path: Path | None) -> bool:
    return bool(path and unpacked_name(path).suffix.lower() == ".parquet")


def schema_of(columns: Mapping[str, Shape]) -> Any:
    """The `pyarrow.Schema` of some columns."""
    pyarrow = imported_pyarrow()
    plain = {str: "string", int: "int64", float: "float64", bool: "bool"}

    def type_of(shape: Shape) -> Any:
        if isinstance(shape, list):
            return pyarrow.list_(type_of(shape[0]))
        if isinstance(shape, Mapping):
            return pyarrow.struct({name: type_of(member) for name, member in shape.items()})
        return pyarrow.type_for_alias(plain[shape])

    return pyarrow.schema(type_of(columns))


def write_parquet(
    columns: Mapping[str, Shape], rows: Iterable[Mapping[str, Any]], path: Path | None
) -> None:
    """Write a table. A value that a row lacks is null."""
    pyarrow, schema, unread = imported_pyarrow(), schema_of(columns), iter(rows)
    check_binary(path)
    with (
        binary_output(path) as file,
        pyarrow.parquet.ParquetWriter(file, schema, compression="zstd") as writer,
    ):
        batches, size = [], 0
        while batch := list(islice(unread, _ROWS_IN_BATCH)):
            try:
                batches.append(pyarrow.RecordBatch.from_pylist(batch, schema))
            except UnicodeEncodeError:
                batches.append(pyarrow.RecordBatch.from_pylist(_encodable(batch), schema))
            if (size := size + batches[-1].nbytes) >= _BYTES_IN_GROUP:
                writer.write_table(pyarrow.Table.from_batches(batches))
                batches, size = [], 0
        if batches:
            writer.write_table(pyarrow.Table.from_batches(batches))


def check_binary(path: Path | None) -> None:
    if takes_only_text(path):
        raise UsageError("a Parquet table cannot be shown as text. Name a file with -o.")


def _encodable(value: Any) -> Any:
    """A file's name, or a text from Python, may hold half of a character."""
    if isinstance(value, dict):
        return {name: _encodable(member) for name, member in value.items()}
    if isinstance(value, list):
        return list(map(_encodable, value))
    return without_surrogates(value) if isinstance(value, str) else value
