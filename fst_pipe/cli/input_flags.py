"""The flags of every subcommand that reads text files."""

import argparse
import os
from collections.abc import Sequence
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.reading.encodings import codec_named
from fst_pipe.tools.jobs.conversion import Input, inputs_of


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    """`files`, for `expand`, and `encoding`, for `read_blocks`."""
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="files or folders; gzip, bzip2 and xz are unpacked (default: standard input)",
    )
    add_encoding_flag(parser)


def add_encoding_flag(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--encoding",
        type=codec_named,
        metavar="NAME",
        help="the input's encoding, such as utf-8, latin-9 or mac-roman (default: detect it)",
    )


def add_source_flags(parser: argparse._ActionsContainer, lattices: Sequence[str] = ()) -> None:
    """`--from`, which may also name the formats of `lattices`, and the options of its readers."""
    add = parser.add_argument
    add(
        "--from",
        dest="source",
        choices=[*SOURCES, *lattices],
        metavar="F",
        help=f"{', '.join(SOURCES)}{', or a format below' * bool(lattices)} "
        "(default: a document by its extension, or else text)",
    )
    add(
        "--field",
        type=typed_text,
        metavar="NAME",
        help="the text of a row or a JSON object (default: text)",
    )
    add(
        "--id-field",
        type=typed_text,
        metavar="NAME",
        help="the id of a row or a JSON object (default: id)",
    )
    add(
        "--select",
        type=name_list,
        metavar="NAMES",
        help="the XML elements to read, such as p,title",
    )


def inputs_from(files: Sequence[Path | None], arguments: argparse.Namespace) -> list[Input]:
    """The files with their names and sources. A flag that none of them takes is a mistake."""
    field_flag = "--field" if arguments.field else "--id-field" if arguments.id_field else ""
    inputs = inputs_of(files, guess=not arguments.source, field_is_named=bool(field_flag))
    with_fields = [name for name, source in SOURCES.items() if source.has_fields]
    if field_flag and all(
        (e.guessed_source or arguments.source) not in with_fields for e in inputs
    ):
        raise UsageError(f"{field_flag} is only for --from {', '.join(with_fields)}.")
    if arguments.source == "xml" and not arguments.select:
        raise UsageError("--from xml needs the elements to read, such as --select p,title.")
    if arguments.select and arguments.source != "xml":
        raise UsageError("--select is only for --from xml.")
    return inputs


def typed_text(argument: str) -> str:
    """The type of an argument that is text, whose bytes the locale may have failed to decode."""
    if not any("\udc80" <= char <= "\udcff" for char in argument):
        return argument
    try:
        return os.fsencode(argument).decode()
    except UnicodeDecodeError:
        return os.fsencode(argument).decode("cp1252", "replace")


def name_list(listed: str) -> tuple[str, ...]:
    return tuple(sorted(set(typed_text(listed).replace(",", " ").split())))
