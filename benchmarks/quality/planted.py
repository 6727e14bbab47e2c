"""Misspellings planted in treebank sentences, where their neighbours can help."""

import random
from collections.abc import Iterator, Sequence

from benchmarks.quality.peers.symspell import Corrector
from benchmarks.quality.planting import Planted, plant
from benchmarks.quality.spelling import PAIRS
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.quality.tables import Row, beside, per_thousand, percent, table
from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle
from fst_pipe.lattice import Arc
from fst_pipe.tools.training.pairs import read_pairs

# Errors that are words themselves, which only the casual channel corrects.
_REAL_WORD_PAIRS = "spelling/{}_real_words.tsv"


def in_sentences(study: Study) -> Iterator[str]:
    headings = "Language", "Sentences", "On the best path (symspellpy)", "In the lattice"
    yield table([*headings, "Other words changed ‰ (symspellpy)"], _rows(study))


def _rows(study: Study) -> Iterator[Row]:
    lists = [(lang, path, False) for lang, path in study.files(PAIRS)]
    lists += [(lang, path, True) for lang, path in study.files(_REAL_WORD_PAIRS, only=["fr"])]
    for lang, path, are_words in lists:
        sentences = [
            (
                sentence.text,
                [(t.start - sentence.start, t.end - sentence.start) for t in sentence.tokens],
            )
            for treebank in study.treebanks(only=[lang])
            for sentence in treebank.sentences
        ]
        cases = list(plant(read_pairs(path, Bundle.shipped(lang)), sentences, random.Random(0)))
        if not cases:
            study.note(f"no treebank has a word that {path} misspells.")
            continue
        pipeline = Pipeline.load(lang, noise="casual" if are_words else "typos")
        lattices = [pipeline(case.text) for case in cases]
        paths = [[[arc for lattice in own for arc in lattice.best()] for own in lattices]]
        if study.has_peer("symspellpy"):
            peer = Corrector(lang, answers=(case.meant for case in cases))
            paths.append([peer.best_path(case.text) for case in cases])
        yield [
            LANGUAGES[lang] + ", real words" * are_words,
            len(cases),
            beside(_restored(cases, own) for own in paths),
            _restored(cases, [[arc for each in own for arc in each.arcs] for own in lattices]),
            beside(_others_changed(cases, own) for own in paths),
        ]


def _restored(cases: Sequence[Planted], arcs: Sequence[Sequence[Arc]]) -> str:
    return percent(sum(map(Planted.is_restored_by, cases, arcs)), len(cases))


def _others_changed(cases: Sequence[Planted], paths: Sequence[Sequence[Arc]]) -> str:
    others = list(map(Planted.elsewhere, cases, paths))
    # The parts of one corrected token share its offsets.
    changed = ({(a.start, a.end) for a in arcs if a.kind == "correction"} for arcs in others)
    return per_thousand(sum(map(len, changed)), sum(map(len, others)))
