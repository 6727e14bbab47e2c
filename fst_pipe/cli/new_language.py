"""The flags and the steps of `compile --new` and `compile --data`."""

import argparse
import gc
import sys
from importlib.util import find_spec
from pathlib import Path

from fst_pipe.cli.builders import builder
from fst_pipe.cli.input_flags import add_file_list_flags
from fst_pipe.cli.outputs import protect_shipped_bundles
from fst_pipe.engine.bundle import shipped_languages, user_bundles
from fst_pipe.errors import FstPipeError, UsageError

_EXTRA = "babel", "msgpack", "numpy", "scipy", "tomlkit", "unicode_rbnf"
_CORPORA = {
    "treebank": "CoNLL-U files, for tokens, abbreviations, contractions and a tagger",
    "text": "plain text that has few errors, for a model of context and a ranker",
}
_INPUTS = "dictionary", "treebank", "text"


def add_language_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("a new language (see docs/guides/add-a-language.md)")
    group.add_argument(
        "--dictionary",
        type=Path,
        metavar="FILE",
        help="a Hunspell `.dic` file, with its `.aff` file beside it (required with --new)",
    )
    add_file_list_flags(group, _CORPORA)
    group.add_argument(
        "--data",
        type=Path,
        metavar="FOLDER",
        help="with --new, keep what is derived in this folder, as files to edit; without it, "
        "compile that folder again (default: none)",
    )


def is_about_a_language(arguments: argparse.Namespace) -> bool:
    return any(getattr(arguments, name) for name in ("new", "data", *_INPUTS))


def compile_language(arguments: argparse.Namespace) -> None:
    if missing := [module for module in _EXTRA if not find_spec(module)]:
        raise FstPipeError(f"a new language needs {missing[0]}: pip install 'fst-pipe[languages]'.")
    # The collector would scan the large word lists again and again, and find no cycle.
    gc.disable()
    try:
        code = _derive(arguments) if arguments.new else _compile_again(arguments)
    finally:
        gc.enable()
    flag = f"--bundle {arguments.output}" if arguments.output else f"--lang {code}"
    print(f"use it with {flag}", file=sys.stderr)


def _derive(arguments: argparse.Namespace) -> str:
    code: str = arguments.new
    if not builder("build.language").CODE.fullmatch(code):
        raise UsageError(
            f"--new takes a code of two or three small letters, as `pt`, not {code!r}."
        )
    if not arguments.dictionary:
        raise UsageError("--new needs --dictionary, with a Hunspell `.dic` file.")
    bundle = _bundle_folder(code, arguments)
    inputs = (getattr(arguments, name) for name in _INPUTS)
    material = builder("deriving.material").Material(*inputs, arguments.encoding)
    builder("deriving.new").new_language(code, material, bundle, arguments.data)
    return code


def _compile_again(arguments: argparse.Namespace) -> str:
    if given := [name for name in _INPUTS if getattr(arguments, name)]:
        raise UsageError(f"--{given[0]} goes with --new, which names the language.")
    language = builder("build.language").Language(arguments.data)
    builder("build.runner").compile_language(language, _bundle_folder(language.code, arguments))
    return str(language.code)


def _bundle_folder(code: str, arguments: argparse.Namespace) -> Path:
    output: Path | None = arguments.output
    if not output:
        if code in shipped_languages():
            raise UsageError(f"`--lang {code}` is the shipped language. Name your bundle with -o.")
        return user_bundles() / code
    protect_shipped_bundles(output)
    if arguments.data and arguments.data.resolve().is_relative_to(output.resolve()):
        raise UsageError("the bundle would replace the folder of --data. Choose another output.")
    return output
