"""Make a bundle of your own from a shipped one, with your words, rules and grammars.

examples:
  fst-pipe compile --base fr --words medical.tsv --grammar dosage.py -o medical
  fst-pipe convert --bundle medical notes.txt
  fst-pipe compile --lang fr        in a checkout: what `make fr` does
"""

import argparse
import sys
from pathlib import Path

from fst_pipe.bundle import SHIPPED, Bundle, shipped_languages
from fst_pipe.cli.builders import builder
from fst_pipe.cli.flags import add_noise_flag
from fst_pipe.cli.input_flags import add_encoding_flag
from fst_pipe.errors import UsageError

_ADDITIONS = {
    "words": "a form a line, and optionally its count",
    "compounds": "an expression of several words a line",
    "abbreviations": "a form with its full stop a line",
    "spelling-rules": "rules as in docs/spelling.md",
    "grammar": "a pynini module with SPECIAL_WORD and grammar(); it is run as Python",
    "tagger": "a model made by `fst-pipe train tagger`, in place of the base's",
    "context": "a model made by `fst-pipe train context`, in place of the base's",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group(required=True)
    start.add_argument("--base", metavar="LANG|PATH", help="a shipped language, or a bundle")
    start.add_argument(
        "--lang", help="alone, in a checkout: compile this language from its sources"
    )
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="the bundle's folder")
    group = parser.add_argument_group("what to add to the base (see docs/custom-bundles.md)")
    for kind, meaning in _ADDITIONS.items():
        group.add_argument(
            f"--{kind}",
            dest=kind,
            type=Path,
            nargs="+",
            action="extend",
            default=[],
            metavar="FILE",
            help=meaning,
        )
    add_noise_flag(group, "the channel that gets the spelling rules (those of typos go to all)")
    add_encoding_flag(group)


def run(arguments: argparse.Namespace) -> None:
    files = {kind: getattr(arguments, kind) for kind in _ADDITIONS}
    if arguments.lang and not any(files.values()):
        _from_sources(arguments.lang, arguments.output)
        return
    if not any(files.values()):
        raise UsageError(f"nothing to add. Give one of --{', --'.join(_ADDITIONS)}.")
    if arguments.output is None:
        raise UsageError("name the new bundle's folder with -o.")
    if arguments.output.resolve().parent == SHIPPED.resolve():
        raise UsageError(f"{SHIPPED} is for the shipped bundles. Choose another output.")
    base = Bundle.shipped(arguments.lang) if arguments.lang else _base(arguments.base)
    builder("custom.extend").extend(
        base, files, arguments.encoding, arguments.noise, arguments.output
    )
    print(f"wrote {arguments.output}; use it with --bundle {arguments.output}", file=sys.stderr)


def _base(name: str) -> Bundle:
    """A language's code means the shipped bundle, even beside a folder of that name."""
    if name in shipped_languages() or (
        name.isalpha() and len(name) < 4 and not Path(name).exists()
    ):
        return Bundle.shipped(name)
    return Bundle(Path(name))


def _from_sources(lang: str, folder: Path | None) -> None:
    if not builder("build.context").DATA.is_dir():
        raise UsageError(
            "--lang compiles a language from its sources, which only a checkout has. "
            f"To add to the shipped bundle, give --base {lang}."
        )
    runner = builder("build.runner")
    if lang not in runner.languages():
        raise UsageError(f"no recipe for {lang!r}. Choose from: {', '.join(runner.languages())}.")
    runner.compile_language(lang, folder or SHIPPED / lang)
