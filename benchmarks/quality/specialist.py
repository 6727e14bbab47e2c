"""Edited text that is rich in rare words: what the default settings spoil there, and still fix.

The texts are plain, in `specialist/`. Its `typos.txt`, if there is one, lists their own
misspellings, one a line. Any other change of those texts is taken to spoil a right word.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.quality.planting import USES_OF_A_PAIR
from benchmarks.quality.spelling import PAIRS
from benchmarks.quality.study import LANGUAGES, Study
from benchmarks.quality.tables import Row, per_100_000, percent, table
from benchmarks.quality.typos import Mistyped, Pair, from_list, mistyped, outcome_of, pairs_in
from fst_pipe import Pipeline

SPECIALIST_TEXTS = "specialist/{}_*.txt"
_WORDS_PER_ERROR = 400


def spoilt_and_fixed(study: Study) -> Iterator[str]:
    clean = "Language", "Words", "Spoilt", "Per 100,000"
    planted = "Planted", "Fixed", "Fixed, odd rows", "Spoilt beside them, per 100,000"
    yield table([*clean, *planted], _rows(study))


def _rows(study: Study) -> Iterator[Row]:
    listed = study.data / "specialist/typos.txt"
    own_typos = set(listed.read_text("utf-8").splitlines()) if listed.exists() else set()
    for lang, pairs in study.files(PAIRS):
        if paths := [path for _, path in study.files(SPECIALIST_TEXTS, only=[lang])]:
            yield _row(lang, paths, pairs_in(pairs), own_typos)


def _row(lang: str, paths: Sequence[Path], pairs: Sequence[Pair], own_typos: set[str]) -> Row:
    pipeline, odd_rows = Pipeline.load(lang), set(pairs[1::2])
    counts: Counter[str] = Counter()
    for path in paths:
        text = path.read_text("utf-8")
        counts["words"] += len(text.split())
        planted = mistyped(text, from_list(pairs, USES_OF_A_PAIR), _WORDS_PER_ERROR)
        for name, case in ("spoilt", Mistyped(text, [])), ("beside", planted):
            fixed, spoilt = outcome_of(pipeline, case)
            counts[name] += sum(case.text[arc.start : arc.end] not in own_typos for arc in spoilt)
            odd = {e for e in case.errors if (case.text[e.start : e.end], e.meant) in odd_rows}
            counts.update(planted=len(case.errors), fixed=len(fixed))
            counts.update(odd=len(odd), odd_fixed=len(odd.intersection(fixed)))
    return [
        LANGUAGES[lang],
        counts["words"],
        counts["spoilt"],
        per_100_000(counts["spoilt"], counts["words"]),
        counts["planted"],
        percent(counts["fixed"], counts["planted"]),
        percent(counts["odd_fixed"], counts["odd"]),
        per_100_000(counts["beside"], counts["words"]),
    ]
