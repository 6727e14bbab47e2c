"""Flags that several subcommands share, so that they mean the same in each."""

import argparse
import logging
from dataclasses import fields
from pathlib import Path

from fst_pipe.bundle import Bundle, shipped_languages
from fst_pipe.errors import UsageError
from fst_pipe.options import COMPOUND_MODES, DEFAULT_NOISE, NEWLINE_MODES, NOISES, Options
from fst_pipe.pipeline import Pipeline
from fst_pipe.reading.lines import LineReader
from fst_pipe.stages.languages.choice import DEFAULT_LANGUAGE, is_mixed, split_regions


class _Default(str):
    """A flag's value, where the user gave none."""


def add_bundle_flags(parser: argparse.ArgumentParser, lang: str = "a shipped language") -> None:
    parser.add_argument(
        "-l", "--lang", default=_Default(DEFAULT_LANGUAGE), help=f"{lang} (default: %(default)s)"
    )
    parser.add_argument(
        "--bundle", type=Path, metavar="PATH", help="a bundle of your own, in place of --lang"
    )


def warn_of_other_language(arguments: argparse.Namespace) -> None:
    """`--bundle` wins over a `--lang` that disagrees."""
    folder, lang = getattr(arguments, "bundle", None), getattr(arguments, "lang", "")
    if not folder or isinstance(lang, _Default) or is_mixed(lang):
        return
    if (own := Bundle(folder).lang) != split_regions(lang)[0]:
        logging.getLogger("fst_pipe").warning(
            "--lang %s is ignored: the bundle %s is for %s.", lang, folder, own
        )


def bundle_from(arguments: argparse.Namespace) -> Bundle:
    if is_mixed(arguments.lang):
        raise UsageError(
            f"this command works on one language, so --lang cannot be {arguments.lang!r}. "
            f"Choose from: {', '.join(shipped_languages())}."
        )
    lang, _ = split_regions(arguments.lang)
    return Bundle(arguments.bundle) if arguments.bundle else Bundle.shipped(lang)


def add_pipeline_flags(parser: argparse.ArgumentParser) -> None:
    """One flag for each field of `Options`, under the same name."""
    add_bundle_flags(
        parser, "a shipped language, as in en or en-GB; for mixed text, auto or a list: fr,en"
    )
    parser.set_defaults(regions=())  # They are part of --lang.
    group = parser.add_argument_group("analysis")
    group.add_argument(
        "--threshold",
        type=float,
        metavar="COST",
        help="keep the paths within COST of the best one; 0 keeps the best "
        "(default: keep all; with --tag, 5)",
    )
    group.add_argument(
        "--presplit", action="store_true", help="each non-empty line is exactly one sentence"
    )
    group.add_argument(
        "--newline",
        choices=NEWLINE_MODES,
        default="auto",
        help="what a single line break is (default: auto)",
    )
    group.add_argument(
        "--without",
        type=lambda names: tuple(names.split(",")),
        default=(),
        metavar="NAMES",
        help="local grammars to turn off, such as date,phone (`info` lists them)",
    )
    group.add_argument(
        "--special-words", metavar="SET", help="other names for the special words, such as lefff"
    )
    group.add_argument(
        "--compounds",
        choices=COMPOUND_MODES,
        default="parts",
        help="what the best path reads: a compound's parts, or the compound where it is the "
        "likelier (default: parts)",
    )
    group.add_argument(
        "--no-correct", dest="correct", action="store_false", help="do not correct spelling"
    )
    add_noise_flag(group)
    group.add_argument(
        "--no-context",
        dest="context",
        action="store_false",
        help="rank readings without their neighbours, for a decoder that has its own model",
    )
    add_correction_limit(group)
    group.add_argument("--keep", type=Path, metavar="FILE", help="words never to correct")
    group.add_argument(
        "--lm",
        type=Path,
        metavar="MODEL",
        help="add the costs of an n-gram model: ARPA, or G.fst",
    )
    group.add_argument(
        "--lm-scale", type=float, default=1.0, metavar="X", help="multiply them by X (default: 1)"
    )
    group.add_argument(
        "--word-penalty",
        type=float,
        default=0.0,
        metavar="COST",
        help="with --lm, add COST for each word; below 0, it favours more words",
    )
    group.add_argument("--tag", action="store_true", help="add UD tags, lemmas and features")
    group.add_argument("--chunk", action="store_true", help="add chunks too; implies --tag")


def _words_in(path: Path | None) -> tuple[str, ...]:
    lines = LineReader(path, None).lines() if path else ()
    return tuple(word for line in lines if not line.startswith("# ") for word in line.split())


def add_noise_flag(
    parser: argparse._ActionsContainer, meaning: str = "the errors to expect"
) -> None:
    parser.add_argument(
        "--noise",
        choices=NOISES,
        default=DEFAULT_NOISE,
        help=f"{meaning}: typos in careful text (default), casual writing, or ocr",
    )


def add_correction_limit(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--max-correction-cost",
        type=float,
        metavar="COST",
        help="offer no correction whose rules cost more (default: the bundle's limit)",
    )


def options_from(arguments: argparse.Namespace) -> Options:
    given = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    given["keep"] = _words_in(arguments.keep)
    return Options(**given)


def pipeline_from(arguments: argparse.Namespace, options: Options | None = None) -> Pipeline:
    options = options or options_from(arguments)
    return Pipeline.with_options(arguments.lang, arguments.bundle, options)
