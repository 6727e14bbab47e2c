"""The input that the page has sent: which of its files is shown, and how that file is read."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import UsageError
from fst_pipe.files import stem_of, unpacked_name
from fst_pipe.formats import FORMATS, READABLE, Purpose, format_of
from fst_pipe.formats.options import FormatOptions
from fst_pipe.reading.documents.records import without_surrogates
from fst_pipe.reading.documents.sources import SOURCES, source_named_by
from fst_pipe.reading.inputs import open_binary
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.viewer.query import Query

_TYPED_NAME = "text.txt"
_FAR_INDEX = ".index.jsonl"
_TABLE_ENDINGS = ".syms", "words.txt"
_HEAD_BYTES = 1 << 16
# The names that recognisers give their lattices, and those of the page's own downloads.
_LATTICE_NAMES = {
    "slf": re.compile(r"\.(?:lat|lattice|htk)$"),
    "kaldi-lattice": re.compile(r"\.(?:ark|lats|kaldi-lattice)(?:\.txt)?$|^lat\.\d+(?:\.txt)?$"),
    "kaldi": re.compile(r"\.(?:kaldi|fsts)(?:\.txt)?$|^fsts\.\d+$"),
    "att": re.compile(r"\.fst\.txt$"),
    "far": re.compile(r"\.fst$"),
}
_SLF_START = re.compile(rb"\W*?(?:#|\w+=)")


@dataclass(frozen=True)
class Opened:
    """A file in a scratch folder, with what the query says of it. Typed text is a file too."""

    query: Query
    path: Path
    table: Path | None  # Its symbol table.
    guessed: str  # What it is read as, unless the user says otherwise.
    choices: list[Path]  # The files that were opened with it, and could be shown in its place.

    @classmethod
    def saved_in(cls, folder: Path, query: Query) -> Self:
        typed = {_TYPED_NAME: without_surrogates(query.text).encode()}
        for name, content in (query.decoded_files() or typed).items():
            (folder / name).write_bytes(content)
        files = sorted(folder.iterdir(), key=lambda path: (_is_side_file(path), path.name))
        path = next((each for each in files if each.name == query.file), files[0])
        guessed = _guessed_source(path)
        source = query.source or guessed
        table = _table_of(path, files) if source in FORMATS and FORMATS[source].side_files else None
        index = folder / (stem_of(path) + _FAR_INDEX) if source == "far" else None
        choices = [each for each in files if each not in (table, index)]
        return cls(query, path, table, guessed, choices)

    @property
    def source(self) -> str:
        return self.query.source or self.guessed

    @property
    def has_lattices(self) -> bool:
        return self.source not in SOURCES

    @property
    def is_from_decoder(self) -> bool:
        return self.has_lattices and FORMATS[self.source].purpose == Purpose.DECODERS

    @property
    def has_records(self) -> bool:
        return not self.has_lattices and SOURCES[self.source].flag == "--field"

    @property
    def input(self) -> Input:
        """A download takes the file's place, so it keeps the file's encoding."""
        return Input(self.path, stem_of(self.path), in_place=True)

    def described(self) -> dict[str, Any]:
        """What the page needs to set its controls."""
        return {
            "name": self.path.name,
            "choices": [each.name for each in self.choices],
            "table": self.table and self.table.name,
            "source": self.source,
            "guessed": self.guessed,
            "has_fields": self.has_records or self.source == "xml",
            "has_lattices": self.has_lattices,
        }

    def warnings(self) -> list[str]:
        suffix = unpacked_name(self.path).suffix
        if self.query.source or self.has_lattices or source_named_by(self.path) or not suffix:
            return []
        return [
            f"{suffix} files have no reader, so all of {self.path.name} is taken for prose. "
            "If it is not, choose its format under “Read as”."
        ]

    def conversion(self, pipeline: Pipeline | None, format: str = "corrected") -> Conversion:
        """The conversion that `convert` would run. Lattices need no pipeline."""
        query = self.query
        if self.source == "xml" and not query.text_field:
            raise UsageError("name the XML elements to read under “Field”, such as p,title.")
        options = FormatOptions(
            explain=True,
            nbest=query.nbest,
            from_symbols=self.table,
            from_decoder=self.is_from_decoder,
            encoding=None if query.files else "utf-8",
        )
        return Conversion(
            pipeline=pipeline,
            threshold=query.chosen_threshold,
            source=self.source,
            field=query.text_field or "text",
            id_field=query.id_field or None,
            select=tuple(query.text_field.replace(",", " ").split()),
            format=format,
            options=options,
        )


def _guessed_source(path: Path) -> str:
    """What a file's name says that it is. Its start decides where a name has two uses."""
    name = unpacked_name(path).name.lower()
    named = next((each for each, names in _LATTICE_NAMES.items() if names.search(name)), None)
    if named == "slf" and not _SLF_START.match(_head(path)):
        return "kaldi-lattice"
    lattices = named or format_of(path)
    if lattices in READABLE and (lattices != "jsonl" or b'"arcs"' in _head(path)):
        return lattices
    return source_named_by(path) or "text"


def _head(path: Path) -> bytes:
    with open_binary(path) as file:
        return file.read(_HEAD_BYTES)


def _is_side_file(path: Path) -> bool:
    return unpacked_name(path).name.endswith((*_TABLE_ENDINGS, _FAR_INDEX))


def _table_of(path: Path, files: list[Path]) -> Path | None:
    """The table that has a lattice file's name, or else the only one, or the only other text."""
    others = [each for each in files if each != path]
    tables = [each for each in others if unpacked_name(each).name.endswith(_TABLE_ENDINGS)]
    own = [each for each in tables if each.name.startswith(f"{stem_of(path)}.")]
    found = own or tables or [each for each in others if _guessed_source(each) == "text"]
    if len(found) > 1:
        names = " and ".join(each.name for each in found)
        raise UsageError(f"{names} could each be the table of {path.name}. Open only its own.")
    return next(iter(found), None)
