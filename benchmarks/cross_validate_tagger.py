"""Score a shipped tagger on a treebank that it is counted on, by cross-validation.

python -m benchmarks.cross_validate_tagger LANG [--folds 5] [--data FOLDER]

The first treebank of lexicon/LANG/tagger.toml is cut into runs of sentences. Each run is tagged
from raw text by a model that is counted as the shipped one is, but without that run. Lemmas are
compared in lower case.
"""

import argparse

from benchmarks.quality.cross_validation import FOLDS, TagScores, cross_validated
from benchmarks.scripts import add_data_flag, run


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.cross_validate_tagger", description=__doc__)
    parser.add_argument("lang", metavar="LANG")
    parser.add_argument("--folds", type=int, default=FOLDS, choices=range(2, 21), metavar="N")
    add_data_flag(parser)
    arguments = parser.parse_args()
    print(f"{'fold':6}{'words':>8}{'UPOS':>8}{'lemmas':>8}")
    folds = []
    for scores in cross_validated(arguments.lang, arguments.data, arguments.folds):
        folds.append(scores)
        _print(str(len(folds)), scores)
    _print("all", TagScores.total(folds))


def _print(name: str, scores: TagScores) -> None:
    print(f"{name:6}" + "".join(f"{100 * score.f1:8.2f}" for score in scores), flush=True)


if __name__ == "__main__":
    run(main)
