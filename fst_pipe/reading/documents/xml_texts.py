"""One selected text of an XML document, from the pieces in which the parser gives it."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.partings import with_partings_settled
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.documents.references import escaped

_SPELT_OTHERWISE = re.compile(rb"&(?:#\w+|amp|lt|gt|quot|apos);|\r\n?")
# Feeds carry HTML as text, and an entity that is not expanded is text too.
_MARKUP_IN_TEXT = re.compile(r"<[/!a-zA-Z][^<>]*>|&#?[\w.-]+;")


class Piece(NamedTuple):
    """Some character data. Its `place` counts the document's bytes in UTF-8."""

    text: str
    place: int
    in_cdata: bool
    is_locked: bool
    follows_parting: bool


def without_markup(name: str, pieces: Sequence[Piece], start: int) -> Text | Prose:
    """The text, with offsets that count no markup."""
    text = "".join(piece.text for piece in pieces)
    if not any(piece.follows_parting for piece in pieces):
        return Text(name, [text], start)
    prose, at = Extractor(), start
    for piece in pieces:
        if piece.follows_parting:
            prose.parting()
        prose.copy(Extract.verbatim(piece.text, at))
        at += len(piece.text)
    return Prose(name, with_partings_settled(prose.extract()), text, start)


def in_markup(name: str, pieces: Sequence[Piece], source: bytes, start: int, codec: str) -> Prose:
    """The text, with the document's own offsets. `source` starts at its first piece."""
    prose, read, at = Extractor(), 0, start
    for piece in pieces:
        place = piece.place - pieces[0].place
        at += len(source[read:place].decode())
        other = _SPELT_OTHERWISE.match(source, place) if len(piece.text) == 1 else None
        if piece.follows_parting:
            prose.parting()
        if other and not (piece.in_cdata and piece.text == "&"):
            spelling = Extract.verbatim(other[0].decode(), at)
            prose.put(piece.text, spelling, locked=piece.is_locked)
        else:
            prose.copy(Extract.verbatim(piece.text, at), locked=piece.is_locked)
        read = place
    extract = with_partings_settled(prose.extract())
    extract = extract.locked(found.span() for found in _MARKUP_IN_TEXT.finditer(extract.text))
    has_cdata = any(piece.in_cdata for piece in pieces)
    escape = _needing_no_escape if has_cdata else partial(escaped, codec)
    return Prose(name, extract, source.decode(), start, escape)


def _needing_no_escape(text: str) -> str:
    """A reference would be read as it is spelt in a CDATA section."""
    if escaped("utf-8", text) != text:
        raise ValueError(text)
    return text
