"""Score a bundle on your own data: a treebank, misspellings, corrected texts or entities.

kinds of data:
  treebank  .conllu: sentences, tokens, words and lattices; with --tag, tags and lemmas too.
  pairs     .tsv, .csv: a misspelling, a tab, its correction, as for `train spelling`. Each is
            given alone to `spell`, whose first choice and top five are scored, in any case.
  texts     .jsonl: {"text": "as tyepd", "corrected": "as typed"} on each line. Or two plain
            files with the same lines: the text as typed, then its corrected copy. Errors are
            counted in words, before and after `convert --format corrected`; case and punctuation
            are not judged. The errors after include the right words that were broken.
  entities  .jsonl: {"text": "Take 5 mg.", "entities": [{"text": "5 mg", "label": "dose"}]} on
            each line. Or a table such as `convert -f entities` writes, then the text that it lists.

--misses first prints a line for each miss, with tabs between its fields:
  treebank  what is wrong, the word at stake, the place in the text
  pairs     the misspelling, its correction, the suggestions
  texts     the line where the text starts; left, miscorrected or broken; the output's words;
            those meant; the words around
  entities  the line in FILE; missed, false, wrong value or wrong field; the label; what was found;
            the place in the text

examples:
  fst-pipe evaluate gold.conllu
  fst-pipe evaluate gold.conllu --bundle medical --tag
  fst-pipe evaluate pairs.tsv --lang en --misses
  fst-pipe evaluate messages.jsonl --noise casual
  fst-pipe evaluate scan.txt proofread.txt --lang de --noise ocr
  fst-pipe evaluate doses.jsonl --bundle medical --misses
"""

import argparse
import logging
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path

from fst_pipe.cli.argument_types import typed_text
from fst_pipe.cli.flags import add_pipeline_flags, bundle_from, options_from, pipeline_from
from fst_pipe.cli.input_flags import add_encoding_flag
from fst_pipe.cli.progress import Progress
from fst_pipe.engine.options import Options
from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.treebank import read_treebank
from fst_pipe.tools.evaluation import entity_files, evaluate, reports, text_files
from fst_pipe.tools.evaluation.corrected_texts import (
    Comparison,
    CorrectedText,
    ErrorCounts,
    misspellings_in,
)
from fst_pipe.tools.evaluation.entities import EntityCounts, LabelledText, labels_in, special_word
from fst_pipe.tools.evaluation.kinds import CHOICES, KINDS, kind_of
from fst_pipe.tools.evaluation.misspellings import answers_to, suggester
from fst_pipe.tools.training.pairs import read_pairs, swapped_pair

# The options that bear on a word without a sentence.
_SPELLING_OPTIONS = ("noise", "max_correction_cost")

_log = logging.getLogger("fst_pipe")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("gold", type=Path, metavar="FILE", help="the data that you know to be right")
    second = "a plain FILE's corrected copy, or the text that a table of entities lists"
    add("copy", type=Path, nargs="?", metavar="TEXT", help=second)
    add("--kind", choices=KINDS, help="what FILE holds (default: tell by its name and its start)")
    add("--misses", action="store_true", help="list each mistake, before the figures")
    for flag, meaning, default in (
        ("--field", "as typed", text_files.TYPED_FIELD),
        ("--corrected-field", "as corrected", text_files.CORRECTED_FIELD),
    ):
        description = f"the text {meaning}, in a JSON object (default: {default})"
        add(flag, type=typed_text, metavar="NAME", help=description)
    add_encoding_flag(parser)
    add_pipeline_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    kind = _kind(arguments)
    is_json = kind in ("texts", "entities") and not arguments.copy
    if (arguments.field and not is_json) or (
        arguments.corrected_field and (kind != "texts" or not is_json)
    ):
        raise UsageError("--field and --corrected-field are only for texts in JSON Lines.")
    if kind == "pairs":
        lines = _score_pairs(arguments)
    elif kind == "entities":
        lines = _score_entities(arguments)
    elif kind == "texts":
        lines = _score_texts(arguments)
    else:
        lines = _score_treebank(arguments, is_guess=not kind)
    for line in lines:
        print(line)


def _kind(arguments: argparse.Namespace) -> str | None:
    if arguments.copy and arguments.kind not in (None, "entities"):
        return _two_plain_files(arguments)
    kind = kind_of(arguments.gold, arguments.kind, arguments.encoding)
    if kind == "entities" and arguments.corrected_field and not arguments.kind:
        return "texts"
    return _two_plain_files(arguments) if arguments.copy and kind != "entities" else kind


def _two_plain_files(arguments: argparse.Namespace) -> str:
    for path in arguments.gold, arguments.copy:
        if (kind := arguments.kind or kind_of(path, None)) and arguments.kind != "texts":
            raise UsageError(
                f"{path} is taken for {KINDS[kind].description}: give one such file at a time. "
                "If the two are a plain text and its corrected copy, give --kind texts. "
                "A table of entities goes before its text."
            )
    return "texts"


def _score_treebank(arguments: argparse.Namespace, *, is_guess: bool) -> Iterator[str]:
    if arguments.encoding not in (None, "utf-8"):
        raise UsageError("a treebank is always in UTF-8. Save it so, and leave out --encoding.")
    try:
        gold = list(read_treebank(arguments.gold))
        if not gold:
            raise FstPipeError(f"{arguments.gold}: the treebank has no sentence.")
    except FstPipeError as error:
        raise FstPipeError(f"{error} {CHOICES}" if is_guess else str(error)) from None
    result = evaluate(gold, pipeline_from(arguments), presplit=arguments.presplit)
    tagged = arguments.tag or arguments.chunk
    if arguments.misses:
        yield from _set_apart(reports.treebank_misses(gold, result, tagged=tagged))
    yield from reports.treebank_figures(result, tagged=tagged)


def _score_pairs(arguments: argparse.Namespace) -> Iterator[str]:
    pairs = read_pairs(arguments.gold, bundle_from(arguments), arguments.encoding)
    options = options_from(arguments)
    for field in fields(options):
        if field.name not in _SPELLING_OPTIONS and getattr(options, field.name) != field.default:
            flag = "no-" * (field.default is True) + field.name.replace("_", "-")
            _log.warning("--%s is ignored: each misspelling is read alone, as by `spell`.", flag)
    spelling = Options(**{name: getattr(options, name) for name in _SPELLING_OPTIONS})
    suggest = suggester(pipeline_from(arguments, spelling))
    with Progress(" words", len(pairs)) as progress:
        answers = answers_to(progress.over(pairs, lambda _: 1), suggest)
    if arguments.misses:
        yield from _set_apart(reports.pair_misses(answers))
    yield from reports.pair_figures(answers)


def _score_texts(arguments: argparse.Namespace) -> Iterator[str]:
    texts, pipeline = _read_texts(arguments), pipeline_from(arguments)
    counts, misses = ErrorCounts(), []
    with Progress(" texts", len(texts)) as progress:
        for text in progress.over(texts, lambda _: 1):
            compared = Comparison(text, pipeline.correct(text.typed))
            counts += compared.counts
            if arguments.misses:
                misses += [reports.miss_line([str(text.line), *m]) for m in compared.misses()]
    if not counts.words:
        raise FstPipeError(f"{arguments.gold}: the texts hold no word. Check that it is the file.")
    if not counts.before:
        _log.warning(
            "%s: the corrections change no word, so only harm is measured.", arguments.gold
        )
    elif counts.removed <= 0:
        _warn_if_swapped(texts, arguments)
    yield from _set_apart(misses)
    yield from reports.text_figures(counts)


def _read_texts(arguments: argparse.Namespace) -> list[CorrectedText]:
    if arguments.copy:
        return text_files.read_corrected_copy(arguments.gold, arguments.copy, arguments.encoding)
    return text_files.read_corrected_records(
        arguments.gold,
        arguments.encoding,
        arguments.field or text_files.TYPED_FIELD,
        arguments.corrected_field or text_files.CORRECTED_FIELD,
    )


def _warn_if_swapped(texts: list[CorrectedText], arguments: argparse.Namespace) -> None:
    literal = pipeline_from(arguments, Options(correct=False))
    if pair := swapped_pair(list(misspellings_in(texts)), literal):
        _log.warning(
            "%s: the texts seem swapped: the word %r is corrected to %r, which is none. "
            "The text as typed goes first.",
            *(arguments.gold, *pair),
        )


def _score_entities(arguments: argparse.Namespace) -> Iterator[str]:
    texts = _read_entities(arguments)
    if not (labels := labels_in(texts)):
        raise FstPipeError(f"{arguments.gold}: no entity is labelled. Check that it is the file.")
    pipeline, counts = pipeline_from(arguments), EntityCounts(labels)
    misses: list[str] = []
    seen: set[str] = set()
    with Progress(" texts", len(texts)) as progress:
        for text in progress.over(texts, lambda _: 1):
            found = [arc for lattice in pipeline.stream([text.text]) for arc in lattice.entities]
            seen.update(special_word(arc.form) for arc in found)
            misses += reports.entity_misses(text.text, counts.add(text, found))
    if unseen := [label for label in labels if label not in seen]:
        _log.warning(
            "no %s was found at all. Check the label, --lang and --bundle. Found: %s.",
            *(one_line(" or ".join(unseen)), ", ".join(sorted(seen)) or "nothing"),
        )
    if arguments.misses:
        yield from _set_apart(misses)
    yield from reports.entity_figures(counts)


def _read_entities(arguments: argparse.Namespace) -> list[LabelledText]:
    if arguments.copy:
        return entity_files.read_labelled_table(arguments.gold, arguments.copy, arguments.encoding)
    field = arguments.field or text_files.TYPED_FIELD
    return entity_files.read_labelled_records(arguments.gold, arguments.encoding, field)


def _set_apart(misses: Iterable[str]) -> list[str]:
    """With a blank line between them and the figures."""
    lines = list(misses)
    return [*lines, ""] if lines else []
