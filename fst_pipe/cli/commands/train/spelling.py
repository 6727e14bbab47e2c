"""Fit the costs of the spelling rules on misspellings, and propose new rules.

The output is a rule file. Put it in a bundle with `fst-pipe compile --spelling-rules`.

examples:
  fst-pipe train spelling pairs.tsv -o my-rules.tsv
  fst-pipe train spelling ocr-pairs.tsv --lang de --noise ocr -o my-rules.tsv
"""

import argparse
import sys
from pathlib import Path

from fst_pipe.cli.argument_types import output_file_or_stdout
from fst_pipe.cli.builders import builder
from fst_pipe.cli.flags import add_bundle_flags, add_noise_flag, bundle_from
from fst_pipe.errors import FstPipeError
from fst_pipe.files import text_output
from fst_pipe.kernel import LONGEST_CORRECTED
from fst_pipe.tools.training.pairs import read_pairs


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pairs",
        type=Path,
        metavar="PAIRS.tsv",
        help="the examples, one a line: a misspelling, a tab, and its correction",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=output_file_or_stdout,
        metavar="PATH",
        help="the rule file to write (default: standard output)",
    )
    parser.add_argument(
        "--rules",
        type=Path,
        metavar="PATH",
        help="a file of more rules to fit (default: only the bundle's)",
    )
    add_noise_flag(parser, "the kind of noise whose rules are fitted")
    add_bundle_flags(parser)


def run(arguments: argparse.Namespace) -> None:
    from tqdm import tqdm

    rule_file = builder("spelling.rule_file")
    training = builder("spelling.training")
    bundle = bundle_from(arguments)
    folded = builder("spelling.labels").folded
    channels = builder("spelling.noises")
    noises = channels.stored_noises(bundle.data)
    settings = noises[arguments.noise].settings
    pairs = [
        (folded(typed), folded(meant))
        for typed, meant in read_pairs(arguments.pairs, bundle)
        if folded(typed) != folded(meant) and max(len(typed), len(meant)) <= LONGEST_CORRECTED
    ]
    added = rule_file.read_rules(arguments.rules) if arguments.rules else []
    given = rule_file.merged(channels.rules_for(arguments.noise, noises) + added)
    with text_output(arguments.output) as output:
        with tqdm(total=len(pairs) * training.ROUNDS, disable=None, leave=False) as progress:
            rules, explained = training.train(pairs, given, settings, progress.update)
        if not explained:
            raise FstPipeError(
                f"{arguments.pairs}: no misspelling is within two edits of its correction. "
                "Check the columns and --lang."
            )
        output.writelines(rule_file.format_rules(rules, f"Fitted on {explained} misspellings."))
    print(
        f"{explained} of {len(pairs)} pairs explained; "
        f"{len(given)} rules kept and {len(rules) - len(given)} proposed",
        file=sys.stderr,
    )
