"""Answers the page's queries with drawings and downloads. No query depends on an earlier one."""

import io
import os
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast

from fst_pipe.engine.bundle import Bundle, shipped_languages
from fst_pipe.engine.language_codes import AUTO, is_mixed, split_regions
from fst_pipe.engine.options import NOISES, Options
from fst_pipe.engine.pipeline import Pipeline, converter_of, load_pipeline
from fst_pipe.engine.support import supported
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.files import unpacked_name
from fst_pipe.formats import FORMATS, READABLE, read_lattices, writer_for
from fst_pipe.formats.drawing.section import LEGEND, section, section_body
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import Entry
from fst_pipe.lattice import Lattice
from fst_pipe.memo import Memo
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.tools.viewer.documents import Render, entries_of, source_for
from fst_pipe.tools.viewer.query import Query

_FAR_INDEX = ".index.jsonl"
# What a file's name says that it is. Kaldi uses `.txt` for both lattices and tables.
_MAIN_FILE, _EITHER, _SIDE_FILE = range(3)


class Viewer:
    """Converts what the page sends.

    `options` set the controls' first state, and stay in force where the page has no control.
    """

    def __init__(self, lang: str, bundle: Path | None, options: Options) -> None:
        self._lang = Bundle(bundle).lang if bundle and not split_regions(lang)[1] else lang
        self._bundle = bundle
        self._options = options
        self._pipelines = Memo(self._load, capacity=4)
        self._supported = Memo(self._supported_options, capacity=64)
        # A bad option must stop the command, not wait for the page.
        self._pipelines[self._lang, replace(options, tag=options.tag or options.chunk)]

    def settings(self) -> dict[str, Any]:
        """The choices that the page offers, and the first state of its controls."""
        languages = [] if self._bundle else [*shipped_languages(), AUTO]
        return {
            "languages": list(dict.fromkeys([*languages, self._lang])),
            "lang": self._lang,
            "noises": NOISES,
            "noise": self._options.noise,
            "context": self._options.context,
            "tag": self._options.tag or self._options.chunk,
            "chunk": self._options.chunk,
            "likely_compounds": self._options.compounds == "likely",
            "formats": {name: described.summary for name, described in FORMATS.items()},
            "sources": [*SOURCES, *READABLE],
            "legend": LEGEND,
        }

    def drawings(self, query: Query) -> dict[str, Any]:
        """The HTML of the first sentences, whether there are more, and a note for the user."""

        def draw(lattice: Lattice) -> str:
            return section_body(lattice, query.nbest, query.width)

        with self._entries(query, "html", draw) as entries:
            found = (section(name, body) for name, body in entries if name is not None)
            sections = list(islice(found, query.sentences + 1))
        more = len(sections) > query.sentences
        _, note = self._supported[query.lang or self._lang, self._options_of(query)]
        return {"html": "".join(sections[: query.sentences]), "more": more, "note": note}

    def download(self, query: Query) -> tuple[str, bytes]:
        """A file's name and content: a zip archive, if the format has side files."""
        writer = writer_for(query.format, FormatOptions(explain=True, nbest=query.nbest))
        extension = next(iter(FORMATS[query.format].extensions), f".{query.format}.txt")
        with (
            _scratch_folder() as folder,
            self._entries(query, query.format, writer.render) as entries,
        ):
            output = folder / f"lattices{extension}"
            writer.write(entries, output)
            written = sorted(folder.iterdir())
            if written == [output]:
                return output.name, output.read_bytes()
            packed = io.BytesIO()
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
                for path in written:
                    archive.write(path, path.name)
            return f"lattices.{query.format}.zip", packed.getvalue()

    @contextmanager
    def _entries(self, query: Query, format: str, render: Render) -> Iterator[Iterator[Entry]]:
        """The query's rendered lattices. Its files last on disk as long as the context."""

        def render_pruned(lattice: Lattice) -> str:
            return render(lattice.pruned(query.threshold))

        with _scratch_folder() as folder:
            for name, content in query.decoded_files().items():
                (folder / name).write_bytes(content)
            yield self._read(query, sorted(folder.iterdir()), format, render_pruned)

    def _read(
        self, query: Query, files: list[Path], format: str, render: Render
    ) -> Iterator[Entry]:
        lang = query.lang or self._lang
        options, _ = self._supported[lang, self._options_of(query)]
        key = lang, options  # The pipeline is loaded only if it is needed.
        pieces: Iterator[Lattice | str]
        if files:
            path, table = _file_and_table(files)
            if (source := source_for(path, query)) in SOURCES:
                return entries_of(path, query, self._pipelines[key], format, render)
            lattices = read_lattices(path, source, from_symbols=table)
            analyses = query.analyse or query.tag or query.chunk
            pieces = map(self._pipelines[key].analyse, lattices) if analyses else lattices
        else:
            converter = converter_of(self._pipelines[key])
            pieces = converter.pieces([each] for each in converter.passages([query.text]))
        return ((None, p) if isinstance(p, str) else (p.id, render(p)) for p in pieces)

    def _options_of(self, query: Query) -> Options:
        return replace(
            self._options,
            noise=cast(Any, query.noise or self._options.noise),
            context=query.context,
            tag=query.tag or query.chunk,
            chunk=query.chunk,
            compounds="likely" if query.likely_compounds else "parts",
        )

    def _supported_options(self, key: tuple[str, Options]) -> tuple[Options, str]:
        """The options that a language supports, and a note on those left out."""
        lang, options = key
        if is_mixed(lang):
            return options, ""
        bundle = Bundle(self._bundle) if self._bundle else Bundle.shipped(split_regions(lang)[0])
        own, lacking = supported(bundle, options)
        if not lacking:
            return options, ""
        return own, f"{bundle.manifest['name']} has no {' and no '.join(lacking)} here."

    def _load(self, key: tuple[str, Options]) -> Pipeline:
        lang, options = key
        return load_pipeline(lang, self._bundle, options)


def _file_and_table(files: list[Path]) -> tuple[Path, Path | None]:
    """Of the files that were opened together, the main one and its symbol table, if any."""
    path, *others = sorted(files, key=_file_rank)
    tables = [other for other in others if not other.name.endswith(_FAR_INDEX)]
    if len(tables) > 1 or _MAIN_FILE in map(_file_rank, tables):
        raise UsageError("open one file, or a lattice file with its table (.syms or words.txt).")
    return path, next(iter(tables), None)


def _file_rank(path: Path) -> int:
    name = unpacked_name(path).name
    if name.endswith((".syms", "words.txt", _FAR_INDEX)):
        return _SIDE_FILE
    return _EITHER if name.endswith(".txt") else _MAIN_FILE


@contextmanager
def _scratch_folder() -> Iterator[Path]:
    """A temporary folder. Its path is taken out of errors: the user knows only file names."""
    with TemporaryDirectory(prefix="fst-pipe-") as folder:
        try:
            yield Path(folder)
        except FstPipeError as error:
            raise FstPipeError(str(error).replace(folder + os.sep, "")) from error
