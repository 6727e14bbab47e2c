"""Fit a channel's weights.toml, one weight at a time: `python -m benchmarks.fit_weights fr`.

It maximises the share of errors that are removed, less a price for each right word that is changed.
It ends with the figures of the texts' even rows, which it fits on, and of their odd rows.
"""

import argparse
import copy
import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import pynini
import pywrapfst

from benchmarks.fit_data import clean_sentences, corrected_texts, planted
from benchmarks.quality.planting import Planted
from benchmarks.scripts import add_data_flag, run
from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.lattice import Arc
from fst_pipe.engine.options import DEFAULT_NOISE, NOISES, Options
from fst_pipe.engine.converter import with_text_between
from fst_pipe.reading.passages import Passage
from fst_pipe.engine.converter import Converter
from fst_pipe.tools.evaluation.corrected_texts import CorrectedText, count_errors
from fst_pipe.tools.evaluation.words import words_of
from grammars.build.step import DATA, ROOT, Build, Parts, frozen
from grammars.spelling.noises import channel_for, grammar_parts, noise_of, rules_for, stored_variants
from grammars.spelling.settings import Weights

# How far a weight moves at first, and the range that it keeps to.
_STEPS = {
    "new_word": (1.0, -4, 18),
    "new_word_slope": (0.08, 0.3, 1.2),
    "loan_word": (1.0, -24, 12),
    "loan_slope": (0.3, 0.6, 3.2),
    "abbreviation": (1.0, -16, 10),
    "per_letter": (0.5, 2, 9),
    "name_allowance": (1.0, 2, 12),
    "rare_target": (0.15, 0, 1),
    "other_edit": (0.5, -2, 3),
    "restored_elision": (1.0, -1, 8),
    "split": (1.0, -4, 4),
    "join": (1.0, 0, 8),
    "word_context": (0.15, 0, 1.2),
    "class_context": (0.15, 0, 1.2),
}
_STEPS_FOR_KNOWN_WORDS = {
    "real_word": (0.7, 0, 9),
    "real_accent": (0.7, 0, 9),
    "real_join": (1.5, -6, 9),
    "rare_word": (1.0, 13, 19),
}
# A slope turns about a usual word: its intercept moves with it, by this many times as much.
_PIVOTS = {
    "new_word_slope": ("new_word", 20),
    "loan_slope": ("loan_word", 12),
    "per_letter": ("abbreviation", 3),
}
# The points lost for each case of tests/cases/ that the weights break.
_PER_FAILED_CASE = 3.0


class Fit:
    """Scores weights for one channel, whose rules it reads from lexicon/."""

    def __init__(self, lang: str, noise: Any, data: Path) -> None:
        self._name = noise
        self._noises = {name: noise_of(Build(lang, {}), name) for name in NOISES}
        self.noise = self._noises[noise]
        self.steps = (
            _STEPS_FOR_KNOWN_WORDS if self.noise.settings.change_known_words else {}
        ) | _STEPS
        shipped = Bundle.shipped(lang)
        with pynini.default_token_type("utf8"):
            self._channel = channel_for(noise, stored_variants(shipped.data), self._noises)
        self.bundle = _with(shipped, {p.fst(noise): fst for p, fst in self._channel.fsts.items()})
        self.clean = clean_sentences(lang, data)
        self._clean_words = sum(len(words_of(text)) for text in self.clean)
        lists = {"typos": lang, "casual": f"{lang}_real_words"}
        self.planted = planted(lists[noise], shipped, data, self.clean) if noise in lists else []
        self.texts = [corrected_texts(lang, noise, data, half) for half in (0, 1)]
        self._cases = [
            case
            for path in sorted(ROOT.glob(f"tests/cases/{lang}/*.jsonl"))
            for case in map(json.loads, path.read_text("utf-8").splitlines())
            if ("best" in case or "keep" in case) and noise == DEFAULT_NOISE
        ]
        # Only what the most eager weights would change can be changed at all.
        own = self.noise.weights
        eager = replace(own, new_word=20, loan_word=16, abbreviation=16, name_allowance=2)
        eager = replace(eager, real_word=own.real_word - 2, real_accent=own.real_accent - 2)
        changed = corrected(self.converter(eager), self.clean)
        self.clean = [t for t, after in zip(self.clean, changed, strict=True) if t != after]

    def figures(self, weights: Weights, half: int = 0) -> dict[str, float]:
        """Errors removed in 100, and right words changed in 1,000. Half 1 is the odd rows."""
        convert = self.converter(weights)
        figures = {}
        if self.planted:
            paths = _best_paths(convert, [case.text for case in self.planted])
            restored = sum(map(Planted.is_restored_by, self.planted, paths))
            figures["planted"] = 100 * restored / len(paths)
        for name, texts in self.texts[half].items():
            counts = count_errors(texts, corrected(convert, [text.typed for text in texts]))
            figures[f"{name} removed"] = 100 * counts.removed / counts.before
            figures[f"{name} broken"] = 1000 * counts.broken / counts.right_words
        unchanged = (CorrectedText(text, text) for text in self.clean)
        changes = count_errors(unchanged, corrected(convert, self.clean)).after
        figures["needless"] = 1000 * changes / self._clean_words
        figures["failed"] = sum(not passes(case, convert) for case in self._cases)
        return figures

    def converter(self, weights: Weights) -> Converter:
        """The shipped bundle, with this channel compiled again under those weights."""
        noise, rules = self.noise._replace(weights=weights), rules_for(self._name, self._noises)
        with pynini.default_token_type("utf8"):
            parts = grammar_parts(self._name, noise, self._channel, rules)
        return Converter(_with(self.bundle, parts), Options(noise=self._name))


def _with(base: Bundle, parts: Parts) -> Bundle:
    """A bundle in memory, with some parts replaced."""
    fsts = {name: part for name, part in parts.items() if isinstance(part, pywrapfst.MutableFst)}
    views = {name: kernel.Fst(frozen(fst).write_to_string()) for name, fst in fsts.items()}
    bundle = copy.copy(base)
    bundle.data = base.data | {name: part for name, part in parts.items() if name not in fsts}
    bundle.view = lambda name: views.get(name) or base.view(name)  # type: ignore[method-assign]
    return bundle


def corrected(convert: Converter, texts: Sequence[str]) -> list[str]:
    passages = [Passage(text, 0) for text in texts]
    return [
        "".join(p if isinstance(p, str) else p.corrected() for p in with_text_between(*pair))
        for pair in zip(passages, convert(passages), strict=True)
    ]


def _best_paths(convert: Converter, texts: Sequence[str]) -> list[list[Arc]]:
    converted = convert([Passage(text, 0) for text in texts])
    return [[arc for lattice in lattices for arc in lattice.best()] for lattices in converted]


def passes(case: dict[str, str], convert: Converter) -> bool:
    """Whether a case of tests/cases/ still holds."""
    [best] = _best_paths(convert, [case["text"]])
    changed = [case["text"][arc.start : arc.end] for arc in best if arc.kind == "correction"]
    kept = {word for phrase in case.get("keep", ()) for word in phrase.split()}
    forms = " ".join(arc.form for arc in best)
    return kept.isdisjoint(changed) and f" {case.get('best', forms)} " in f" {forms} "


def fitted(fit: Fit, prices: dict[str, float], passes: int, least_gain: float) -> Weights:
    """Move each weight in turn while the score rises. `prices` has each figure's points a unit."""

    @cache
    def score(weights: Weights) -> float:
        figures = fit.figures(weights).items()
        return sum(prices[name.split()[-1]] * figure for name, figure in figures)

    best = fit.noise.weights
    for number in range(passes):
        for name, (step, least, most) in fit.steps.items():
            for sign in 1, -1:
                start = best
                for moved in _moves(best, name, sign * step / 2 ** (number // 2), least, most):
                    if score(moved) < score(best) + least_gain:
                        break
                    best = moved
                if best != start:
                    break
    return best


def _moves(
    weights: Weights, name: str, move: float, least: float, most: float
) -> Iterator[Weights]:
    """The weights with one of them moved again and again, up to the end of its range."""
    while least <= (value := round(getattr(weights, name) + move, 2)) <= most:
        weights = replace(weights, **{name: value})
        if name in _PIVOTS:
            other, usual = _PIVOTS[name]
            weights = replace(weights, **{other: round(getattr(weights, other) - usual * move, 2)})
        yield weights


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("lang")
    add("--noise", choices=NOISES, default=DEFAULT_NOISE)
    add_data_flag(parser)
    add("--planted", type=float, default=1, help="points for 1%% of planted errors")
    add("--removed", type=float, default=1, help="points for 1%% of a text's errors")
    add("--broken", type=float, default=1, help="points lost for 1 in 1,000 of its right words")
    add("--needless", type=float, default=10, help="the same, in clean text")
    add("--least-gain", type=float, default=0.3, help="so that chance moves no weight")
    add("--passes", type=int, default=2, help="0 only prints the figures")
    arguments = parser.parse_args()
    fit = Fit(arguments.lang, arguments.noise, arguments.data)
    prices = {name: vars(arguments)[name] for name in ("planted", "removed")}
    prices |= {name: -vars(arguments)[name] for name in ("broken", "needless")}
    prices["failed"] = -_PER_FAILED_CASE
    weights = fitted(fit, prices, arguments.passes, arguments.least_gain)
    for half, name in enumerate(["even rows", "odd rows"]):
        print(name, {name: round(value, 2) for name, value in fit.figures(weights, half).items()})
    if arguments.passes:
        _write(
            {name: getattr(weights, name) for name in fit.steps}, arguments.lang, arguments.noise
        )


def _write(weights: dict[str, float], lang: str, noise: str) -> None:
    path = DATA / lang / ("" if noise == DEFAULT_NOISE else noise) / "weights.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(
        f"# From `python -m benchmarks.fit_weights {' '.join(sys.argv[1:])}`.\n"
        "# lexicon/shared/weights.toml explains them.\n"
        + "".join(f"{name} = {float(value)}\n" for name, value in weights.items()),
        "utf-8",
    )


if __name__ == "__main__":
    run(main)
