"""The text and the id of one record of a corpus, whatever the file that holds it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents import SEPARATOR, Text
from fst_pipe.reading.lines import shown

USUAL_ID = "id"

# JSON can spell half of a character, as when a message was cut inside an emoji.
_SURROGATE = re.compile("[\ud800-\udfff]")
_FIELDS_SHOWN = 12
_MISSING = object()

# Makes an error that says where the record stands.
Blame = Callable[[str], FstPipeError]


class Fields(NamedTuple):
    """What `--field` and `--id-field` name."""

    text: str = "text"
    id: str | None = None

    def text_of(self, record: Mapping[str, Any], blame: Blame) -> str:
        text = _required(record, self.text, "--field", blame)
        if not isinstance(text, str | None):
            raise blame(f"the field {self.text!r} must hold a string, not {shown(text)}")
        return whole(text or "")

    def id_of(self, record: Mapping[str, Any], blame: Blame) -> str:
        """Empty if the record has none."""
        value = _required(record, self.id, "--id-field", blame) if self.id else record.get(USUAL_ID)
        if isinstance(value, dict | list):
            cause = f"an id must be a string or a number, not {shown(value)}"
            raise blame(f"{cause}. Choose another with --id-field.")
        return "" if value is None else whole(str(value))


def plain_text(name: str, text: str) -> Iterator[Text | str]:
    """A record's text on its own, with offsets that count from its start."""
    if text:
        yield Text(name, [text])
        yield SEPARATOR


def keys_to(field: str, record: Mapping[str, Any]) -> list[str]:
    """A field of that name; or else, for `a.b`, the field `b` of the object `a`."""
    return [field] if field in record else field.split(".")


def no_such_field(field: str, flag: str, present: Iterable[str]) -> str:
    names = ", ".join(map(shown, list(present)[:_FIELDS_SHOWN])) or "none"
    return f"no field is named {field!r} (found: {names}). Name one with {flag}."


def whole(text: str) -> str:
    return _SURROGATE.sub("\ufffd", text)


def _required(record: Mapping[str, Any], field: str, flag: str, blame: Blame) -> Any:
    value: Any = record
    for key in keys_to(field, record):
        value = value.get(key, _MISSING) if isinstance(value, dict) else _MISSING
    if value is _MISSING:
        raise blame(no_such_field(field, flag, record))
    return value
