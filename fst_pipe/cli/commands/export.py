"""Write a bundle's grammars as named FSTs, for OpenFst, pynini or Thrax.

The output is an OpenFst archive (FAR), with two side files named after it.

examples:
  fst-pipe export --lang fr -o fr.far       also writes fr.far.syms and fr.far.txt
  fst-pipe export --bundle medical -o medical.far
"""

import argparse
from pathlib import Path

from fst_pipe.cli.argument_types import output_file
from fst_pipe.cli.builders import builder
from fst_pipe.cli.flags import add_bundle_flags, bundle_from
from fst_pipe.errors import UsageError
from fst_pipe.files import check_side_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_bundle_flags(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=output_file,
        required=True,
        metavar="PATH",
        help="the archive to write (required)",
    )


def run(arguments: argparse.Namespace) -> None:
    output: Path = arguments.output
    if output == Path("-") or (output.exists() and not output.is_file()):
        raise UsageError(f"{output}: an archive needs a file of its own, such as -o fr.far.")
    if not output.parent.is_dir():
        raise UsageError(f"{output.parent}: no such folder. Create it first.")
    for extension in ".syms", ".txt":
        check_side_file(output.with_name(output.name + extension), output)
    builder("export.archive").export(bundle_from(arguments), output)
