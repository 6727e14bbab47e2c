"""The flags of `convert` that choose the input and output formats, and set their options."""

import argparse
import os
import shutil
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

from fst_pipe.cli.argument_types import name_list
from fst_pipe.cli.input_flags import add_source_flags
from fst_pipe.cli.outputs import FileOrFolder
from fst_pipe.errors import UsageError
from fst_pipe.formats import FORMATS, READABLE, format_of
from fst_pipe.formats.options import ARC_TYPES, PLF_SCORES, FormatOptions

_WITH_SYMBOLS = "far", "att", "kaldi", "kaldi-lattice"
_DECODERS = *_WITH_SYMBOLS, "slf", "plf"
_USING_POSTERIORS = "ctm", "trn", "confusion"
# The writers, then the readers, that each option affects. With any other, the option is an error.
_APPLIES_TO = {
    "symbols": (_WITH_SYMBOLS, _WITH_SYMBOLS),
    "unknown_word": (_WITH_SYMBOLS, ()),
    "keep_ids": (("far", "att", "slf", "dot", "svg", "confusion"), _DECODERS),
    "from_symbols": ((), _WITH_SYMBOLS),
    "arc_type": (("far",), ()),
    "determinize": (("far",), ()),
    "nbest": (("nbest", "html"), ()),
    "plf_scores": (("plf",), ()),
    "from_plf_scores": ((), ("plf",)),
    "max_jump": (("plf",), ()),
    "acoustic_scale": (("slf", "kaldi-lattice"), ("slf", "kaldi-lattice")),
    "frame_shift": ((), ("kaldi-lattice",)),
    "silence_words": ((), _DECODERS),
    "keep_silence": ((), _DECODERS),
    "posteriors": (("jsonl", "parquet", "slf"), ()),
    "posterior_scale": (("jsonl", "parquet", "slf", *_USING_POSTERIORS), ()),
    "consensus": (("ctm", "trn"), ()),
    "group": (("edits",), ()),
}


def add_format_flags(parser: argparse.ArgumentParser) -> None:
    _add_output_flags(parser.add_argument_group("output"))
    parser.set_defaults(to_folder=False)
    _add_decoder_flags(parser.add_argument_group("output for decoders"))
    add_source_flags(parser.add_argument_group("documents and records as input"), READABLE)
    _add_lattice_input_flags(parser.add_argument_group("lattices as input"))
    rows = (f"  {name:14}{'*' * f.readable:2}{f.summary}" for name, f in FORMATS.items())
    parser.epilog = "\n".join(["formats (* also for --from):", *rows, "", parser.epilog or ""])


def _add_output_flags(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add(
        "-o",
        "--output",
        action=FileOrFolder,
        metavar="PATH",
        help="the file to write, or a folder if PATH ends in a slash (default: standard output)",
    )
    add(
        "-f",
        "--format",
        choices=FORMATS,
        metavar="FORMAT",
        help="write one of the formats listed below "
        "(default: the one that the extension of -o names, or else text)",
    )
    add("--explain", action="store_true", help="show the rule that made each arc")
    add(
        "--nbest",
        type=int,
        metavar="N",
        help="list the N best readings, in nbest or html; alone, it implies --format nbest "
        f"(default: {FormatOptions.nbest})",
    )
    add(
        "--group",
        action="store_true",
        help="in edits, write one row for all the equal changes, with their count",
    )
    add(
        "--posteriors",
        action="store_true",
        help="add each arc's probability, in jsonl, parquet or slf",
    )
    add(
        "--posterior-scale",
        type=float,
        metavar="X",
        help="multiply costs by X before they become probabilities "
        f"(default: {FormatOptions.posterior_scale:g})",
    )
    add(
        "--consensus",
        action="store_true",
        help="in ctm or trn, write the likeliest word at each place instead of the best path",
    )


def _add_decoder_flags(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add(
        "--symbols",
        type=Path,
        metavar="FILE",
        help="number the words by this symbol table, such as a decoder's words.txt "
        "(default: number them as they come)",
    )
    add(
        "--unknown-word",
        metavar="WORD",
        help="the symbol to write for a word that --symbols lacks (default: <unk>)",
    )
    add(
        "--keep-ids",
        action="store_true",
        help="use the lattices' ids, not their ranks, as an archive's keys and as file names; "
        "name an input lattice that has no id after its file",
    )
    add(
        "--arc-type",
        choices=ARC_TYPES,
        help="the semiring of a FAR's FSTs; standard is tropical "
        f"(default: {FormatOptions.arc_type})",
    )
    add("--determinize", action="store_true", help="determinise and minimise each FST of a FAR")
    add(
        "--plf-scores",
        choices=PLF_SCORES,
        help="write PLF scores as logarithms, for cdec, or as probabilities, for Moses "
        "(default: log)",
    )
    add(
        "--max-jump",
        type=int,
        metavar="N",
        help="in PLF, drop alternatives until no arc jumps more than N states; 0 is no limit "
        "(default: 20 with --plf-scores probability, or else 0)",
    )


def _add_lattice_input_flags(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add(
        "--no-analysis",
        dest="analysis",
        action="store_false",
        help="only change the lattices' format: add no entities, compounds or agglutinates",
    )
    add(
        "--from-symbols",
        type=Path,
        metavar="FILE",
        help="the symbol table of the input's numeric labels (default: the one beside the input)",
    )
    add(
        "--acoustic-scale",
        type=float,
        metavar="X",
        help="the weight of the acoustic scores, in slf or kaldi-lattice "
        "(default: an SLF file's own, or else 1)",
    )
    add(
        "--frame-shift",
        type=float,
        metavar="SECONDS",
        help="the length of a frame, in kaldi-lattice (default: 0.01)",
    )
    add(
        "--from-plf-scores",
        choices=PLF_SCORES,
        help="read PLF scores as logarithms or as probabilities "
        "(default: probabilities if they lie between 0 and 1)",
    )
    add(
        "--silence-words",
        type=name_list,
        metavar="WORDS",
        help="drop these words too as silence, such as '[noise],[laughter]' "
        "(default: only <s>, </s>, <sil> and the like)",
    )
    add("--keep-silence", action="store_true", help="keep <s>, </s>, <sil> and the like as words")


def output_from(arguments: argparse.Namespace) -> tuple[str, Path | None]:
    """The format to write, and the file; None is standard output."""
    path = None if arguments.output == Path("-") else arguments.output
    name = arguments.format or format_of(path) or ("nbest" if arguments.nbest else None)
    if not name and path and path.suffix not in ("", ".txt"):
        raise UsageError(f"the extension of {path} names no one format. Choose with --format.")
    return name or "text", path


def format_options_from(arguments: argparse.Namespace) -> FormatOptions:
    name, path = output_from(arguments)
    _refuse_stray_flags(arguments, name)
    flags = {field.name: getattr(arguments, field.name, None) for field in fields(FormatOptions)}
    given: dict[str, Any] = {key: value for key, value in flags.items() if _is_given(value)}
    given["from_decoder"] = arguments.source in _DECODERS
    # A worker on another machine does not start in this folder.
    if arguments.scheduler:
        given |= {key: value.absolute() for key, value in given.items() if isinstance(value, Path)}
    if path is None and sys.stdout.isatty():
        given["width"] = shutil.get_terminal_size().columns
        given["colour"] = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return FormatOptions(**given)


def _refuse_stray_flags(arguments: argparse.Namespace, format: str) -> None:
    """Raise for a flag that neither the output's format nor the input's would use."""
    for key, (writers, readers) in _APPLIES_TO.items():
        applies = format in writers or arguments.source in readers
        if _is_given(getattr(arguments, key)) and not applies:
            uses = [f"--format {f}" for f in writers] + [f"--from {f}" for f in readers]
            raise UsageError(f"--{key.replace('_', '-')} is only for {', '.join(uses)}.")


def _is_given(value: object) -> bool:
    """A flag that was left out is None or False. A value of 0 was given."""
    return value is not None and value is not False
