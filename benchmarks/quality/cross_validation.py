"""A tagger scored on a treebank that it is counted on, one run of sentences at a time."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pynini

from benchmarks.count_tagger import dictionary_of, model_of, treebanks
from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle
from fst_pipe.reading.treebank import Sentence
from fst_pipe.tools.evaluation import Score, evaluate
from grammars.build import Build
from grammars.custom.draft import Draft
from grammars.tagging.tagger import compiled

FOLDS = 5


class TagScores(NamedTuple):
    """From raw text, so a word that is cut wrongly has no right tag. Lemmas are in lower case."""

    words: Score
    upos: Score
    lemmas: Score

    @classmethod
    def of(cls, gold: Sequence[Sentence], tagger: Pipeline) -> "TagScores":
        result = evaluate(gold, tagger)
        return cls(result.words, result.upos, result.lemmas_in_any_case)

    @classmethod
    def total(cls, folds: Iterable["TagScores"]) -> "TagScores":
        columns = zip(*folds, strict=True)
        return cls(*(Score(*map(sum, zip(*scores, strict=True))) for scores in columns))


def counted_on(lang: str, data: Path) -> list[Path]:
    """The treebanks of a shipped tagger. The first is the one that is cross-validated."""
    return [data / name for name in Build(lang, {}).toml("tagger.toml")["treebanks"]]


def cross_validated(lang: str, data: Path, folds: int = FOLDS) -> Iterator[TagScores]:
    """Each run is tagged by a model that is counted as the shipped one is, but without that run."""
    draft = Draft(Bundle.shipped(lang), {})
    build = Build(lang, {})
    dictionary = dictionary_of(build)
    first, *others = treebanks(build, data)
    edges = {len(first.sentences) * fold // folds for fold in range(folds + 1)}
    for start, end in pairwise(sorted(edges)):
        kept = first._replace(sentences=first.sentences[:start] + first.sentences[end:])
        with pynini.default_token_type("utf8"):
            draft.update(compiled(model_of(build, [kept, *others], dictionary), dictionary))
        with tempfile.TemporaryDirectory() as scratch:
            draft.write(folder := Path(scratch, lang))
            gold = _from_the_start(first.sentences[start:end])
            yield TagScores.of(gold, Pipeline.load(bundle=folder, tag=True))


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
