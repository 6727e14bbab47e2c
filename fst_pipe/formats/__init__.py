"""Lattice formats: one small module each, imported when first used.

A module has a subclass of `Writer` named `FormatWriter`, and `read` if the format can be read.
They depend on `Lattice` alone.
"""

import importlib
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import IO, Any, NamedTuple

from fst_pipe.errors import UsageError, WrongTypeError
from fst_pipe.files import in_place_of_standard_output, unpacked_name
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import BaseWriter
from fst_pipe.lattice import Lattice


class Format(NamedTuple):
    summary: str
    extensions: tuple[str, ...] = ()  # Only those that name no other format.
    readable: bool = False
    side_files: tuple[str, ...] = ()  # What is written beside an output, after the same stem.


FORMATS = {
    "text": Format("for people: the best reading and its rivals"),
    "jsonl": Format("JSON Lines, with every field", (".jsonl", ".ndjson"), readable=True),
    "far": Format(
        "OpenFst archive, with symbols and an index",
        (".far",),
        readable=True,
        side_files=(".syms", ".index.jsonl"),
    ),
    "att": Format("OpenFst text", (".att",), readable=True, side_files=(".syms",)),
    "kaldi": Format("Kaldi archive of FSTs", readable=True, side_files=(".words.txt",)),
    "kaldi-lattice": Format("Kaldi archive of lattices", readable=True, side_files=(".words.txt",)),
    "slf": Format("HTK Standard Lattice Format", (".slf",), readable=True),
    "plf": Format("Python Lattice Format, for Moses and cdec", (".plf",), readable=True),
    "macaon": Format("MACAON's XML, in four levels", (".macaon",), readable=True),
    "udag": Format("SxPipe's list of transitions", (".udag",), readable=True),
    "dag": Format("SxPipe's bracketed expression", (".dag",)),
    "sxpipe": Format("the SxPipe paper's {token} form notation", (".sxpipe",)),
    "conllu": Format("the best path as UD tokens and words", (".conllu",)),
    "conllul": Format("CoNLL-UL: the lattice in columns", (".conllul",)),
    "dot": Format("Graphviz", (".dot", ".gv")),
    "svg": Format("a picture of the lattices", (".svg",)),
    "html": Format("the viewer's drawings, as one page", (".html", ".htm")),
    "nbest": Format("the cheapest readings, one a line", (".nbest",)),
    "entities": Format("a table of the best path's entities and their values"),
    "ctm": Format("the best words, with times and confidences, for sclite", (".ctm",)),
    "trn": Format("the best words and the id, for sclite", (".trn",)),
    "confusion": Format("confusion networks, as SRILM's word meshes", (".cn", ".mesh")),
    "corrected": Format("the input, with the best path's corrections applied"),
    "edits": Format("a table of those corrections, with their places"),
}
READABLE = [name for name, described in FORMATS.items() if described.readable]


def format_of(path: Path | None) -> str | None:
    """The format that a file's extension names, compression aside."""
    extension = unpacked_name(path).suffix.lower() if path else ""
    return next((name for name in FORMATS if extension in FORMATS[name].extensions), None)


def writer_for(name: str, options: FormatOptions) -> BaseWriter[Any]:
    if name == "jsonl" and options.posteriors:
        from fst_pipe.formats.jsonl_posteriors import FormatWriter

        return FormatWriter(options)
    writer: BaseWriter[Any] = _module(name, FORMATS).FormatWriter(options)
    return writer


def read_lattices(
    path: str | PathLike[str] | None, format: str | None = None, **options: Any
) -> Iterator[Lattice]:
    """The lattices of a file, or of standard input. See docs/formats.md for the options."""
    file = None if path is None else Path(path)
    module = _module(format or format_of(file), READABLE)
    lattices: Iterator[Lattice] = module.read(file, FormatOptions(**options))
    return lattices


def write_lattices(
    lattices: Iterable[Lattice],
    path: str | PathLike[str] | IO[Any] | None,
    format: str | None = None,
    **options: Any,
) -> None:
    """Write to a path, whose file appears only once it is whole; or to an open file.

    None is standard output. The format is by default the one that the file's name says.
    """
    if isinstance(lattices, Lattice):
        raise WrongTypeError("write_lattices takes a list of lattices. For one, give [lattice].")
    if not (path is None or isinstance(path, str | PathLike) or hasattr(path, "write")):
        raise WrongTypeError(f"give a path or an open file to write to, not {type(path).__name__}.")
    name = path if isinstance(path, str | PathLike) else getattr(path, "name", None)
    named = Path(name) if isinstance(name, str | PathLike) else None
    format = format or format_of(named) or "text"
    writer = writer_for(format, FormatOptions(**options))
    entries = writer.entries(_with_gaps(lattices) if format == "corrected" else lattices)
    if path is None or isinstance(path, str | PathLike):
        writer.write(entries, named)
    else:
        with in_place_of_standard_output(path):
            writer.write(entries, None)


def _with_gaps(lattices: Iterable[Lattice]) -> Iterator[Lattice | str]:
    """With the input's own text before each sentence that follows the one before it there."""
    end = 0
    for lattice in lattices:
        if lattice.gap is not None and lattice.start - len(lattice.gap) == end:
            yield lattice.gap
        yield lattice
        end = lattice.end


def _module(name: str | None, choices: Iterable[str]) -> ModuleType:
    if name is None or name not in choices:
        problem = f"{name!r} is not a format for this" if name else "the format is not known"
        raise UsageError(f"{problem}. Choose from: {', '.join(choices)}.")
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}")
