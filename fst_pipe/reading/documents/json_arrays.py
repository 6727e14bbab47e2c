"""A corpus that is a JSON array of objects or of strings, or objects one after the other."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.json_values import DECODER, after_spaces, reason_for, string_in
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.records import Fields, keys_to, standalone_text
from fst_pipe.reading.documents.whole import Document
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.inputs import MOST_DATA_BYTES, input_name


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool
) -> Iterator[Text | Prose | Encoding | str]:
    """Yield the text of each record. With `copy`, yield the rest of the file too, as strings."""
    document = Document(path, encoding, most_bytes=MOST_DATA_BYTES)
    source = document.text

    def error_at(at: int, cause: str) -> FstPipeError:
        return FstPipeError.at(input_name(path), source.count("\n", 0, at) + 1, cause)

    yield document.encoding
    copied = 0
    try:
        for rank, (value, start, end) in enumerate(_values(source), 1):
            is_object = isinstance(value, dict)
            record = value if is_object else {fields.text: value}
            text = fields.text_of(record, partial(error_at, start))
            record_name = fields.id_of(record, partial(error_at, start)) or f"{name}-{rank}"
            if not copy:
                yield from standalone_text(record_name, text)
            elif text:
                keys = keys_to(fields.text, record) if is_object else []
                field = string_in(source[start:end], keys, record_name, start)
                yield from (source[copied : field.start], field)
                copied = field.start + len(field.source)
    except (ValueError, RecursionError) as error:
        cause = f"not JSON, or cut short ({reason_for(error)})"
        raise error_at(getattr(error, "pos", 0), cause) from error
    if copy:
        yield source[copied:]


def _values(text: str) -> Iterator[tuple[Any, int, int]]:
    """Each record, with its offsets."""
    at = after_spaces(text, 0)
    in_array = text.startswith("[", at)
    at = after_spaces(text, at + in_array)
    while (not text.startswith("]", at)) if in_array else (at < len(text)):
        value, end = DECODER.raw_decode(text, at)
        yield value, at, end
        at = after_spaces(text, end)
        if in_array and not text.startswith((",", "]"), at):
            raise json.JSONDecodeError("Expecting ',' or ']'", text, at)
        at = after_spaces(text, at + text.startswith(",", at))
    if text[at + 1 :].strip():
        raise json.JSONDecodeError("Extra data", text, after_spaces(text, at + 1))
