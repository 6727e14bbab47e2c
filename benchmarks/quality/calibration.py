"""Whether a correction's cost is a true log-odds, on data that no ranker was fitted on.

Under `typos`, the odd rows of the lists of misspellings are planted in news and specialist texts.
The other kinds of noise get the odd rows of the corrected texts.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import exp, inf
from typing import Literal, NamedTuple

from benchmarks.quality.specialist import SPECIALIST_TEXTS
from benchmarks.quality.spelling import PAIRS
from benchmarks.quality.study import Study
from benchmarks.quality.tables import NO_FIGURE, Row, percent, table
from benchmarks.quality.texts import CORRECTED_TEXTS, noise_in
from benchmarks.quality.typos import Mistyped, from_list, mistyped, pairs_in
from fst_pipe import Pipeline
from fst_pipe.engine.options import NOISES
from fst_pipe.lattice import Arc, Edit, Lattice
from fst_pipe.tools.evaluation.text_files import read_corrected_records
from fst_pipe.tools.evaluation.words import differences, words_of
from grammars.ranker.examples import errors_in

_NEWS = "prose/{}_news.txt"
_WORDS_PER_ERROR = 300
# Half of a short list would not reach that rate with fewer.
_USES_OF_A_PAIR = 6
_BANDS = {"70": (0.6, 0.8), "90": (0.85, 0.95), "99": (0.98, 0.998)}

Noise = Literal["typos", "casual", "ocr"]
Edits = frozenset[Edit]


class Forecast(NamedTuple):
    """The probability that a correction was given, and whether it was right."""

    probability: float
    is_right: bool


def of_corrections(study: Study) -> Iterator[str]:
    forecasts: dict[Noise, list[Forecast]] = defaultdict(list)
    words: dict[Noise, int] = defaultdict(int)
    for lang, noise, cases in _held_out(study):
        pipeline = Pipeline.load(lang, noise=noise)
        for case in cases:
            words[noise] += len(case.text.split())
            for lattice in pipeline.stream([case.text]):
                forecasts[noise] += forecasts_in(lattice, case)
    rows: list[Row] = [
        [f"`{noise}`", words[noise], *(_share_right(forecasts[noise], *b) for b in _BANDS.values())]
        for noise in sorted(words, key=NOISES.index)
    ]
    yield table(["Noise", "Words", *(f"Right, given about {band}" for band in _BANDS)], rows)


def _held_out(study: Study) -> Iterator[tuple[str, Noise, list[Mistyped]]]:
    for lang, path in study.files(PAIRS):
        pairs = pairs_in(path)[1::2]
        files = (
            file for kind in (_NEWS, SPECIALIST_TEXTS) for _, file in study.files(kind, [lang])
        )
        if texts := [file.read_text("utf-8") for file in files]:
            planted = (
                mistyped(t, from_list(pairs, _USES_OF_A_PAIR), _WORDS_PER_ERROR) for t in texts
            )
            yield lang, "typos", list(planted)
    for lang, path in study.files(CORRECTED_TEXTS):
        odd = read_corrected_records(path)[1::2]
        yield lang, noise_in(path), [Mistyped(t.typed, errors_in(t.typed, t.meant)) for t in odd]


def _share_right(forecasts: Iterable[Forecast], least: float, most: float) -> str:
    own = [each.is_right for each in forecasts if least <= each.probability < most]
    return f"{percent(sum(own), len(own))} of {len(own):,}" if own else NO_FIGURE


def forecasts_in(lattice: Lattice, case: Mistyped) -> Iterator[Forecast]:
    """One for each correction. Those that differ only by capitals or punctuation are one.

    A correction is right if it leaves fewer wrong words than were typed.
    """
    if not any(arc.edits for arc in lattice.arcs):
        return
    for arcs in _stretches(lattice):
        if not (edits := [edit for arc in arcs for edit in arc.edits]):
            continue
        spans = [(arc.start, arc.end) for arc in arcs] + [(e.start, e.end) for e in edits]
        start, end = min(spans)[0], max(last for _, last in spans)
        errors = [
            Edit(e.start, e.end, e.meant) for e in case.errors if start < e.end and e.start < end
        ]
        start, end = min([start, *(e.start for e in errors)]), max([end, *(e.end for e in errors)])
        typed, meant = (_words(case.text, start, end, own) for own in ((), errors))
        costs: dict[tuple[str, ...], float] = {}
        for own, cost in _cheapest_readings(arcs).items():
            words = _words(case.text, start, end, own)
            costs[words] = min(cost, costs.get(words, inf))
        least = min(costs.values())
        total = sum(exp(least - cost) for cost in costs.values())
        for words, cost in costs.items():
            if words != typed:
                is_right = _wrong_words(words, meant) < _wrong_words(typed, meant)
                yield Forecast(exp(least - cost) / total, is_right)


def _stretches(lattice: Lattice) -> Iterator[list[Arc]]:
    """The arcs between the states that every path passes through, once compounds are left out."""
    nearest: dict[int, int] = {}
    for arc in lattice.arcs:
        nearest[arc.source] = min(arc.target, nearest.get(arc.source, arc.target))
    stretch: list[Arc] = []
    furthest = 0
    for arc in lattice.arcs:
        if arc.source >= furthest and stretch:
            yield stretch
            stretch = []
        if " " not in arc.form or arc.target == nearest[arc.source]:
            stretch.append(arc)
            furthest = max(furthest, arc.target)
    yield stretch


def _cheapest_readings(arcs: Sequence[Arc]) -> dict[Edits, float]:
    """The least cost of a path through the stretch, for each set of edits."""
    reached: dict[int, dict[Edits, float]] = defaultdict(dict)
    reached[arcs[0].source][frozenset()] = 0.0
    for arc in arcs:
        after = reached[arc.target]
        for edits, cost in reached[arc.source].items():
            own = edits.union(arc.edits)
            after[own] = min(cost + arc.cost, after.get(own, inf))
    return reached[max(reached)]


def _words(text: str, start: int, end: int, edits: Iterable[Edit]) -> tuple[str, ...]:
    written = ""
    for edit in sorted(edits):
        written, start = written + text[start : edit.start] + edit.text, edit.end
    return tuple(words_of(written + text[start:end]))


def _wrong_words(words: Sequence[str], meant: Sequence[str]) -> int:
    return sum(difference.size for difference in differences(words, meant))
