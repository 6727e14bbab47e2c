"""A Parquet table with its texts corrected, and every other value as it was."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from fst_pipe.files import binary_output
from fst_pipe.formats import corrected
from fst_pipe.formats.arrow import check_binary
from fst_pipe.formats.writer import Entry


class FormatWriter(corrected.FormatWriter):
    """Writes a table. Its entries are row groups, each followed by its rows' corrected texts."""

    def write(self, entries: Iterable[Entry], path: Path | None) -> None:
        check_binary(path)
        pieces = (piece for _, piece in entries)
        with binary_output(path) as file:
            first = next(pieces)
            from pyarrow.parquet import ParquetWriter  # The reader has checked that it is there.

            with ParquetWriter(file, first.table.schema, **first.options) as writer:
                for group in chain([first], pieces):
                    table, (name, *keys) = group.table, group.keys
                    column = _with_texts(table[name].combine_chunks(), keys, pieces)
                    place = table.schema.get_field_index(name)
                    table = table.set_column(place, table.field(place), column)
                    writer.write_table(table, row_group_size=len(table) or None)


def _with_texts(column: Any, keys: Sequence[str], texts: Iterator[str]) -> Any:
    """The column, with the next of `texts` for each text that `keys` lead to."""
    import pyarrow

    if not keys:
        rows = column.to_pylist()
        return pyarrow.array([next(texts) if text else text for text in rows], column.type)
    members = [
        _with_texts(member, keys[1:], texts) if field.name == keys[0] else member
        for field, member in zip(column.type, column.flatten(), strict=True)
    ]
    return pyarrow.StructArray.from_arrays(members, fields=column.type, mask=column.is_null())
