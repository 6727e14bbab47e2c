"""Score a shipped tagger on a treebank that it is counted on, by cross-validation.

python -m benchmarks.cross_validate_tagger LANG [--folds 5] [--data ../shared/data]

The first treebank of lexicon/LANG/tagger.toml is cut into runs of sentences. Each run is tagged
from raw text by a model that is counted as the shipped one is, but without that run. Lemmas are
compared in lower case.
"""

import argparse
import tempfile
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import pynini

from benchmarks.count_tagger import dictionary_of, model_of, run, treebanks
from fst_pipe import Pipeline
from fst_pipe.bundle import Bundle
from fst_pipe.reading.treebank import Sentence
from fst_pipe.tools.evaluation import Evaluation, Score, evaluate
from grammars.annotation.tagger import compiled
from grammars.build import Build
from grammars.custom.draft import Draft


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.cross_validate_tagger", description=__doc__)
    parser.add_argument("lang", metavar="LANG")
    parser.add_argument("--folds", type=int, default=5, choices=range(2, 21), metavar="N")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    print(f"{'fold':6}{'words':>8}{'UPOS':>8}{'lemmas':>8}")
    folds = []
    for result in _evaluations(arguments.lang, arguments.data, arguments.folds):
        folds.append([result.words, result.upos, result.lemmas_in_any_case])
        _print(str(len(folds)), folds[-1])
    _print("all", [Score(*map(sum, zip(*own, strict=True))) for own in zip(*folds, strict=True)])


def _evaluations(lang: str, data: Path, folds: int) -> Iterator[Evaluation]:
    draft = Draft(Bundle.shipped(lang), {})
    build = Build(lang, {})
    dictionary = dictionary_of(build)
    first, *others = treebanks(build, data)
    for start, end in pairwise(len(first.sentences) * n // folds for n in range(folds + 1)):
        kept = first._replace(sentences=first.sentences[:start] + first.sentences[end:])
        with pynini.default_token_type("utf8"):
            draft.update(compiled(model_of(build, [kept, *others], dictionary), dictionary))
        with tempfile.TemporaryDirectory() as scratch:
            draft.write(folder := Path(scratch, lang))
            gold = _from_the_start(first.sentences[start:end])
            yield evaluate(gold, Pipeline.load(bundle=folder, tag=True))


def _from_the_start(sentences: Sequence[Sentence]) -> list[Sentence]:
    """The sentences with the offsets that they have in a text of their own."""
    shift = sentences[0].start - len(sentences[0].gap)
    return [
        sentence._replace(
            start=sentence.start - shift,
            tokens=[t._replace(start=t.start - shift, end=t.end - shift) for t in sentence.tokens],
        )
        for sentence in sentences
    ]


def _print(name: str, scores: Sequence[Score]) -> None:
    print(f"{name:6}" + "".join(f"{100 * score.f1:8.2f}" for score in scores), flush=True)


if __name__ == "__main__":
    run(main)
