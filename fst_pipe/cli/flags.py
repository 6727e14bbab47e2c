"""Flags that several subcommands share, so that they mean the same in each."""

import argparse
import logging
from dataclasses import fields
from pathlib import Path

from fst_pipe.engine.bundle import Bundle, available_languages
from fst_pipe.engine.language_codes import DEFAULT_LANGUAGE, is_mixed, split_regions
from fst_pipe.engine.options import COMPOUND_MODES, DEFAULT_NOISE, NEWLINE_MODES, NOISES, Options
from fst_pipe.engine.pipeline import Pipeline, load_pipeline
from fst_pipe.errors import UsageError


class _Default(str):
    """Marks a flag's default value, to tell it from the same value given by the user."""


def add_bundle_flags(
    parser: argparse.ArgumentParser,
    lang_help: str = "the language, as a code such as en; `fst-pipe info` lists the shipped ones",
) -> None:
    parser.add_argument(
        "-l",
        "--lang",
        default=_Default(DEFAULT_LANGUAGE),
        help=f"{lang_help} (default: %(default)s)",
    )
    parser.add_argument(
        "--bundle",
        type=Path,
        metavar="PATH",
        help="use a bundle that `fst-pipe compile` made (default: the shipped bundle of --lang)",
    )


def warn_of_other_language(arguments: argparse.Namespace) -> None:
    """Warn if the user gave a `--lang` that `--bundle` overrides."""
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
            f"Choose from: {', '.join(available_languages())}."
        )
    lang, _ = split_regions(arguments.lang)
    return Bundle(arguments.bundle) if arguments.bundle else Bundle.shipped(lang)


def add_pipeline_flags(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each field of `Options`, under the same name."""
    add_bundle_flags(
        parser,
        "the language, such as en or en-GB; for mixed text, a list such as fr,en, or auto",
    )
    parser.set_defaults(regions=())  # They are part of --lang.
    _add_analysis_flags(parser.add_argument_group("analysis"))
    _add_spelling_flags(parser.add_argument_group("spelling"))
    _add_ranking_flags(parser.add_argument_group("ranking and pruning"))


def _add_analysis_flags(group: argparse._ActionsContainer) -> None:
    add_presplit_flag(group)
    group.add_argument(
        "--newline",
        choices=NEWLINE_MODES,
        default="auto",
        help="read a single line break as a space, as the end of a sentence (break), or as either "
        "according to the layout (auto) (default: %(default)s)",
    )
    group.add_argument(
        "--without",
        type=lambda names: tuple(names.split(",")),
        default=(),
        metavar="NAMES",
        help="turn off these local grammars, such as date,phone; `fst-pipe info` lists them "
        "(default: none)",
    )
    group.add_argument(
        "--special-words",
        metavar="SET",
        help="rename the special words after another convention, such as lefff "
        "(default: _DATE, _NUMBER and so on)",
    )
    group.add_argument(
        "--tag", action="store_true", help="add Universal Dependencies tags, lemmas and features"
    )
    group.add_argument(
        "--chunk", action="store_true", help="add chunks, such as noun phrases; implies --tag"
    )
    group.add_argument(
        "--spoken",
        action="store_true",
        help="replace figures, signs and abbreviations by each way to say them, and leave out "
        "punctuation",
    )
    group.add_argument(
        "--written",
        action="store_true",
        help="replace a transcript's numbers, dates, times and amounts by their figures",
    )


def _add_spelling_flags(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--no-correct", dest="correct", action="store_false", help="do not correct spelling"
    )
    add_noise_flag(group)
    add_correction_limit(group)
    group.add_argument(
        "--min-probability",
        type=float,
        default=0.0,
        metavar="P",
        help="make only the corrections whose probability is at least P, such as 0.9; `-f edits` "
        "lists the others as suggestions (default: make all that the best path has)",
    )
    group.add_argument(
        "--keep",
        type=Path,
        metavar="FILE",
        help="never correct the words that FILE lists, one a line or in a table, as for "
        "`compile --words`; or those that a reviewed table of edits rejects (default: none)",
    )


def _add_ranking_flags(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--threshold",
        type=float,
        metavar="COST",
        help="keep only the paths within COST of the best one; 0 keeps the best alone "
        "(default: keep all; with --tag, 5)",
    )
    group.add_argument(
        "--compounds",
        choices=COMPOUND_MODES,
        default="parts",
        help="whether the best path reads a compound as its separate words (parts), or as one word "
        "where that is likelier (likely) (default: %(default)s)",
    )
    group.add_argument(
        "--no-context",
        dest="context",
        action="store_false",
        help="rank each word's readings without its neighbours, for a decoder with its own model",
    )
    group.add_argument(
        "--lm",
        type=Path,
        metavar="MODEL",
        help="rank paths with your n-gram model, an ARPA file or a G.fst "
        "(default: the bundle's model of context)",
    )
    group.add_argument(
        "--lm-scale",
        type=float,
        default=1.0,
        metavar="X",
        help="multiply the costs of --lm by X (default: 1)",
    )
    group.add_argument(
        "--word-penalty",
        type=float,
        default=0.0,
        metavar="COST",
        help="with --lm, add COST for each word; below 0, it favours more words (default: 0)",
    )


def add_presplit_flag(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--presplit", action="store_true", help="take each non-empty line as exactly one sentence"
    )


def add_noise_flag(
    parser: argparse._ActionsContainer,
    meaning: str = "the errors to expect: typos in careful text, casual writing, or those of OCR",
) -> None:
    parser.add_argument(
        "--noise", choices=NOISES, default=DEFAULT_NOISE, help=f"{meaning} (default: %(default)s)"
    )


def add_correction_limit(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--max-correction-cost",
        type=float,
        metavar="COST",
        help="offer no correction whose edits cost more than COST (default: the bundle's limit)",
    )


def options_from(arguments: argparse.Namespace) -> Options:
    given = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    given["keep"] = _words_in(arguments.keep)
    return Options(**given)


def _words_in(path: Path | None) -> tuple[str, ...]:
    if not path:
        return ()
    from fst_pipe.reading.inputs import MOST_DATA_BYTES, read_whole
    from fst_pipe.reading.spreadsheets import COUNTS, WORDS, read_user_table
    from fst_pipe.tools.review.decisions import read_decisions, words_to_keep
    from fst_pipe.tools.review.table_files import is_table_of_edits

    if is_table_of_edits(data := read_whole(path, MOST_DATA_BYTES)):
        if not (words := words_to_keep(read_decisions(path, data))):
            logging.getLogger("fst_pipe").warning(
                "%s: no word is kept. Write no under accept, in each row of a word to keep.", path
            )
        return tuple(words)
    rows = read_user_table(path, columns=(WORDS, COUNTS), data=data)
    if wide := next((row for row in rows if any(map(str.isalpha, row[1]))), None):
        logging.getLogger("fst_pipe").warning(
            "%s:%d: only the first column is kept. Give one word a line.", path, wide.line
        )
    return tuple(word.rstrip(",;") for row in rows for word in row[0].split())


def pipeline_from(arguments: argparse.Namespace, options: Options | None = None) -> Pipeline:
    options = options or options_from(arguments)
    return load_pipeline(arguments.lang, arguments.bundle, options)
