"""The text and the id of one record of a corpus, whatever the file that holds it."""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import SEPARATOR, Text
from fst_pipe.reading.lines import shown

USUAL_ID = "id"

# JSON can spell half of a character, as when a message was cut inside an emoji.
_SURROGATE = re.compile("[\ud800-\udfff]")
_FIELDS_SHOWN = 12
_MISSING = object()

# Turns a cause into an error that names the record's file and line.
MakeError = Callable[[str], FstPipeError]


class Fields(NamedTuple):
    """The names of a record's text field and id field, from `--field` and `--id-field`."""

    text: str = "text"
    id: str | None = None

    def text_of(self, record: Mapping[str, Any], make_error: MakeError) -> str:
        text = _decoded(_required(record, self.text, "--field", make_error))
        if not isinstance(text, str | None):
            raise make_error(f"the field {self.text!r} must hold a string, not {shown(text)}")
        return without_surrogates(text or "")

    def id_of(self, record: Mapping[str, Any], make_error: MakeError) -> str:
        """The record's id, or an empty string if it has none."""
        value = (
            _required(record, self.id, "--id-field", make_error)
            if self.id
            else record.get(USUAL_ID)
        )
        if isinstance(value, dict | list):
            cause = f"an id must be a string or a number, not {shown(value)}"
            raise make_error(f"{cause}. Choose another with --id-field.")
        return "" if value is None else without_surrogates(str(_decoded(value)))


def standalone_text(name: str, text: str) -> Iterator[Text | str]:
    """A record's text on its own, with offsets that count from its start."""
    if text:
        yield Text(name, [text])
        yield SEPARATOR


def keys_to(field: str, record: Container[str]) -> list[str]:
    """The keys that lead to a field. `a.b` is `b` inside `a`, unless a field has that name."""
    return [field] if field in record else field.split(".")


def no_such_field(field: str, flag: str, present: Iterable[str]) -> str:
    """The message for a missing field, with the names that are present."""
    names = ", ".join(map(shown, list(present)[:_FIELDS_SHOWN])) or "none"
    return f"no field is named {field!r} (found: {names}). Name one with {flag}."


def without_surrogates(text: str) -> str:
    """`text` with only whole characters: U+FFFD stands for each lone surrogate."""
    return _SURROGATE.sub("\ufffd", text)


def _decoded(value: Any) -> Any:
    """Older writers of Parquet store their strings as bytes."""
    return value.decode() if isinstance(value, bytes) else value


def _required(record: Mapping[str, Any], field: str, flag: str, make_error: MakeError) -> Any:
    value: Any = record
    for key in keys_to(field, record):
        value = value.get(key, _MISSING) if isinstance(value, dict) else _MISSING
    if value is _MISSING:
        raise make_error(no_such_field(field, flag, record))
    return value
