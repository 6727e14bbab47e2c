"""Real misspellings, each given alone to the spellers."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.quality.peers import hunspell_speller, symspell
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.quality.tables import NO_FIGURE, Row, beside, percent, table
from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle
from fst_pipe.tools.evaluation.misspellings import TOP, Answer, answers_to, count_right, suggester
from fst_pipe.tools.training.pairs import read_pairs

PAIRS = "spelling/{}.tsv"


def alone(study: Study) -> Iterator[str]:
    headings = "Language", "Pairs", "First choice (symspellpy)", "Top five (symspellpy)"
    yield table(
        [*headings, "Sampled pairs", "First choice (Hunspell)"],
        (_row(study, lang, path) for lang, path in study.files(PAIRS)),
    )


def _row(study: Study, lang: str, path: Path) -> Row:
    pairs = read_pairs(path, Bundle.shipped(lang))
    ours = answers_to(pairs, suggester(Pipeline.load(lang)))
    answers = [ours]
    if study.has_peer("symspellpy"):
        peer = symspell.suggester(lang, answers=(meant for _, meant in pairs))
        answers.append(answers_to(pairs, peer))
    row: Row = [LANGUAGES[lang], len(pairs), _right(answers, 1), _right(answers, TOP)]
    if not study.has_peer("hunspell"):
        return [*row, NO_FIGURE, NO_FIGURE]
    size = min(study.hunspell_pairs, len(pairs))
    sample = [rank * len(pairs) // size for rank in range(size)]
    suggest = hunspell_speller.suggester(lang, study.scratch)
    answers = [[ours[at] for at in sample], answers_to((pairs[at] for at in sample), suggest)]
    return [*row, size, _right(answers, 1)]


def _right(answers: Sequence[Sequence[Answer]], top: int) -> str:
    return beside(percent(count_right(own, top), len(own)) for own in answers)
