"""The values of numbers, ordinals, amounts, dates and times, on the best path.

A line of data is `{"text": "un demi", "span": [0, 7], "values": ["0.5"]}`. Any of them is right.
"""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from benchmarks.quality.study import LANGUAGES, Study, records_of
from benchmarks.quality.tables import Row, percent, table
from fst_pipe import Pipeline

# A third is written to a few decimals.
_TOLERANCE = 1e-6


def of_entities(study: Study) -> Iterator[str]:
    rows = (_row(lang, path) for lang, path in study.files("values/{}.jsonl"))
    yield table(["Language", "Cases", "Right", "Wrong"], rows)


def _row(lang: str, path: Path) -> Row:
    pipeline = Pipeline.load(lang)
    cases = records_of(path, "text", "span", "values")
    outcomes = Counter(_outcome(case, pipeline) for case in cases)
    shares = (percent(outcomes[name], len(cases)) for name in ("right", "wrong"))
    return [LANGUAGES[lang], len(cases), *shares]


def _outcome(case: dict[str, Any], pipeline: Pipeline) -> str:
    start, end = case["span"]
    best = (arc for lattice in pipeline(case["text"]) for arc in lattice.best())
    values = [arc.value for arc in best if arc.value and max(arc.start, start) < min(arc.end, end)]
    if any(_are_equal(value, wanted) for value in values for wanted in case["values"]):
        return "right"
    return "wrong" if values else "no value"


def _are_equal(one: str, other: str) -> bool:
    with suppress(ValueError):
        return math.isclose(float(one), float(other), rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
    return one == other
