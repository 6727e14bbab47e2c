"""A corpus that is a JSON array of objects or of strings, or objects one after the other."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import Respelt, Text
from fst_pipe.reading.documents.json_values import DECODER, after_spaces, string_in
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.records import Fields, keys_to, plain_text
from fst_pipe.reading.documents.whole import Document


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool
) -> Iterator[Text | Prose | Respelt | str]:
    """With `copy`, each text comes where it stands in the file, and the rest as strings."""
    document = Document(path, encoding)
    source = document.text

    def blame(at: int, cause: str) -> FstPipeError:
        return FstPipeError.at(path or "stdin", source.count("\n", 0, at) + 1, cause)

    parts = []
    try:
        for rank, (value, start, end) in enumerate(_values(source), 1):
            is_object = isinstance(value, dict)
            record = value if is_object else {fields.text: value}
            text = fields.text_of(record, partial(blame, start))
            own_name = fields.id_of(record, partial(blame, start)) or f"{name}-{rank}"
            if not copy:
                yield from plain_text(own_name, text)
            elif text:
                keys = keys_to(fields.text, record) if is_object else []
                parts.append(string_in(source[start:end], keys, own_name, start))
    except (ValueError, RecursionError) as error:
        cause = f"not JSON, or cut short ({getattr(error, 'msg', 'too deep or too long')})"
        raise blame(getattr(error, "pos", 0), cause) from error
    if copy:
        yield from document.around(parts)


def _values(text: str) -> Iterator[tuple[Any, int, int]]:
    """Each record, with its offsets."""
    at = after_spaces(text, 0)
    in_array = text.startswith("[", at)
    at = after_spaces(text, at + in_array)
    while not text.startswith("]", at) if in_array else at < len(text):
        value, end = DECODER.raw_decode(text, at)
        yield value, at, end
        at = after_spaces(text, end)
        if in_array and not text.startswith((",", "]"), at):
            raise json.JSONDecodeError("Expecting ',' or ']'", text, at)
        at = after_spaces(text, at + text.startswith(",", at))
    if text[at + 1 :].strip():
        raise json.JSONDecodeError("Extra data", text, after_spaces(text, at + 1))
