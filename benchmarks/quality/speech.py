"""Figures as they are said, and spoken numbers as they are written.

A line of data is `{"text": "21 €", "spoken": ["vingt et un euros"]}`. Any of those is right.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from benchmarks.quality.study import Study, records_of
from benchmarks.quality.tables import Row, percent, table
from fst_pipe import Lattice, Pipeline

# Marks between digits, and the minutes of a whole hour.
_UNJUDGED = re.compile(r":00\b|(?<=\d)[,.\s](?=\d)")


def both_ways(study: Study) -> Iterator[str]:
    rows = (_row(lang, path) for lang, path in study.files("spoken/{}_*.jsonl"))
    yield table(["Text", "Cases", "Best reading", "In the lattice", "Written"], rows)


def _row(lang: str, path: Path) -> Row:
    pipeline = Pipeline.load(lang, presplit=True, correct=False, spoken=True)
    cases = records_of(path, "text", "spoken")
    best = offered = written = 0
    for case in cases:
        text, references = case["text"], set(map(_letters, case["spoken"]))
        best += _letters(pipeline.spoken(text)) in references
        offered += any(_says(each, wanted) for each in pipeline(text) for wanted in references)
        written += _numbers(pipeline.written(case["spoken"][0].lower())) == _numbers(text)
    return [path.stem, len(cases), *(percent(n, len(cases)) for n in (best, offered, written))]


def _letters(text: str) -> str:
    """Case, accents, spaces and punctuation are not judged."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", text.casefold())))


def _numbers(text: str) -> str:
    return "".join(str(int(run)) for run in re.findall(r"\d+", _UNJUDGED.sub("", text)))


def _says(lattice: Lattice, letters: str) -> bool:
    rests: defaultdict[int, set[str]] = defaultdict(set, {0: {letters}})
    for arc in lattice.arcs:
        word = _letters(arc.form)
        rests[arc.target] |= {r.removeprefix(word) for r in rests[arc.source] if r.startswith(word)}
    return "" in rests[lattice.final]
