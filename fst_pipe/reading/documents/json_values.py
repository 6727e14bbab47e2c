"""JSON values read where they stand, so that a string can be corrected in place."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.records import whole

# An id such as 1.10 must keep its spelling.
DECODER = json.JSONDecoder(strict=False, parse_float=str)

_SPACES = re.compile(r"[ \t\r\n]*")
_ESCAPE = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")


def after_spaces(text: str, at: int) -> int:
    found = _SPACES.match(text, at)
    return found.end() if found else at


def string_in(record: str, keys: Sequence[str], name: str, offset: int = 0) -> Prose:
    """The string that some keys lead to in valid JSON, between its quotes.

    `offset` is where the record stands in the input.
    """
    at = after_spaces(record, 0)
    for key in keys:
        at = dict(_members(record, at))[key]
    start, end = at + 1, DECODER.raw_decode(record, at)[1] - 1
    spelt = Extract.verbatim(record[start:end], offset + start)
    extractor, at = Extractor(), 0
    for escape in _ESCAPE.finditer(spelt.text):
        extractor.copy(spelt[at : escape.start()])
        at = escape.end()
        extractor.put(whole(json.loads(f'"{escape[0]}"')), spelt[escape.start() : at])
    extractor.copy(spelt[at:])
    in_ascii = record.isascii() and "\\u" in record
    spell = _in_ascii if in_ascii else _escaped
    return Prose(name, extractor.extract(), spelt.text, offset + start, spell)


def _members(text: str, at: int) -> Iterator[tuple[Any, int]]:
    """Each key of the object that starts at `at`, with the offset of its value."""
    while text[at] != "}":
        key, at = DECODER.raw_decode(text, after_spaces(text, at + 1))
        at = after_spaces(text, after_spaces(text, at) + len(":"))
        yield key, at
        at = after_spaces(text, DECODER.raw_decode(text, at)[1])


def _escaped(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]


def _in_ascii(text: str) -> str:
    return json.dumps(text)[1:-1]
