"""Names the files that are not plain text, by their first bytes."""

import re

from fst_pipe.errors import FstPipeError
from fst_pipe.files import FST_SIGNATURE, LIST_SIGNATURE, TABLE_SIGNATURE
from fst_pipe.reading.encodings import detected, is_utf8

# Binary files that fst-pipe can read: a description of each, and the `--from` that reads it.
_READABLE = {
    rb"PAR1[\x00-\x1f]": ("a Parquet table", "parquet"),
    re.escape(TABLE_SIGNATURE) + b"|" + re.escape(LIST_SIGNATURE): ("an OpenFst archive", "far"),
    re.escape(FST_SIGNATURE): ("a binary FST", "far"),
    rb"\S+ " + re.escape(FST_SIGNATURE) + rb".{4}vector.{4}(?:compact)?lattice": (
        "a Kaldi archive of lattices",
        "kaldi-lattice",
    ),
    rb"\S+ " + re.escape(FST_SIGNATURE): ("a Kaldi archive of FSTs", "kaldi"),
}
# The documents that chardet does not name, or that start as plain text does.
_DOCUMENTS = {
    b"%PDF-": "a PDF document",
    b"{\\rtf1": "an RTF document",
    b"\xd0\xcf\x11\xe0\xa1\xb1": "a Microsoft Office document",
}
# Enough for the furthest signature, which is tar's.
HEAD_BYTES = 512


def unreadable_kind(head: bytes) -> str | None:
    """Describe the file, such as "a PDF document", if it is in a format that no reader takes."""
    head = head[:HEAD_BYTES]
    for signature, kind in _DOCUMENTS.items():
        if head.startswith(signature):
            return kind
    if is_utf8(head) or _readable_kind(head):
        return None
    found = detected(head)
    is_known_binary = not found["encoding"] and found["mime_type"] != "application/octet-stream"
    return f"a file of the type {found['mime_type']}" if is_known_binary else None


def refuse_binary(head: bytes, name: str) -> None:
    """Raise an error that names a remedy, if `head` is the start of a known binary format."""
    if readable := _readable_kind(head):
        kind, source = readable
        raise FstPipeError(f"{name}: this is {kind}, not plain text. Give --from {source}.")
    if other := unreadable_kind(head):
        raise FstPipeError(
            f"{name}: this is {other}, not plain text. Unpack it, or export its text."
        )


def _readable_kind(head: bytes) -> tuple[str, str] | None:
    return next((kind for start, kind in _READABLE.items() if re.match(start, head, re.S)), None)
