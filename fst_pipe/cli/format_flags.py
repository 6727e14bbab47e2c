"""The flags that choose the formats and the output, and set their options."""

import argparse
import os
import shutil
import sys
from dataclasses import fields
from pathlib import Path

from fst_pipe.cli.input_flags import add_source_flags, name_list
from fst_pipe.cli.outputs import FileOrFolder
from fst_pipe.errors import UsageError
from fst_pipe.formats import FORMATS, READABLE, format_of
from fst_pipe.formats.options import ARC_TYPES, PLF_SCORES, FormatOptions

_LABELLED = "far", "att", "kaldi", "kaldi-lattice"
_DECODERS = *_LABELLED, "slf", "plf"
_SCORED = "ctm", "trn", "confusion"
# The writers, then the readers, that each option affects. Elsewhere it is a mistake.
_APPLIES_TO = {
    "symbols": (_LABELLED, _LABELLED),
    "unknown_word": (_LABELLED, ()),
    "keep_ids": (("far", "att", "slf", "dot", "svg", "confusion"), _DECODERS),
    "from_symbols": ((), _LABELLED),
    "arc_type": (("far",), ()),
    "determinize": (("far",), ()),
    "nbest": (("nbest", "html"), ()),
    "plf_scores": (("plf",), ("plf",)),
    "from_plf_scores": ((), ("plf",)),
    "max_jump": (("plf",), ()),
    "acoustic_scale": (("slf", "kaldi-lattice"), ("slf", "kaldi-lattice")),
    "frame_shift": ((), ("kaldi-lattice",)),
    "silence_words": ((), _DECODERS),
    "keep_silence": ((), _DECODERS),
    "posteriors": (("jsonl", "slf"), ()),
    "posterior_scale": (("jsonl", "slf", *_SCORED), ()),
    "consensus": (("ctm", "trn"), ()),
}


def add_format_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("-o", "--output", action=FileOrFolder, metavar="PATH", help="default: standard output")
    parser.set_defaults(to_folder=False)
    add(
        "-f",
        "--format",
        choices=FORMATS,
        metavar="F",
        help="see below (default: by -o's extension)",
    )
    add("--explain", action="store_true", help="show the rule behind each arc")
    add("--nbest", type=int, metavar="N", help="how many readings `nbest` lists (default: 5)")
    add("--symbols", type=Path, metavar="FILE", help="label words as a decoder's words.txt does")
    add("--unknown-word", metavar="WORD", help="stands for what --symbols lacks (default: <unk>)")
    add("--keep-ids", action="store_true", help="ids, not ranks, as a FAR's keys and files' names")
    add("--arc-type", choices=ARC_TYPES, help="the semiring of a FAR (default: standard)")
    add("--determinize", action="store_true", help="determinise and minimise a FAR's FSTs")
    add("--plf-scores", choices=PLF_SCORES, help="what the numbers in PLF are (default: log)")
    add("--max-jump", type=int, metavar="N", help="the longest arc in PLF (default: 20 for Moses)")
    add("--posteriors", action="store_true", help="give each arc's probability")
    add("--posterior-scale", type=float, metavar="X", help="scales costs, for probabilities")
    add("--consensus", action="store_true", help="the likeliest words, not the likeliest path")

    inputs = parser.add_argument_group("documents and lattices as input")
    add_source_flags(inputs, READABLE)
    add = inputs.add_argument
    add("--no-analysis", dest="analysis", action="store_false", help="only convert the format")
    add("--from-symbols", type=Path, metavar="FILE", help="default: the table beside the input")
    add("--acoustic-scale", type=float, metavar="X", help="the weight of the acoustic scores")
    add("--frame-shift", type=float, metavar="SECONDS", help="a Kaldi frame (default: 0.01)")
    add("--from-plf-scores", choices=PLF_SCORES, help="what the input's numbers are")
    add(
        "--silence-words",
        type=name_list,
        metavar="WORDS",
        help="more words to leave out, as <sil> is",
    )
    add("--keep-silence", action="store_true", help="keep <s>, </s>, <sil> and the like as words")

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
        is_given = getattr(arguments, key) is not None and getattr(arguments, key) is not False
        if is_given and name not in writers and arguments.source not in readers:
            uses = [f"--format {f}" for f in writers] + [f"--from {f}" for f in readers]
            raise UsageError(f"--{key.replace('_', '-')} is only for {', '.join(uses)}.")
    given["from_decoder"] = arguments.source in _DECODERS
    # A worker on another machine does not start in this folder.
    if arguments.scheduler:
        given |= {key: value.absolute() for key, value in given.items() if isinstance(value, Path)}
    if path is None and sys.stdout.isatty():
        given["width"] = shutil.get_terminal_size().columns
        given["colour"] = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return FormatOptions(**given)
