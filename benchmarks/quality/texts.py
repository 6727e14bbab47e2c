"""Whole texts: noisy ones that people have corrected, and clean ones that should stay so."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Literal

from benchmarks.quality.peers.symspell import Corrector
from benchmarks.quality.study import Study
from benchmarks.quality.tables import Row, beside, per_thousand, percent, table
from fst_pipe import Pipeline
from fst_pipe.reading.documents.sources import Reader, named_text_of
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText, ErrorCounts, count_errors
from fst_pipe.tools.evaluation.text_files import read_corrected_records

CORRECTED_TEXTS = "errors/{}_*.jsonl"

Correct = Callable[[str], str]


def noise_in(path: Path) -> Literal["ocr", "casual"]:
    return "ocr" if path.stem.endswith("ocr") else "casual"


def corrected_by_people(study: Study) -> Iterator[str]:
    """The rankers were fitted on the even rows, counted from 0, so the odd ones stand apart."""
    yield table(
        [
            "Texts",
            "Words",
            "Errors",
            "Removed (symspellpy)",
            "Broken ‰ (symspellpy)",
            "Odd rows: errors",
            "Removed",
            "Broken ‰",
        ],
        (_row(study, lang, path) for lang, path in study.files(CORRECTED_TEXTS)),
    )


def _row(study: Study, lang: str, path: Path) -> Row:
    texts = read_corrected_records(path)
    correct = Pipeline.load(lang, noise=noise_in(path)).correct
    even, odd = (_counted(texts[half::2], correct) for half in (0, 1))
    whole = even + odd
    counts = [whole]
    if study.has_peer("symspellpy"):
        answers = (word for text in texts for word in re.findall(r"\w+", text.meant))
        counts.append(_counted(texts, Corrector(lang, answers).correct))
    return [
        path.stem,
        whole.words,
        whole.before,
        beside(percent(each.removed, each.before) for each in counts),
        beside(per_thousand(each.broken, each.right_words) for each in counts),
        odd.before,
        percent(odd.removed, odd.before),
        per_thousand(odd.broken, odd.right_words),
    ]


def technical_markdown(study: Study) -> Iterator[str]:
    """The prose is taken to be right, so that every change counts against the corrector."""
    texts: dict[str, list[CorrectedText]] = {}
    for lang, path in study.files("markdown/{}/*.md"):
        prose = "".join(text for _, text in named_text_of(Reader()(path, path.stem, "markdown")))
        texts.setdefault(lang, []).append(CorrectedText(prose, prose))
    if not texts:
        return
    correctors: list[Callable[[str], Correct]] = [lambda lang: Pipeline.load(lang).correct]
    if study.has_peer("symspellpy"):
        correctors.append(lambda lang: Corrector(lang).correct)
    counts = [
        sum((_counted(own, corrector(lang)) for lang, own in texts.items()), ErrorCounts())
        for corrector in correctors
    ]
    changed = beside(str(each.broken) for each in counts)
    yield f"In technical Markdown, {changed} of {counts[0].words:,} words are changed."


def _counted(texts: list[CorrectedText], correct: Correct) -> ErrorCounts:
    return count_errors(texts, (correct(text.typed) for text in texts))
