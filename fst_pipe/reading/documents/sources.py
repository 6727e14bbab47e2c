"""The kinds of input that hold text, how each is recognised, and which reader takes it."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fst_pipe.files import unpacked_name
from fst_pipe.reading.documents import SEPARATOR, Respelt, Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.inputs import input_name, read_blocks

Parts = Iterable[Text | Prose | Respelt | str]


class SourceKind(NamedTuple):
    """One value of `--from`: the extensions that imply it, and what its reader can do."""

    extensions: tuple[str, ...] = ()
    # Whether it is made of records, whose text `--field` chooses.
    has_fields: bool = False
    # Whether `--format corrected` writes the whole input back.
    is_rewritten: bool = True


SOURCES = {
    "text": SourceKind(),
    "markdown": SourceKind((".md", ".markdown")),
    "html": SourceKind((".html", ".htm", ".xhtml")),
    "srt": SourceKind((".srt",)),
    "vtt": SourceKind((".vtt",)),
    "email": SourceKind((".eml",)),
    "text-jsonl": SourceKind((".jsonl", ".ndjson"), has_fields=True, is_rewritten=False),
    "csv": SourceKind((".csv",), has_fields=True),
    "tsv": SourceKind((".tsv",), has_fields=True),
    "json": SourceKind((".json",), has_fields=True),
    "parquet": SourceKind((".parquet",), has_fields=True, is_rewritten=False),
    "xml": SourceKind(is_rewritten=False),
}

_HEADING = r'"?[^\W\d][\w .-]{0,30}+"?'
# Records that could also be read as plain text, each with a pattern for the start of its file.
_LOOKS_LIKE = {
    "json": r'\s*\[\s*\{\s*"|\s*\{\s*\n\s*"[^"\n]*"\s*:',
    "text-jsonl": r'\{\s*"[^"\n]*"\s*:',
    # Prose has a space after its commas; and a row has as many cells as the header, or more.
    "csv": rf"{_HEADING}([,;]){_HEADING}(?:\1{_HEADING})*\r?\n(?:[^\n]*?\1\S[^\n]*(?:\n|\Z)){{2}}",
    "tsv": rf"{_HEADING}(?:\t{_HEADING})+\r?\n(?:[^\n\t]+\t[^\n]*(?:\n|\Z)){{2}}",
}


def source_of(path: Path | None, *, field_is_named: bool = False) -> str:
    """What a file is read as without `--from`. CSV, TSV and JSON are text without `--field`."""
    named = _source_by_extension(path)
    return named if field_is_named or named not in _LOOKS_LIKE else "text"


@dataclass(frozen=True, kw_only=True)
class Reader:
    """Reads any of the `SOURCES`. Its fields hold the flags of the same names."""

    encoding: str | None = None
    field: str = "text"
    id_field: str | None = None
    select: tuple[str, ...] = ()
    # Whether the output needs all of the input, and each text in its place there.
    copy: bool = False

    def __call__(
        self, path: Path | None, name: str, source: str, *, is_guess: bool = False
    ) -> Parts:
        """Read a file. `name` is the prefix of its ids; `is_guess` means `--from` was not given."""
        if source == "text":
            blocks = read_blocks(path, self.encoding)
            return [Text(name, _warn_if_records(blocks, path) if is_guess else blocks)]
        # Each reader is imported only if it is needed.
        if SOURCES[source].has_fields:
            return self._records(path, name, source)
        if source == "markdown":
            from fst_pipe.reading.documents import markdown

            return markdown.read(path, name, self.encoding)
        if source == "html":
            from fst_pipe.reading.documents import html

            return html.read(path, name, self.encoding)
        if source == "email":
            from fst_pipe.reading.documents import email

            return email.read(path, name, self.encoding, every_version=self.copy)
        if source == "xml":
            from fst_pipe.reading.documents import xml_elements

            return xml_elements.read(path, name, self.encoding, self.select, copy=self.copy)
        from fst_pipe.reading.documents import subtitles

        return subtitles.read(path, name, self.encoding)

    def _records(self, path: Path | None, name: str, source: str) -> Parts:
        from fst_pipe.reading.documents import delimited, json_arrays, json_lines, parquet, records

        fields = records.Fields(self.field, self.id_field)
        if source == "parquet":
            return parquet.read(path, name, fields)
        if source == "json":
            return json_arrays.read(path, name, self.encoding, fields, copy=self.copy)
        if source == "text-jsonl":
            return json_lines.read(path, name, self.encoding, fields, copy=self.copy)
        return delimited.read(path, name, self.encoding, fields, copy=self.copy)


def plain_text_of(parts: Parts) -> Iterator[str]:
    """The text that a reader found, in blocks, with a paragraph break after each part."""
    for part in parts:
        if isinstance(part, Text):
            yield from part.blocks
            yield SEPARATOR
        elif isinstance(part, Prose):
            yield part.extract.text + SEPARATOR


def _source_by_extension(path: Path | None) -> str:
    extension = unpacked_name(path).suffix.lower() if path else ""
    return next((name for name in SOURCES if extension in SOURCES[name].extensions), "text")


def _warn_if_records(blocks: Iterator[str], path: Path | None) -> Iterator[str]:
    """Pass the blocks on, with a warning if the file looks like CSV, TSV or JSON."""
    head = next(blocks, "")
    source = _source_by_extension(path)
    if source == "text":
        source = next((name for name, look in _LOOKS_LIKE.items() if re.match(look, head)), source)
    if source != "text":
        logging.getLogger("fst_pipe").warning(
            "%s: read as plain text. To read one field of each record, give --from %s --field "
            "NAME; to read it all without this warning, --from text.",
            input_name(path),
            source,
        )
    yield head
    yield from blocks
