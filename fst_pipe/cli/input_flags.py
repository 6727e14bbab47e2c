"""The flags of every subcommand that reads text files."""

import argparse
from pathlib import Path

from fst_pipe.reading.encodings import codec_named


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
