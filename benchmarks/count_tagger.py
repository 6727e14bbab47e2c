"""Count a shipped tagger's model, lexicon/LANG/tagger.tsv, on the treebanks of its tagger.toml.

python -m benchmarks.count_tagger LANG... [--data FOLDER]
"""

import argparse
import importlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks.scripts import add_data_flag, run
from fst_pipe.reading.treebank import Sentence, read_treebank
from fst_pipe.tools.training.tagger.counting import counted, words_of
from fst_pipe.tools.training.tagger.model import Analysis, Model, write_model
from grammars.build import Build
from grammars.tagging.conventions import Conventions
from grammars.tagging.dictionary import Dictionary, completed


class Treebank(NamedTuple):
    """A treebank's sentences, and how many times each is counted."""

    sentences: list[Sentence]
    weight: int


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.count_tagger", description=__doc__)
    parser.add_argument("languages", nargs="+", metavar="LANG")
    add_data_flag(parser)
    arguments = parser.parse_args()
    for lang in arguments.languages:
        build = Build(lang, {})
        model = model_of(build, treebanks(build, arguments.data), dictionary_of(build))
        write_model(model, build.path("tagger.tsv"))
        print(f"{lang}: {model.words.total():,} words in {len(model.categories):,} categories")


def treebanks(build: Build, data: Path) -> Iterator[Treebank]:
    for name, weight in build.toml("tagger.toml")["treebanks"].items():
        yield Treebank(list(read_treebank(data / name)), weight)


def dictionary_of(build: Build) -> Dictionary:
    module = importlib.import_module(f"grammars.{build.lang}.tagger")
    dictionary: Dictionary = module.dictionary(build)
    return dictionary


def model_of(build: Build, sources: Iterable[Treebank], dictionary: Dictionary) -> Model:
    conventions = Conventions(build.rows("conventions.tsv"))

    @cache
    def revised(form: str, analysis: Analysis) -> Analysis:
        # A lemma that was left open lists its choices: `genere|genero`.
        analysis = analysis._replace(lemma=analysis.lemma.partition("|")[0] or analysis.lemma)
        analyses = dictionary.get(form) or dictionary.get(form.lower(), ())
        return conventions(form, completed(conventions(form, analysis), analyses))

    words = []
    for sentences, weight in sources:
        words += [list(words_of(sentence, revised)) for sentence in sentences] * weight
    return counted(lambda: words, build.toml("tagger.toml")["credit"])


if __name__ == "__main__":
    run(main)
