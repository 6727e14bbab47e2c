"""Fit the ranker, which decides when to correct, on corrected texts and clean text.

Clean text shows which strange words are right. Errors are planted in it: those of
--misspellings, and slips that the spelling rules describe. Corrected texts then
show the errors that your writers make, and so does a reviewed table of edits. Any
one is enough, since the fit starts from the bundle's own ranker. Put the result in
a bundle with `fst-pipe compile --ranker`. Training needs the `train` extra.

examples:
  fst-pipe train ranker --clean reports.txt --lang en -o reports.tsv
  fst-pipe train ranker --corrected chat.jsonl --noise casual -o chat.tsv
  fst-pipe train ranker --edits edits.csv --lang en -o posts.tsv
  fst-pipe compile --base fr --ranker chat.tsv -o chat-fr
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from fst_pipe.cli.argument_types import output_file, whole_number
from fst_pipe.cli.builders import builder
from fst_pipe.cli.extras import require_train_extra
from fst_pipe.cli.flags import add_bundle_flags, add_noise_flag, bundle_from
from fst_pipe.cli.input_flags import (
    add_encoding_flag,
    add_file_list_flags,
    add_source_flags,
    copying_from,
    source_flags_in,
)
from fst_pipe.cli.outputs import check_writable, protect_inputs
from fst_pipe.errors import UsageError
from fst_pipe.files import text_output
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.reading.passages import passages
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText
from fst_pipe.tools.evaluation.text_files import read_corrected_records
from fst_pipe.tools.jobs.conversion import Input, inputs_of
from fst_pipe.tools.review.decisions import read_decisions
from fst_pipe.tools.review.examples import corrected_texts
from fst_pipe.tools.training.pairs import read_pairs

# How many words each kind of text is taken to have for one error.
_WORDS_PER_ERROR = {"typos": 300, "casual": 60, "ocr": 30}
_INPUTS = {
    "corrected": 'JSON Lines such as {"text": "as tyepd", "corrected": "as typed"}',
    "edits": "a table from `convert --format edits`, reviewed as for `fst-pipe apply`",
    "clean": "plain text that has few errors or none",
    "misspellings": "to plant in the clean text, one a line: as typed, a tab, and as meant",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_list_flags(parser, _INPUTS)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        type=output_file,
        default=Path("ranker.tsv"),
        metavar="MODEL",
        help="the file to write (default: %(default)s)",
    )
    add(
        "--words-per-error",
        type=whole_number,
        metavar="N",
        help="plant an error in about every N words; a higher N makes the ranker more cautious "
        f"(default: {', '.join(f'{n} for {noise}' for noise, n in _WORDS_PER_ERROR.items())})",
    )
    add(
        "--start",
        type=Path,
        metavar="MODEL",
        help="the ranker to start from, of any language (default: the bundle's)",
    )
    add(
        "--credit",
        action="append",
        default=[],
        metavar="TEXT",
        help="record a text's authors and licence in the model; may be repeated (default: none)",
    )
    add_noise_flag(parser, "the kind of noise whose ranker is fitted")
    add_encoding_flag(parser)
    add_bundle_flags(parser)
    add_source_flags(parser.add_argument_group("the files that --edits names"))


def run(arguments: argparse.Namespace) -> None:
    _check(arguments)
    models = builder("ranker.model")
    bundle, encoding = bundle_from(arguments), arguments.encoding
    pairs = [pair for path in arguments.misspellings for pair in read_pairs(path, bundle, encoding)]
    texts = list(_corrected_texts(arguments))
    trainer = builder("ranker.training").Trainer(bundle, arguments.noise)
    if arguments.start:
        trainer.weights = models.read_model(arguments.start, trainer.clues).weights
    learnt = []
    if arguments.clean:
        rate = 1 / (arguments.words_per_error or _WORDS_PER_ERROR[arguments.noise])
        errors = trainer.fit_clean_text(_clean_lines(arguments), pairs, rate)
        learnt.append(f"{errors:,} errors planted in clean text")
    if texts:
        learnt.append(f"{trainer.fit_corrected_texts(texts):,} errors of corrected texts")
    fitted = f"fitted on {' and '.join(learnt)}"
    model = models.Model(bundle.lang, arguments.noise, trainer.weights)
    remarks = [f"From `fst-pipe train ranker`: {fitted}.", *map(_on_one_line, arguments.credit)]
    with text_output(arguments.output) as output:
        output.writelines(models.format_model(model, remarks))
    print(f"wrote {arguments.output}: {len(model.weights)} weights, {fitted}", file=sys.stderr)


def _check(arguments: argparse.Namespace) -> None:
    if not (arguments.corrected or arguments.edits or arguments.clean):
        raise UsageError("give --corrected, --edits or --clean.")
    if not arguments.edits and (arguments.source or source_flags_in(arguments)):
        raise UsageError("--from, --field and --select are for the files that --edits names.")
    if not arguments.clean and (arguments.misspellings or arguments.words_per_error):
        raise UsageError("--misspellings and --words-per-error are for a text given with --clean.")
    if arguments.words_per_error == 0:
        raise UsageError("--words-per-error must be 1 or more.")
    require_train_extra("scipy")
    check_writable(arguments.output)


def _corrected_texts(arguments: argparse.Namespace) -> Iterator[CorrectedText]:
    def input_of(path: Path) -> Input:
        protect_inputs([path], arguments.output)
        return inputs_of([path], guess=not arguments.source, flags=source_flags_in(arguments))[0]

    for path in arguments.corrected:
        yield from read_corrected_records(path, arguments.encoding)
    for path in arguments.edits:
        yield from corrected_texts(read_decisions(path), copying_from(arguments), input_of)


def _clean_lines(arguments: argparse.Namespace) -> Iterator[str]:
    from tqdm import tqdm

    with tqdm(unit=" characters", unit_scale=True, disable=None, leave=False) as progress:
        for path in arguments.clean:
            for line, _ in passages(read_blocks(path, arguments.encoding), by_line=True):
                progress.update(len(line))
                if not line.isspace():
                    yield line.strip()


def _on_one_line(text: str) -> str:
    return " ".join(text.split())
