"""A corpus with one JSON document on each line."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.json_values import DECODER, reason_for, string_in
from fst_pipe.reading.documents.prose import Prose, around_field
from fst_pipe.reading.documents.records import Fields, keys_to, standalone_text
from fst_pipe.reading.lines import LineReader


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool = False
) -> Iterator[Text | Prose | str]:
    """Yield the text of each record. With `copy`, yield the rest of the file too, as strings."""
    reader = LineReader(path, encoding)
    for line in reader.lines():
        text = record_name = ""
        if line.strip():
            record = _record(line, reader)
            text = fields.text_of(record, reader.error)
            record_name = fields.id_of(record, reader.error) or f"{name}-{reader.line}"
        if not copy:
            yield from standalone_text(record_name, text)
        elif text:
            field = string_in(line, keys_to(fields.text, record), record_name)
            yield from around_field(f"{line}\n", field)
        else:
            yield f"{line}\n"


def _record(line: str, reader: LineReader) -> dict[str, Any]:
    remedy = "For an array, give --from json."
    try:
        record = DECODER.decode(line)
    except (ValueError, RecursionError) as error:
        cause = f"not JSON ({reason_for(error)})"
        raise reader.error(f"{cause}. Each line must be one whole object. {remedy}") from error
    if not isinstance(record, dict):
        raise reader.error(f"each line must be one JSON object. {remedy}")
    return record
