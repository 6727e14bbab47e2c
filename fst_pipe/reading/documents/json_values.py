"""Finds values in JSON text by their offsets, so that a string can be corrected in place."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.records import without_surrogates

# An id such as 1.10 must keep its spelling. pandas writes NaN for a value that is missing.
DECODER = json.JSONDecoder(strict=False, parse_float=str, parse_constant=lambda _: None)

_SPACES = re.compile(r"[ \t\r\n]*")
_ESCAPE = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")


def after_spaces(text: str, at: int) -> int:
    """The offset of the first character from `at` on that is not white space."""
    found = _SPACES.match(text, at)
    return found.end() if found else at


def string_in(record: str, keys: Sequence[str], name: str, offset: int = 0) -> Prose:
    """The string that `keys` lead to in a record of valid JSON, without its quotes.

    `offset` is the record's position in the input.
    """
    at = after_spaces(record, 0)
    for key in keys:
        at = dict(_members(record, at))[key]
    start, end = at + 1, DECODER.raw_decode(record, at)[1] - 1
    raw = record[start:end]
    extract = Extract.verbatim(raw, offset + start).unescaped(_ESCAPE, _unescape)
    # A record that escapes all its accents keeps that style.
    escape = _escape_to_ascii if record.isascii() and "\\u" in record else _escape
    return Prose(name, extract, raw, offset + start, escape)


def reason_for(error: ValueError | RecursionError) -> str:
    """Why the decoder failed. Only a syntax error has a message fit for users."""
    return error.msg if isinstance(error, json.JSONDecodeError) else "too deep or too long"


def _members(text: str, at: int) -> Iterator[tuple[Any, int]]:
    """Each key of the object that starts at `at`, with the offset of its value."""
    while text[at] != "}":
        key, at = DECODER.raw_decode(text, after_spaces(text, at + 1))
        at = after_spaces(text, after_spaces(text, at) + len(":"))
        yield key, at
        at = after_spaces(text, DECODER.raw_decode(text, at)[1])


def _unescape(escape: str) -> str:
    return without_surrogates(json.loads(f'"{escape}"'))


def _escape(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]


def _escape_to_ascii(text: str) -> str:
    return json.dumps(text)[1:-1]
