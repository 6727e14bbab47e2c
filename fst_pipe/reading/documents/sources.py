"""The kinds of input that hold text, how each is recognised, and which reader takes it."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from fst_pipe.files import unpacked_name
from fst_pipe.reading.documents import SEPARATOR, Text
from fst_pipe.reading.documents.prose import Prose
from fst_pipe.reading.encodings import Encoding
from fst_pipe.reading.inputs import read_text

if TYPE_CHECKING:
    from fst_pipe.reading.documents.parquet import RowGroup

Parts = Iterable["Text | Prose | Encoding | RowGroup | str"]


class SourceKind(NamedTuple):
    """One value of `--from`: the extensions that imply it, and what its reader can do."""

    extensions: tuple[str, ...] = ()
    # The flag that chooses its text, if it is made of records or elements.
    flag: str | None = None


SOURCES = {
    "text": SourceKind((".txt", ".text")),
    "markdown": SourceKind((".md", ".markdown", ".mdx")),
    "html": SourceKind((".html", ".htm", ".xhtml")),
    "srt": SourceKind((".srt",)),
    "vtt": SourceKind((".vtt",)),
    "email": SourceKind((".eml", ".mbox")),
    "text-jsonl": SourceKind((".jsonl", ".ndjson"), "--field"),
    "csv": SourceKind((".csv",), "--field"),
    "tsv": SourceKind((".tsv",), "--field"),
    "json": SourceKind((".json",), "--field"),
    "parquet": SourceKind((".parquet",), "--field"),
    "xml": SourceKind((".xml",), "--select"),
}


def source_named_by(path: Path | None) -> str | None:
    """The source that a file's extension names, if any."""
    extension = unpacked_name(path).suffix.lower() if path else ""
    return next((name for name in SOURCES if extension in SOURCES[name].extensions), None)


def source_of(path: Path | None, flags: Container[str] = ()) -> str:
    """What a file is read as without `--from`. Unless its flag is in `flags`, a table is text."""
    named = source_named_by(path) or "text"
    flag = SOURCES[named].flag
    return named if not flag or flag in flags or named == "parquet" else "text"


@dataclass(frozen=True, kw_only=True)
class Reader:
    """Reads any of the `SOURCES`. Its fields hold the flags of the same names."""

    encoding: str | None = None
    field: str = "text"
    id_field: str | None = None
    select: tuple[str, ...] = ()
    # Whether the output needs all of the input, and each text in its place there.
    copy: bool = False
    # Whether that output adds lattices to the input, instead of correcting it.
    annotates: bool = False

    def __call__(self, path: Path | None, name: str, source: str) -> Parts:
        """Read a file. `name` is the prefix of its ids."""
        if source == "text":
            encoding, blocks = read_text(path, self.encoding, exact=self.copy)
            return [encoding, Text(name, blocks)]
        # Each reader is imported only if it is needed.
        if SOURCES[source].flag == "--field":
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

            return xml_elements.read(
                path, name, self.encoding, self.select, copy=self.copy, annotates=self.annotates
            )
        from fst_pipe.reading.documents import subtitles

        return subtitles.read(path, name, self.encoding, every_version=self.copy)

    def _records(self, path: Path | None, name: str, source: str) -> Parts:
        from fst_pipe.reading.documents import delimited, json_arrays, json_lines, parquet, records

        fields = records.Fields(self.field, self.id_field)
        if source == "parquet":
            return parquet.read(path, name, fields, copy=self.copy)
        if source == "json":
            return json_arrays.read(path, name, self.encoding, fields, copy=self.copy)
        if source == "text-jsonl":
            return json_lines.read(path, name, self.encoding, fields, copy=self.copy)
        is_tsv = source == "tsv"
        return delimited.read(path, name, self.encoding, fields, is_tsv=is_tsv, copy=self.copy)


def named_text_of(parts: Parts) -> Iterator[tuple[str, str]]:
    """The text that a reader found, in blocks, with a paragraph break after each part.

    Each block comes with the name of its part.
    """
    for part in parts:
        if isinstance(part, Text):
            yield from ((part.name, block) for block in chain(part.blocks, [SEPARATOR]))
        elif isinstance(part, Prose):
            yield part.name, part.extract.text + SEPARATOR
