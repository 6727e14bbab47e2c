"""The flags that choose the formats and the output, and set their options."""

import argparse
import os
import shutil
import sys
from dataclasses import fields
from pathlib import Path

from fst_pipe.errors import UsageError
from fst_pipe.formats import FORMATS, READABLE, format_of
from fst_pipe.formats.options import ARC_TYPES, PLF_SCORES, FormatOptions

_LABELLED = "far", "att", "kaldi", "kaldi-lattice"
# The writers, then the readers, that each option affects. Elsewhere it is a mistake.
_APPLIES_TO = {
    "symbols": (_LABELLED, _LABELLED),
    "from_symbols": ((), _LABELLED),
    "arc_type": (("far",), ()),
    "determinize": (("far",), ()),
    "nbest": (("nbest",), ()),
    "plf_scores": (("plf",), ("plf",)),
    "acoustic_scale": ((), ("slf", "kaldi-lattice")),
}


def add_format_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("-o", "--output", type=Path, metavar="PATH", help="default: standard output")
    add("--format", choices=FORMATS, metavar="F", help="see below (default: by -o's extension)")
    add("--explain", action="store_true", help="show the rule behind each arc")
    add("--nbest", type=int, metavar="N", help="how many readings `nbest` lists (default: 5)")
    add("--symbols", type=Path, metavar="FILE", help="label words as a decoder's words.txt does")
    add("--arc-type", choices=ARC_TYPES, help="the semiring of a FAR (default: standard)")
    add("--determinize", action="store_true", help="determinise and minimise a FAR's FSTs")
    add("--plf-scores", choices=PLF_SCORES, help="what the numbers in PLF are (default: log)")

    add = parser.add_argument_group("lattices as input").add_argument
    sources = ["text", *READABLE]
    add("--from", dest="source", choices=sources, metavar="F", help="see below (default: text)")
    add("--no-analysis", dest="analysis", action="store_false", help="only convert the format")
    add("--from-symbols", type=Path, metavar="FILE", help="default: the table beside the input")
    add("--acoustic-scale", type=float, metavar="X", help="the weight of the acoustic scores")

    rows = (f"  {name:14}{'*' * f.readable:2}{f.summary}" for name, f in FORMATS.items())
    parser.epilog = "\n".join(["formats (* also for --from):", *rows, "", parser.epilog or ""])


def output_from(arguments: argparse.Namespace) -> tuple[str, Path | None]:
    """The format to write, and the file; None is standard output."""
    path = None if arguments.output == Path("-") else arguments.output
    name = arguments.format or format_of(path) or ("nbest" if arguments.nbest else None)
    if not name and path and path.suffix not in ("", ".txt"):
        raise UsageError(f"the extension of {path} names no one format. Choose with --format.")
    return name or "text", path


def format_options_from(arguments: argparse.Namespace) -> FormatOptions:
    name, path = output_from(arguments)
    flags = {field.name: getattr(arguments, field.name, None) for field in fields(FormatOptions)}
    given = {key: value for key, value in flags.items() if value is not None and value is not False}
    for key, (writers, readers) in _APPLIES_TO.items():
        if key in given and name not in writers and arguments.source not in readers:
            uses = [f"--format {f}" for f in writers] + [f"--from {f}" for f in readers]
            raise UsageError(f"--{key.replace('_', '-')} is only for {', '.join(uses)}.")
    if path is None and sys.stdout.isatty():
        given["width"] = shutil.get_terminal_size().columns
        given["colour"] = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return FormatOptions(**given)
