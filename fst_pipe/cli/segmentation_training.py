"""The flags and the steps that `train sentences` and `train tokens` share."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from fst_pipe.cli.extras import require_train_extra
from fst_pipe.cli.flags import add_bundle_flags, bundle_from
from fst_pipe.cli.input_flags import add_input_flags
from fst_pipe.cli.outputs import check_bundle_output
from fst_pipe.engine.bundle import Bundle, check_replaceable, write_bundle
from fst_pipe.engine.learned.classifier import Classifier
from fst_pipe.reading.inputs import expand
from fst_pipe.tools.training.examples import Examples, LabelledPassage, labelled_passages


def add_training_flags(parser: argparse.ArgumentParser) -> None:
    add_input_flags(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FOLDER",
        help="the new bundle's folder (required)",
    )
    add_bundle_flags(parser)


class Training:
    """Reads a corpus, and saves the model fitted on it as `part` of a copy of the base bundle."""

    def __init__(self, arguments: argparse.Namespace, part: str) -> None:
        require_train_extra("sklearn")
        check_bundle_output(arguments.output)
        check_replaceable(arguments.output)
        self._arguments = arguments
        self._part = part
        self.base: Bundle = bundle_from(arguments)
        # Raw text is labelled by the rules, not by the model that is being replaced.
        self.base.data.pop(part, None)

    def corpus(self) -> Iterator[LabelledPassage]:
        paths = expand(self._arguments.files)
        return labelled_passages(paths, self._arguments.encoding, self.base)

    def save(self, model: Classifier, examples: Examples) -> None:
        base, output = self.base, self._arguments.output
        stored = model.as_data()
        description = {key: base.manifest[key] for key in ("lang", "name", "sources")}
        description["data"] = base.data | {self._part: stored}
        fsts = {name: base.fst(name) for name in base.manifest["fsts"]}
        write_bundle(output, description, fsts, base.notices())
        boundaries = sum(count for (_, label), count in examples.items() if label)
        print(
            f"wrote {output}: {len(stored['weights']):,} weights, from {boundaries:,} boundaries "
            f"among {examples.total():,} candidates",
            file=sys.stderr,
        )
