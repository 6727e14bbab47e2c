"""Show why a grammar matches a text or does not, or list samples of what it accepts.

If it matches, you see its fields; if another reading wins, you see which, and by how
much. Otherwise you see how far its best attempt got, and what it expected next.

examples:
  fst-pipe why --bundle notes/bundle dose "She takes aspirin 2 tablets."
  fst-pipe why --lang en date "on the 3rd of Mai"
  fst-pipe why --bundle notes/bundle dose --samples 10
"""

import argparse
from collections.abc import Iterator, Sequence
from itertools import chain, islice, zip_longest
from pathlib import Path

from fst_pipe.cli.argument_types import typed_text, whole_number
from fst_pipe.cli.builders import builder
from fst_pipe.cli.flags import add_bundle_flags, add_noise_flag, bundle_from, pipeline_from
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family, families_of
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import Pipeline, converter_of
from fst_pipe.errors import UsageError
from fst_pipe.reading.cleaning import CleanText
from fst_pipe.tools.workbench.why import failure, verdicts

_LONGEST_TEXT = 2_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("grammar", metavar="GRAMMAR", help="its name, or the name of its file")
    parser.add_argument(
        "text", type=typed_text, nargs="*", metavar="TEXT", help="a sentence or two"
    )
    parser.add_argument(
        "--samples",
        type=whole_number,
        metavar="N",
        help="list up to N texts that the grammar accepts (default: none)",
    )
    add_bundle_flags(parser)
    add_noise_flag(parser)


def run(arguments: argparse.Namespace) -> None:
    text = CleanText(" ".join(arguments.text)).text
    if not (text.strip() or arguments.samples):
        raise UsageError("give a text after the grammar's name, or --samples N.")
    if len(text) > _LONGEST_TEXT:
        raise UsageError(f"give a text of {_LONGEST_TEXT:,} characters at most.")
    bundle = bundle_from(arguments)
    families = _families(bundle, Path(arguments.grammar).stem)
    if text.strip():
        pipeline = pipeline_from(arguments, Options(noise=arguments.noise))
        print(*_reasons(pipeline, bundle, families, text), sep="\n")
    if arguments.samples:
        compiled = (
            builder("over_words.reasons").CompiledGrammar(bundle, each) for each in families
        )
        samples = zip_longest(*(each.samples(arguments.samples, seed=0) for each in compiled))
        print(*islice(filter(None, chain(*samples)), arguments.samples), sep="\n")


def _families(bundle: Bundle, name: str) -> list[Family]:
    """The transducers of one grammar of entities."""
    known = [
        each for each in families_of(bundle) if each.role == "entity" and each.over != "tokens"
    ]
    if found := [each for each in known if each.name == name]:
        return found
    names = ", ".join(sorted({each.name for each in known}))
    raise UsageError(
        f"this bundle has no grammar {name!r}. Give its --bundle, or choose from: {names}."
    )


def _reasons(
    pipeline: Pipeline, bundle: Bundle, families: Sequence[Family], text: str
) -> Iterator[str]:
    name, lattices = families[0].name, pipeline(text)
    if found := [line for lattice in lattices for line in verdicts(lattice, name)]:
        return iter(found)
    tried = []
    for family in families:
        grammar = builder("over_words.reasons").CompiledGrammar(bundle, family)
        is_over_words = family.over == "words"
        attempts = (
            converter_of(pipeline).attempts(text, name)
            if is_over_words
            else [grammar.attempt(text)]
        )
        tried += [(attempt, grammar) for attempt in attempts]
    attempt, grammar = max(
        tried, key=lambda each: (each[0].is_ruled_out, each[0].end - each[0].start)
    )
    return failure(text, lattices, attempt, lambda: grammar.expected(attempt.places))
