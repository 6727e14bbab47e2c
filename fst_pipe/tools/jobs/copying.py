"""Holds back the corrections that a file's encoding could not take."""

import re
from dataclasses import replace
from functools import partial

from fst_pipe.reading.documents.prose import Escape, Prose
from fst_pipe.reading.encodings import Encoding

_BEYOND_ASCII = re.compile(r"[^\0-\x7f]+")


def within(encoding: Encoding, prose: Prose) -> Prose:
    """The prose, open only to the corrections that are safe in `encoding`."""
    if encoding.is_unicode:
        return prose
    extract = prose.extract
    if encoding.is_guess:
        # If the guess is wrong, these characters are misread, and would pass for misspellings.
        extract = extract.locked(found.span() for found in _BEYOND_ASCII.finditer(extract.text))
    return replace(prose, extract=extract, escape=partial(_encodable, encoding.codec, prose.escape))


def _encodable(codec: str, escape: Escape, text: str) -> str:
    """Refuse what the codec lacks: UnicodeEncodeError is a ValueError."""
    return escape(text).encode(codec).decode(codec)
