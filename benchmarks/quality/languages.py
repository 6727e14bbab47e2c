"""The language of treebank sentences, shuffled so that their neighbours do not tell it."""

import random
from collections import defaultdict
from collections.abc import Iterator

from benchmarks.quality.peers import lingua_detector
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.quality.tables import Row, beside, percent, table
from fst_pipe import Pipeline

_MOST_OF_A_LANGUAGE = 1_000
_LONG_SENTENCE = 8
# With fewer, a sentence may be all names, addresses and figures, which have no language.
_LEAST_LOWER_CASE_WORDS = 2


def of_sentences(study: Study) -> Iterator[str]:
    if not (cases := _shuffled_sentences(study)):
        return
    texts = [text for text, _ in cases]
    lattices = Pipeline.load("auto", presplit=True)("\n\n".join(texts))
    guesses = [[lattice.lang for lattice in lattices]]
    if study.has_peer("lingua"):
        guesses.append(lingua_detector.languages_of(texts, among=LANGUAGES))
    rows: list[Row] = []
    for name, is_long in (f"{_LONG_SENTENCE}+ words", True), ("shorter", False):
        ranks = [
            n for n, text in enumerate(texts) if (len(text.split()) >= _LONG_SENTENCE) == is_long
        ]
        right = (sum(own[rank] == cases[rank][1] for rank in ranks) for own in guesses)
        rows.append([name, len(ranks), beside(percent(n, len(ranks), digits=2) for n in right)])
    yield table(["Length", "Sentences", "Right (lingua)"], rows)


def _shuffled_sentences(study: Study) -> list[tuple[str, str]]:
    """Each with its language."""
    by_language: dict[str, list[str]] = defaultdict(list)
    for treebank in study.treebanks():
        by_language[treebank.lang] += [s.text for s in treebank.sentences if _has_language(s.text)]
    chance = random.Random(0)
    cases = [
        (text, lang)
        for lang, own in sorted(by_language.items())
        for text in chance.sample(own, min(len(own), _MOST_OF_A_LANGUAGE))
    ]
    chance.shuffle(cases)
    return cases


def _has_language(text: str) -> bool:
    lower_case = [word for word in text.split() if word.isalpha() and word.islower()]
    return len(lower_case) >= _LEAST_LOWER_CASE_WORDS
