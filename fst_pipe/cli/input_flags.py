"""The flags of every subcommand that reads text files."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from fst_pipe.cli.argument_types import name_list, typed_text
from fst_pipe.errors import UsageError
from fst_pipe.reading.documents.sources import SOURCES
from fst_pipe.reading.encodings import codec_named
from fst_pipe.tools.jobs.conversion import Input, inputs_of


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    """Add the files to read, and `--encoding`."""
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="the files or folders to read; gzip, bzip2 and xz are unpacked "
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
        help="the column or JSON field that holds the text (default: text)",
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


def inputs_from(files: Sequence[Path | None], arguments: argparse.Namespace) -> list[Input]:
    """The files with their names and sources. A flag that suits none of them is an error."""
    field_flag = "--field" if arguments.field else "--id-field" if arguments.id_field else ""
    inputs = inputs_of(files, guess=not arguments.source, field_is_named=bool(field_flag))
    sources = {each.guessed_source or arguments.source for each in inputs}
    with_fields = [name for name, source in SOURCES.items() if source.has_fields]
    if field_flag and sources.isdisjoint(with_fields):
        raise UsageError(f"{field_flag} is only for --from {', '.join(with_fields)}.")
    if arguments.source == "xml" and not arguments.select:
        raise UsageError("--from xml needs the elements to read, such as --select p,title.")
    if arguments.select and arguments.source != "xml":
        raise UsageError("--select is only for --from xml.")
    return inputs
