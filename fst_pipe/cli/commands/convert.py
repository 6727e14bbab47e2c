"""Turn text into one weighted word lattice per sentence.

examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt -o novel.jsonl
"""

import argparse
from pathlib import Path

from fst_pipe.cli.flags import add_pipeline_flags, pipeline_from
from fst_pipe.formats import FORMATS, FormatOptions, format_of, writer_for
from fst_pipe.text.inputs import read_blocks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default: stdin")
    parser.add_argument("--format", choices=FORMATS)
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="default: stdout")
    parser.add_argument("--explain", action="store_true", help="show the rule behind each arc")
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    pipeline = pipeline_from(arguments)
    name = arguments.format or format_of(arguments.output) or "text"
    writer = writer_for(name, FormatOptions(explain=arguments.explain))
    pieces = (
        piece
        for path in arguments.files or [None]
        for piece in pipeline.pieces(read_blocks(path), path.stem if path else "stdin")
    )
    writer.write(writer.entries(pieces), arguments.output)
