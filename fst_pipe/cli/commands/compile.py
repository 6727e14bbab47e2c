"""Make a bundle of your own: a shipped one with your additions, or a new language.

A bundle is a folder that holds everything compiled for one language. Other
commands take it with --bundle. Without -o, a new language goes to your data
folder, where --lang finds it. Making one needs the `languages` extra.

examples:
  fst-pipe compile --base fr --words medical.tsv --grammar dosage.py -o medical
  fst-pipe convert --bundle medical notes.txt
  fst-pipe compile --new pt --dictionary pt_BR.dic --treebank bosque.conllu
  fst-pipe compile --lang fr        in a checkout: what `make fr` does
"""

import argparse
import sys
from pathlib import Path

from fst_pipe.cli.argument_types import whole_number
from fst_pipe.cli.builders import builder
from fst_pipe.cli.flags import add_noise_flag
from fst_pipe.cli.input_flags import add_encoding_flag, add_file_list_flags
from fst_pipe.cli.new_language import add_language_flags, compile_language, is_about_a_language
from fst_pipe.cli.outputs import check_bundle_output, protect_shipped_bundles
from fst_pipe.engine.bundle import SHIPPED, Bundle, available_languages
from fst_pipe.errors import UsageError

_ADDITIONS = {
    "words": "words to add, one a line, each optionally followed by a tab and its count",
    "compounds": "expressions of several words to add, one a line",
    "abbreviations": "abbreviations to add, one a line, each with its full stop",
    "spelling-rules": "spelling rules to add, in the format that `fst-pipe train spelling` writes",
    "grammar": "a grammar to add, whose tests are then run: a .toml file, or a pynini module that "
    "defines SPECIAL_WORD and grammar(); a module is run as Python, so use only those you trust",
    "tagger": "a model from `fst-pipe train tagger`, to replace the base's",
    "ranker": "a model from `fst-pipe train ranker`, to replace the base's for its kind of noise",
    "context": "a model from `fst-pipe train context`, to replace the base's",
}
_LONGEST_LANGUAGE_CODE = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group()
    start.add_argument(
        "--base",
        metavar="LANG|PATH",
        help="the shipped language or the bundle to start from (default: none)",
    )
    start.add_argument(
        "--lang",
        help="with nothing to add, compile this language from a checkout's sources; otherwise the "
        "same as --base (default: none)",
    )
    start.add_argument(
        "--new",
        metavar="CODE",
        help="derive a language from --dictionary, under its ISO 639 code (default: none)",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="PATH",
        help="the new bundle's folder (required with additions)",
    )
    group = parser.add_argument_group("what to add to the base (see docs/guides/add-your-words.md)")
    add_file_list_flags(group, _ADDITIONS)
    add_noise_flag(
        group, "the kind of noise that --spelling-rules are for; rules for typos serve all three"
    )
    add_encoding_flag(group)
    for unit, meaning, default in ("seconds", "processor time", 10), ("megabytes", "memory", 2000):
        group.add_argument(
            f"--grammar-{unit}",
            type=whole_number,
            default=default,
            metavar="N",
            help=f"refuse a grammar that takes more {meaning} to compile (default: {default})",
        )
    add_language_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    files = {kind: getattr(arguments, kind) for kind in _ADDITIONS}
    if arguments.output:
        check_bundle_output(arguments.output)
    if is_about_a_language(arguments):
        if arguments.base or arguments.lang or any(files.values()):
            raise UsageError("make the language with --new first. Then add to it with --base.")
        compile_language(arguments)
        return
    if not (arguments.base or arguments.lang):
        raise UsageError("give --base and what to add, or --new and a dictionary.")
    if arguments.lang and not any(files.values()):
        _from_sources(arguments.lang, arguments.output)
        return
    if not any(files.values()):
        raise UsageError(f"nothing to add. Give one of --{', --'.join(_ADDITIONS)}.")
    if arguments.output is None:
        raise UsageError("name the new bundle's folder with -o.")
    protect_shipped_bundles(arguments.output)
    base = Bundle.shipped(arguments.lang) if arguments.lang else _base(arguments.base)
    custom = builder("custom.extend")
    limits = custom.Limits(arguments.grammar_seconds, arguments.grammar_megabytes)
    options = custom.Options(arguments.encoding, arguments.noise, limits)
    if passed := custom.extend(base, files, options, arguments.output):
        print(f"{passed} test{'s' * (passed > 1)} passed", file=sys.stderr)
    print(f"wrote {arguments.output}; use it with --bundle {arguments.output}", file=sys.stderr)


def _base(name: str) -> Bundle:
    """The bundle that `--base` names. A shipped language wins over a folder of that name."""
    # An unknown code gets the error that lists the shipped languages.
    is_code = name.isalpha() and len(name) <= _LONGEST_LANGUAGE_CODE and not Path(name).exists()
    return Bundle.shipped(name) if is_code or name in available_languages() else Bundle(Path(name))


def _from_sources(lang: str, folder: Path | None) -> None:
    languages = builder("build.language")
    if not (codes := languages.shipped_codes()):
        raise UsageError(
            "--lang compiles a language from its sources, which only a checkout has. "
            f"To add to the shipped bundle, give --base {lang}."
        )
    if lang not in codes:
        raise UsageError(f"no sources for {lang!r}. Choose from: {', '.join(codes)}.")
    language = languages.Language(languages.DATA / lang)
    builder("build.runner").compile_language(language, folder or SHIPPED / lang)
