"""Sentences and tokens cut from a treebank's running text, and the words in its lattices."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import fst_pipe
from benchmarks.quality.peers import spacy_pipelines
from benchmarks.quality.study import Study, Treebank
from benchmarks.quality.tables import Row, beside, per_thousand, percent, table
from fst_pipe import Pipeline
from fst_pipe.tools.evaluation import Score, evaluate
from fst_pipe.tools.evaluation.treebanks import Analysis, word_spans

TRAINING_SPLIT = "training/fr_sequoia.conllu"


def by_rules(study: Study) -> Iterator[str]:
    headings = "Treebank", "Sentences", "Words", "Sentence F1 (spaCy)", "Token F1 (spaCy)"
    yield table(
        [*headings, "Words in the lattice", "Arcs per word", "Needless corrections ‰"],
        (_row(study, treebank) for treebank in study.treebanks()),
    )
    training = [
        f"{sentence_f1(each, _analysis(each))} for {each.name} ({len(each.sentences):,} sentences)"
        for each in study.treebanks("training/{}_*.conllu", only=["fr", "it"])
    ]
    if training:
        yield f"On training splits, sentence F1 is {' and '.join(training)}."


def _row(study: Study, treebank: Treebank) -> Row:
    result = evaluate(treebank.sentences, Pipeline.load(treebank.lang))
    analyses, words = [result.found], result.words.gold
    if study.has_peer("spacy"):
        analyses.append(
            spacy_pipelines.analysis(spacy_pipelines.rules(treebank.lang), treebank.text)
        )
    return [
        treebank.name,
        len(treebank.sentences),
        words,
        beside(sentence_f1(treebank, found) for found in analyses),
        beside(token_f1(treebank, found) for found in analyses),
        percent(result.words_in_lattice, words, digits=2),
        f"{result.arcs / words:.2f}",
        per_thousand(result.needless_corrections, words),
    ]


def learned(study: Study) -> Iterator[str]:
    for lang, training in study.files(TRAINING_SPLIT, only=["fr"]):
        treebanks = list(study.treebanks(only=[lang]))
        if not treebanks or not study.has_installed("sklearn"):
            return
        sentences, tokens = (_trained(part, training, study) for part in ("sentences", "tokens"))
        if sentences and tokens:
            yield table(
                ["Treebank", "Sentences", "Learned sentence F1", "Learned token F1"],
                (
                    [
                        treebank.name,
                        len(treebank.sentences),
                        sentence_f1(treebank, _analysis(treebank, sentences)),
                        token_f1(treebank, _analysis(treebank, tokens)),
                    ]
                    for treebank in treebanks
                ),
            )


def _trained(part: str, training: Path, study: Study) -> Path | None:
    """The bundle that `fst-pipe train` makes."""
    bundle = study.scratch / part
    command = fst_pipe("train", part, training, "--lang", "fr", "-o", bundle)
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        study.note(f"`train {part}` failed: {done.stderr.strip()}")
    return None if done.returncode else bundle


def _analysis(treebank: Treebank, bundle: Path | None = None) -> Analysis:
    return evaluate(treebank.sentences, Pipeline.load(treebank.lang, bundle=bundle)).found


def sentence_f1(treebank: Treebank, found: Analysis) -> str:
    return percent(Score.of(Analysis.of(treebank.sentences).sentences, found.sentences).f1)


def token_f1(treebank: Treebank, found: Analysis) -> str:
    """Tokenizers differ on `don't`, so a token that its words spell counts whole or in pieces."""
    given = set(found.token_spans)
    wanted = []
    for token in Analysis.of(treebank.sentences).tokens:
        whole = token.start, token.end
        pieces = word_spans(token) if len(token.words) > 1 and whole not in given else []
        wanted += pieces or [whole]
    return percent(Score.of(wanted, given).f1, digits=2)
