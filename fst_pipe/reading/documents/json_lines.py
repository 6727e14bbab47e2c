"""A corpus with one JSON document on each line."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fst_pipe.reading.documents import SEPARATOR, Text
from fst_pipe.reading.lines import LineReader, shown

# JSON can spell half of a character, as when a message was cut inside an emoji.
_SURROGATE = re.compile("[\ud800-\udfff]")
_USUAL_ID = "id"
_FIELDS_SHOWN = 12
_MISSING = object()


def read(
    path: Path | None, name: str, encoding: str | None, field: str, id_field: str | None
) -> Iterator[Text | str]:
    source = LineReader(path, encoding)
    for line in source.lines():
        if not line.strip():
            continue
        document = _document(line, source)
        text = _required(document, field, "--field", source)
        if not isinstance(text, str | None):
            raise source.error(f"the field {field!r} must hold a string, not {shown(text)}")
        own_id = _id_of(document, id_field, source)
        if text:
            yield Text(_whole(own_id) or f"{name}-{source.line}", [_whole(text)])
            yield SEPARATOR


def _document(line: str, source: LineReader) -> dict[str, Any]:
    try:
        # An id such as 1.10 must keep its spelling.
        document = json.loads(line, strict=False, parse_float=str)
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "too deep or too long")
        raise source.error(f"not JSON ({cause}). Each line must be one whole object.") from error
    if not isinstance(document, dict):
        raise source.error("each line must be one JSON object")
    return document


def _id_of(document: dict[str, Any], field: str | None, source: LineReader) -> str:
    value = _required(document, field, "--id-field", source) if field else document.get(_USUAL_ID)
    if isinstance(value, dict | list):
        cause = f"an id must be a string or a number, not {shown(value)}"
        raise source.error(f"{cause}. Choose another with --id-field.")
    return "" if value is None else str(value)


def _required(document: dict[str, Any], field: str, flag: str, source: LineReader) -> Any:
    """A field of that name; or else, for `a.b`, the field `b` of the object `a`."""
    value: Any = document
    for key in [field] if field in document else field.split("."):
        value = value.get(key, _MISSING) if isinstance(value, dict) else _MISSING
    if value is _MISSING:
        present = ", ".join(map(shown, list(document)[:_FIELDS_SHOWN])) or "none"
        raise source.error(f"no field is named {field!r} (found: {present}). Name one with {flag}.")
    return value


def _whole(text: str) -> str:
    return _SURROGATE.sub("\ufffd", text)
