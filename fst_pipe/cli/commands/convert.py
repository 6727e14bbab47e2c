"""Turn text into one weighted word lattice per sentence.

examples:
  echo "Il veut du pain." | fst-pipe convert
  fst-pipe convert novel.txt --format jsonl
"""

import argparse
import importlib
import sys
from pathlib import Path

from fst_pipe.cli.flags import add_pipeline_flags, pipeline_from
from fst_pipe.formats import WRITERS
from fst_pipe.text.inputs import read_blocks


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default: stdin")
    parser.add_argument("--format", choices=WRITERS, default="text")
    parser.add_argument("--explain", action="store_true", help="show the rule behind each arc")
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    pipeline = pipeline_from(arguments)
    render = importlib.import_module(f"fst_pipe.formats.{arguments.format}").render
    for path in arguments.files or [None]:
        for lattice in pipeline.stream(read_blocks(path), path.stem if path else "stdin"):
            sys.stdout.write(render(lattice, arguments.explain))
