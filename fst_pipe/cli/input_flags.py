"""The flags of every subcommand that reads text files."""

import argparse
import logging
from collections.abc import Mapping, Sequence
from pathlib import Path

from fst_pipe.cli.argument_types import name_list, typed_text
from fst_pipe.errors import UsageError
from fst_pipe.reading.documents.sources import SOURCES, source_named_by
from fst_pipe.reading.encodings import codec_named
from fst_pipe.reading.inputs import expand
from fst_pipe.tools.jobs.conversion import Conversion, Input, inputs_of


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    """Add the files to read, and `--encoding`."""
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="the files or folders to read; gzip, bzip2, xz and zstd are unpacked "
        "(default: standard input)",
    )
    add_encoding_flag(parser)


def add_encoding_flag(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--encoding",
        type=codec_named,
        metavar="NAME",
        help="the input's encoding, such as utf-8, latin-9 or mac-roman (default: detect it)",
    )


def add_file_list_flags(parser: argparse._ActionsContainer, meanings: Mapping[str, str]) -> None:
    """Add a flag for each name. It takes one file or more, and may be repeated."""
    for name, meaning in meanings.items():
        parser.add_argument(
            f"--{name}",
            dest=name,
            type=Path,
            nargs="+",
            action="extend",
            default=[],
            metavar="FILE",
            help=f"{meaning} (default: none)",
        )


def add_source_flags(parser: argparse._ActionsContainer, lattices: Sequence[str] = ()) -> None:
    """Add `--from` and the options of its readers. It also accepts the formats in `lattices`."""
    add = parser.add_argument
    or_lattices = ", or a lattice format marked * below" if lattices else ""
    add(
        "--from",
        dest="source",
        choices=[*SOURCES, *lattices],
        metavar="FORMAT",
        help=f"read the input as {', '.join(SOURCES)}{or_lattices} "
        "(default: the kind of document that its extension names, or else text)",
    )
    add(
        "--field",
        type=typed_text,
        metavar="NAME",
        help="the JSON field or the column that holds the text, or that column's number "
        "(default: text)",
    )
    add(
        "--id-field",
        type=typed_text,
        metavar="NAME",
        help="the column or JSON field that holds each record's id (default: id, if there is one)",
    )
    add(
        "--select",
        type=name_list,
        metavar="NAMES",
        help="the XML elements to read, such as p,title (required with --from xml)",
    )


def files_from(arguments: argparse.Namespace) -> list[Path | None]:
    """The files to read. Spark leaves notes among Parquet files, with names such as `_SUCCESS`."""
    return expand(arguments.files, (".", "_") if arguments.source == "parquet" else (".",))


def source_flags_in(arguments: argparse.Namespace) -> list[str]:
    """Which of the flags that choose a file's texts were given."""
    given = {"--field": arguments.field or arguments.id_field, "--select": arguments.select}
    return [flag for flag, value in given.items() if value]


def inputs_from(files: Sequence[Path | None], arguments: argparse.Namespace) -> list[Input]:
    """The files with their names and sources. A flag that suits none of them is an error."""
    flags = source_flags_in(arguments)
    inputs = inputs_of(files, guess=not arguments.source, flags=flags)
    sources = {each.guessed_source or arguments.source for each in inputs}
    for flag in flags:
        if sources.isdisjoint(suited := [name for name in SOURCES if SOURCES[name].flag == flag]):
            typed = "--id-field" if flag == "--field" and not arguments.field else flag
            raise UsageError(f"{typed} is only for --from {', '.join(suited)}.")
    if arguments.source == "xml" and not arguments.select:
        raise UsageError("--from xml needs the elements to read, such as --select p,title.")
    return inputs


def copying_from(arguments: argparse.Namespace) -> Conversion:
    """How to read the files of a reviewed table."""
    source, field = arguments.source or "text", arguments.field or "text"
    return Conversion.copying(source, field, arguments.select or (), arguments.encoding)


def remedy_for(each: Input) -> str:
    """What to give for an input that lacks its flag."""
    return (
        f"To read only its texts, give --from {source_named_by(each.path)} {each.missing_flag} "
        "NAME; to read all of it as prose, --from text."
    )


def warn_of_missing_flags(inputs: Sequence[Input], outcome: str = "read as plain text") -> None:
    for each in inputs:
        if each.missing_flag:
            logging.getLogger("fst_pipe").warning(
                "%s: %s. %s", each.path, outcome, remedy_for(each)
            )
