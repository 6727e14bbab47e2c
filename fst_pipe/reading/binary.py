"""Recognises files that are not plain text by their first bytes."""

import re
from pathlib import PurePath

from fst_pipe.errors import FstPipeError
from fst_pipe.files import FST_SIGNATURE, LIST_SIGNATURE, TABLE_SIGNATURE
from fst_pipe.reading.encodings import is_utf8, wide_encoding

_ZIP = "a ZIP archive"
_SIGNATURES = {
    rb"%PDF-\d": "a PDF document",
    rb"PK(?:\x03\x04|\x05\x06)": _ZIP,
    rb"\xd0\xcf\x11\xe0\xa1\xb1": "a Microsoft Office document",
    rb"\{\\rtf1": "an RTF document",
    rb"\x89PNG\r\n|\xff\xd8\xff[\xdb-\xee]|GIF8[79]a.{0,8}[\0-\x08]|II\*\0|MM\0\*": "an image",
    rb"RIFF....(?:WAVE|AVI |WEBP)|OggS\0|ID3[\x02-\x04]\0|\0\0\0.ftyp": "a media file",
    rb"\x7fELF": "a program",
    rb"SQLite format 3\0": "an SQLite database",
    rb"\x28\xb5\x2f\xfd": "a Zstandard archive",
    rb"7z\xbc\xaf|Rar!\x1a\x07": "a 7z or RAR archive",
    rb".{257}ustar(?:\0|  \0)": "a tar archive",
}
# Binary files that fst-pipe can read: a description of each, and the `--from` that reads it.
_READABLE_BINARIES = {
    rb"PAR1[\x00-\x1f]": ("a Parquet table", "parquet"),
    re.escape(TABLE_SIGNATURE) + b"|" + re.escape(LIST_SIGNATURE): ("an OpenFst archive", "far"),
    re.escape(FST_SIGNATURE): ("a binary FST", "far"),
    rb"\S+ " + re.escape(FST_SIGNATURE) + rb".{4}vector.{4}(?:compact)?lattice": (
        "a Kaldi archive of lattices",
        "kaldi-lattice",
    ),
    rb"\S+ " + re.escape(FST_SIGNATURE): ("a Kaldi archive of FSTs", "kaldi"),
}
_ZIPPED_DOCUMENTS = {
    ".docx": "a Word document (docx)",
    ".xlsx": "an Excel workbook (xlsx)",
    ".pptx": "a PowerPoint presentation (pptx)",
    ".odt": "an OpenDocument text (odt)",
    ".ods": "an OpenDocument spreadsheet (ods)",
    ".epub": "an EPUB book",
}
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1B), *range(0x1C, 0x20)])
# Random bytes are one tenth control characters. Text may hold a few, NUL included. A file is
# binary if it exceeds both the count and the share.
_MOST_CONTROLS, _MOST_CONTROL_SHARE = 3, 1 / 25
# Valid UTF-8 is seldom binary, so only a great many NULs count against it.
_MOST_NULS, _MOST_NUL_SHARE = 32, 1 / 4


def unreadable_kind(head: bytes, name: str) -> str | None:
    """Describe the file, such as "a PDF document", if it is in a format that no reader takes."""
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            suffix = PurePath(name).suffix.lower()
            return _ZIPPED_DOCUMENTS.get(suffix, kind) if kind == _ZIP else kind
    return None


def refuse_binary(head: bytes, name: str, *, by_signature_only: bool) -> None:
    """Raise an error that names a remedy, unless `head` is the start of a text file.

    With `by_signature_only`, control characters alone do not make a file binary.
    """
    if kind := unreadable_kind(head, name):
        remedy = "Unpack it first" if kind.endswith("archive") else "Save or export it as text"
        raise FstPipeError(f"{name}: this is {kind}, not plain text. {remedy}.")
    for signature, (kind, source) in _READABLE_BINARIES.items():
        if re.match(signature, head, re.DOTALL):
            raise FstPipeError(f"{name}: this is {kind}, not plain text. Give --from {source}.")
    if not by_signature_only and not wide_encoding(head) and _is_full_of_controls(head):
        raise FstPipeError(
            f"{name}: this is a binary file, not plain text. If it is text, give its --encoding."
        )


def _is_full_of_controls(head: bytes) -> bool:
    if is_utf8(head):
        return head.count(0) > max(_MOST_NULS, _MOST_NUL_SHARE * len(head))
    controls = len(head) - len(head.translate(None, _CONTROLS))
    return controls > max(_MOST_CONTROLS, _MOST_CONTROL_SHARE * len(head))
