"""A corpus with one JSON document on each line."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.json_values import DECODER, string_in
from fst_pipe.reading.documents.prose import Prose, within
from fst_pipe.reading.documents.records import Fields, keys_to, plain_text
from fst_pipe.reading.lines import LineReader


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool = False
) -> Iterator[Text | Prose | str]:
    """With `copy`, each text comes where it stands in the file, and the rest as strings."""
    source = LineReader(path, encoding)
    for line in source.lines():
        text = own_name = ""
        if line.strip():
            record = _record(line, source)
            text = fields.text_of(record, source.error)
            own_name = fields.id_of(record, source.error) or f"{name}-{source.line}"
        if not copy:
            yield from plain_text(own_name, text)
        elif text:
            yield from within(f"{line}\n", string_in(line, keys_to(fields.text, record), own_name))
        else:
            yield f"{line}\n"


def _record(line: str, source: LineReader) -> dict[str, Any]:
    remedy = "For an array, give --from json."
    try:
        record = DECODER.decode(line)
    except (ValueError, RecursionError) as error:
        cause = f"not JSON ({getattr(error, 'msg', 'too deep or too long')})"
        raise source.error(f"{cause}. Each line must be one whole object. {remedy}") from error
    if not isinstance(record, dict):
        raise source.error(f"each line must be one JSON object. {remedy}")
    return record
