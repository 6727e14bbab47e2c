"""Lattice formats: one small module each, imported when first used.

A module has a subclass of `Writer` named `FormatWriter`, and `read` if the format can be read.
They depend on `Lattice` alone.
"""

import importlib
from collections.abc import Iterable, Iterator
from enum import StrEnum
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import IO, Any, NamedTuple

from fst_pipe.errors import UsageError, WrongTypeError
from fst_pipe.files import in_place_of_standard_output, unpacked_name
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.writer import BaseWriter
from fst_pipe.lattice import Lattice


class Purpose(StrEnum):
    """What a format is for. The viewer lists its downloads under these headings, in this order."""

    TEXT = "Text and tables"
    PEOPLE = "Lattices to look at"
    PARSERS = "For parsers and other programs"
    DECODERS = "For decoders"
    SCORING = "For scoring a recogniser"


class Format(NamedTuple):
    """What is known of a format without importing its module."""

    summary: str
    extensions: tuple[str, ...] = ()  # Only those that name no other format.
    readable: bool = False
    side_files: tuple[str, ...] = ()  # What is written beside an output, after the same stem.
    purpose: Purpose = Purpose.PARSERS


FORMATS = {
    "text": Format("for people: the best reading and its rivals", purpose=Purpose.PEOPLE),
    "jsonl": Format("JSON Lines, with every field", (".jsonl", ".ndjson"), readable=True),
    "parquet": Format("a table of sentences, with a fixed schema", (".parquet",)),
    "far": Format(
        "OpenFst archive, with symbols and an index",
        (".far",),
        readable=True,
        side_files=(".syms", ".index.jsonl"),
        purpose=Purpose.DECODERS,
    ),
    "att": Format(
        "OpenFst text", (".att",), readable=True, side_files=(".syms",), purpose=Purpose.DECODERS
    ),
    "kaldi": Format(
        "Kaldi archive of FSTs", readable=True, side_files=(".words.txt",), purpose=Purpose.DECODERS
    ),
    "kaldi-lattice": Format(
        "Kaldi archive of lattices",
        readable=True,
        side_files=(".words.txt",),
        purpose=Purpose.DECODERS,
    ),
    "slf": Format(
        "HTK Standard Lattice Format", (".slf",), readable=True, purpose=Purpose.DECODERS
    ),
    "plf": Format(
        "Python Lattice Format, for Moses and cdec",
        (".plf",),
        readable=True,
        purpose=Purpose.DECODERS,
    ),
    "macaon": Format("MACAON's XML, in four levels", (".macaon",), readable=True),
    "udag": Format("SxPipe's list of transitions", (".udag",), readable=True),
    "dag": Format("SxPipe's bracketed expression", (".dag",)),
    "sxpipe": Format("the SxPipe paper's {token} form notation", (".sxpipe",)),
    "conllu": Format("the best path as UD tokens and words", (".conllu",)),
    "conllul": Format("CoNLL-UL: the lattice in columns", (".conllul",)),
    "dot": Format("Graphviz", (".dot", ".gv"), purpose=Purpose.PEOPLE),
    "svg": Format("a picture of the lattices", (".svg",), purpose=Purpose.PEOPLE),
    "html": Format("the viewer's drawings, as one page", (".html", ".htm"), purpose=Purpose.PEOPLE),
    "nbest": Format("the cheapest readings, one a line", (".nbest",)),
    "entities": Format(
        "a table of the best path's entities and their values", purpose=Purpose.TEXT
    ),
    "ctm": Format(
        "the best words, with times and confidences, for sclite", (".ctm",), purpose=Purpose.SCORING
    ),
    "trn": Format("the best words and the id, for sclite", (".trn",), purpose=Purpose.SCORING),
    "confusion": Format(
        "confusion networks, as SRILM's word meshes", (".cn", ".mesh"), purpose=Purpose.SCORING
    ),
    "corrected": Format(
        "the input, with the best path's corrections applied", purpose=Purpose.TEXT
    ),
    "spoken": Format(
        "the input, with its figures and signs as they are said", purpose=Purpose.TEXT
    ),
    "written": Format("a transcript, with its numbers in figures", purpose=Purpose.TEXT),
    "edits": Format("a table of those corrections, to review and `apply`", purpose=Purpose.TEXT),
}
# These are written as `corrected` is, from lattices that have those forms.
REWORDED = "spoken", "written"
READABLE = [name for name, described in FORMATS.items() if described.readable]


def format_of(path: Path | None) -> str | None:
    """The format that a file's extension names, compression aside."""
    extension = unpacked_name(path).suffix.lower() if path else ""
    return next((name for name in FORMATS if extension in FORMATS[name].extensions), None)


def writer_for(name: str, options: FormatOptions) -> BaseWriter[Any]:
    """The writer of the format that has this name."""
    if name == "jsonl" and options.posteriors:
        from fst_pipe.formats.jsonl_posteriors import FormatWriter

        return FormatWriter(options)
    writer: BaseWriter[Any] = _module(
        "corrected" if name in REWORDED else name, FORMATS
    ).FormatWriter(options)
    return writer


def read_lattices(
    path: str | PathLike[str] | None, format: str | None = None, **options: Any
) -> Iterator[Lattice]:
    """Return an iterator over the lattices of a file, which is read as they are asked for.

    Args:
        path: The file, which may be compressed. None is standard input.
        format: `"jsonl"`, `"far"`, `"att"`, `"kaldi"`, `"kaldi-lattice"`, `"slf"`, `"plf"`,
            `"macaon"` or `"udag"`. By default the file's extension tells.
        **options: The keywords below.

    Keyword Args:
        encoding (str): The encoding of a text file.
        from_symbols (str | PathLike): The table that gives the word for each number in `far`,
            `att` and Kaldi's formats. By default it is looked for beside the file.
        acoustic_scale (float): What the acoustic scores of `slf` and `kaldi-lattice` are
            multiplied by.
        frame_shift (float): The seconds that a frame of `kaldi-lattice` lasts; 0.01 by default.
        from_plf_scores (str): What the scores of `plf` are: `"log"` or `"probability"`.
        silence_words (Sequence[str]): More words to leave out as silence, such as `["[noise]"]`.
        keep_silence (bool): Keep `<s>`, `</s>`, `<sil>` and the like as words.
        keep_ids (bool): If the file gives no ids, name its first lattice after the file alone,
            without `-1`.

    Raises:
        FstPipeError: The format is unknown or cannot be read. The iterator raises it too, for a
            lattice that is malformed, cyclic or too large.
    """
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
    """Write lattices to a file, one after another.

    Some formats also write a table of words beside the file, such as `out.syms` for `out.far`.

    Args:
        lattices: Any iterable of lattices.
        path: A path, an open text or binary file, or None for standard output. A file at a path
            appears only once it is whole, and an open file is left open. A text format is
            compressed if the path ends in `.gz`, `.bz2`, `.xz` or `.zst`.
        format: Any format of `fst-pipe convert`, such as `"jsonl"`, `"conllu"`, `"far"` or
            `"svg"`. By default the file's extension tells; if it does not, the format is `"text"`.
            `"spoken"` and `"written"` take the lattices of a pipeline that has that option.
        **options: The keywords below. A format ignores those that do not concern it.

    Keyword Args:
        explain (bool): Write the rule that made each arc.
        nbest (int): How many readings `nbest` and `html` list; 5 by default.
        symbols (str | PathLike): A decoder's table of words, whose numbers `far`, `att` and
            Kaldi's formats then use.
        unknown_word (str): The word of `symbols` that stands for those it lacks; `<unk>` by
            default.
        keep_ids (bool): Use the lattices' ids, not their ranks, as an archive's keys and as the
            names of a folder's files.
        arc_type (str): The type of the weights in `far`: `"standard"` or `"log"`.
        determinize (bool): Determinise and minimise each FST of `far`.
        plf_scores (str): What the scores of `plf` are: `"log"` for cdec, or `"probability"` for
            Moses.
        max_jump (int): The most states that an arc of `plf` may jump; 0 for no limit. It is 20 by
            default for Moses.
        acoustic_scale (float): What the acoustic costs are divided by in `slf` and
            `kaldi-lattice`.
        posteriors (bool): Write each arc's probability in `jsonl`, `parquet` and `slf`.
        posterior_scale (float): What costs are multiplied by when probabilities are computed.
        consensus (bool): In `ctm` and `trn`, write the likeliest word of each place, not the
            likeliest path.
        group (bool): In `edits`, write one row for all the equal changes, with their count.

    Raises:
        FstPipeError: The format is unknown, an option has a bad value, or the format cannot hold
            a lattice.
    """
    if isinstance(lattices, Lattice):
        raise WrongTypeError("write_lattices takes a list of lattices. For one, give [lattice].")
    if not (path is None or isinstance(path, str | PathLike) or hasattr(path, "write")):
        raise WrongTypeError(f"give a path or an open file to write to, not {type(path).__name__}.")
    name = path if isinstance(path, str | PathLike) else getattr(path, "name", None)
    named = Path(name) if isinstance(name, str | PathLike) else None
    format = format or format_of(named) or "text"
    writer = writer_for(format, FormatOptions(**options))
    if format in REWORDED:
        from fst_pipe.formats.corrected import with_forms

        lattices = with_forms(lattices, format)
    entries = writer.entries(
        _with_gaps(lattices) if format in ("corrected", *REWORDED) else lattices
    )
    if path is None or isinstance(path, str | PathLike):
        writer.write(entries, named)
    else:
        with in_place_of_standard_output(path):
            writer.write(entries, None)


def _with_gaps(lattices: Iterable[Lattice]) -> Iterator[Lattice | str]:
    """Put each lattice's `gap` before it, if it directly follows the last one in the input."""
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
