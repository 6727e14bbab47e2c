"""Fit a language's weights.toml, one weight at a time: `python -m benchmarks.fit_weights fr`.

It maximises the share of errors that are removed, less a price for each right word that is changed.
Only training files are read, and the first half of the others, so the rest stays a fair measure.
"""

import argparse
import copy
import json
import lzma
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from difflib import SequenceMatcher
from functools import cache
from itertools import islice
from pathlib import Path

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.formats.corrected import FormatWriter
from fst_pipe.formats.options import FormatOptions
from fst_pipe.options import Options
from fst_pipe.reading.passages import Passage
from fst_pipe.stages.converter import Converter
from fst_pipe.stages.words.cascade import PART, channel_rules
from grammars.build.context import DATA, ROOT, frozen
from grammars.cascade.channel import Category, Firing
from grammars.cascade.entries import add_entries
from grammars.cascade.filter import Filter
from grammars.cascade.network import Network
from grammars.cascade.settings import SETTINGS, WEIGHTS, Settings, Weights

# How far a weight moves at first, and the range that it keeps to.
_STEPS = {
    "new_word": (1.0, -4, 18),
    "new_word_slope": (0.08, 0.3, 1.2),
    "loan_word": (1.0, -24, 12),
    "loan_slope": (0.3, 0.6, 3.2),
    "abbreviation": (1.0, -16, 10),
    "per_letter": (0.5, 2, 9),
    "name_allowance": (1.0, 2, 12),
    "rare_target": (0.1, 0, 1),
    "other_edit": (0.5, 0, 3),
    "restored_elision": (1.0, -1, 8),
    "split": (1.0, -4, 4),
    "join": (1.0, 0, 8),
}
# A slope turns about a usual word: its intercept moves with it, by this many times as much.
_PIVOTS = {
    "new_word_slope": ("new_word", 20),
    "loan_slope": ("loan_word", 12),
    "per_letter": ("abbreviation", 3),
}
_CLEAN_LINES = 6_000
_MOST_PAIRS = 1_500
# A pair counts as often as its right word occurs, but no more than this.
_MOST_USES = 2
# A move must gain this many points, so that chance moves nothing.
_LEAST_GAIN = 0.05
_PER_FAILED_CASE = 3.0


class Fit:
    """Scores weights on one language's data."""

    def __init__(self, lang: str, data: Path, caution: float, texts: float) -> None:
        self.bundle = Bundle.shipped(lang)
        self._caution = caution
        self._texts = texts
        firings = {
            Firing(Category(rule.category), rule.composition): rule.firing
            for rule in channel_rules(self.bundle)
        }
        self._filter = Filter(firings)
        self._write = FormatWriter(FormatOptions()).render
        clean = list(_clean_sentences(lang, data))
        self._clean_words = sum(len(_words(text)) for text in clean)
        self._pairs = _pairs(lang, data, Counter(re.findall(r"\w+", " ".join(clean))))
        self._noisy = [_first_half(path) for path in sorted(data.glob(f"errors/{lang}_*.jsonl"))]
        self._cases = [
            case
            for path in sorted(ROOT.glob(f"tests/cases/{lang}/*.jsonl"))
            for case in map(json.loads, path.read_text("utf-8").splitlines())
            if "best" in case or "keep" in case
        ]
        # Only what the most eager weights would change can be changed at all.
        eager = replace(self.weights, new_word=20, loan_word=16, abbreviation=16, name_allowance=2)
        changed = self._corrected(self._converter(eager), clean)
        self._clean = [text for text, after in zip(clean, changed, strict=True) if text != after]

    @property
    def weights(self) -> Weights:
        return Weights(**self.bundle.data[WEIGHTS])

    def figures(self, weights: Weights) -> dict[str, float]:
        convert = self._converter(weights)
        # A semicolon keeps the word from starting its sentence.
        outputs = self._corrected(convert, [f"et ; {typed}" for typed, _, _ in self._pairs])
        hits = [
            (uses, _words(o)[1:] == _words(meant))
            for (_, meant, uses), o in zip(self._pairs, outputs, strict=True)
        ]
        figures = {
            "pairs": 100 * sum(uses * hit for uses, hit in hits) / sum(uses for uses, _ in hits)
        }
        removed = []
        for rows in self._noisy:
            outputs = self._corrected(convert, [typed for typed, _ in rows])
            left = sum(_distance(o, meant) for o, (_, meant) in zip(outputs, rows, strict=True))
            removed.append(100 * (1 - left / sum(_distance(*row) for row in rows)))
        figures["texts"] = sum(removed) / len(removed) if removed else 0.0
        changes = sum(map(_distance, self._clean, self._corrected(convert, self._clean)))
        figures["needless"] = 1000 * changes / self._clean_words
        figures["failed"] = sum(not _passes(case, convert) for case in self._cases)
        return figures

    def score(self, weights: Weights) -> float:
        figures = self.figures(weights)
        price = self._caution * figures["needless"] + _PER_FAILED_CASE * figures["failed"]
        return figures["pairs"] + self._texts * figures["texts"] - price

    def _converter(self, weights: Weights) -> Converter:
        network = Network(self._filter)
        add_entries(network, Settings(**self.bundle.data[SETTINGS]), weights)
        fsts = {f"{PART}/filter": network.filter.fst, f"{PART}/grammar": network.fst()}
        views = {name: kernel.Fst(frozen(fst).write_to_string()) for name, fst in fsts.items()}
        cascade = self.bundle.data[PART] | {"calls": network.calls, "entries": network.entries}
        bundle = copy.copy(self.bundle)
        bundle.data = bundle.data | {PART: cascade}
        bundle.view = lambda name: views.get(name) or self.bundle.view(name)  # type: ignore[method-assign]
        return Converter(bundle, Options())

    def _corrected(self, convert: Converter, texts: Sequence[str]) -> list[str]:
        return [
            " ".join(map(self._write, lattices))
            for lattices in convert([Passage(text, 0) for text in texts])
        ]


def _passes(case: dict[str, str], convert: Converter) -> bool:
    [lattices] = convert([Passage(case["text"], 0)])
    best = [arc for lattice in lattices for arc in lattice.best()]
    changed = [case["text"][arc.start : arc.end] for arc in best if arc.kind == "correction"]
    kept = {word for phrase in case.get("keep", ()) for word in phrase.split()}
    forms = " ".join(arc.form for arc in best)
    return kept.isdisjoint(changed) and f" {case.get('best', forms)} " in f" {forms} "


def _clean_sentences(lang: str, data: Path) -> Iterator[str]:
    for path in sorted(data.glob(f"training/{lang}_*.conllu*")):
        blocks = (b for b in "".join(_lines(path)).split("\n\n") if "Typo=Yes" not in b)
        texts = (found[1] for block in blocks if (found := re.search("# text = (.*)", block)))
        yield from islice(texts, _CLEAN_LINES // 2)
    for path in data.glob(f"text/{lang}/wiki[pn]*"):
        yield from (line.strip()[:400] for line in islice(_lines(path), _CLEAN_LINES // 2))


def _pairs(lang: str, data: Path, counts: Counter[str]) -> list[tuple[str, str, float]]:
    training = data / f"training/{lang}_spelling.tsv"
    lines = list(_lines(training if training.exists() else data / f"spelling/{lang}.tsv"))
    rows = [line.rstrip("\n").split("\t") for line in (lines if training.exists() else lines[::2])]
    rows = [row for row in rows if counts[row[1]]]
    shares = Counter(meant for _, meant in rows)
    weighted = [(t, m, min(_MOST_USES, counts[m] / shares[m])) for t, m in rows]
    return weighted[:: 1 + len(weighted) // _MOST_PAIRS]


def _first_half(path: Path) -> list[tuple[str, str]]:
    rows = [json.loads(line) for line in _lines(path)]
    return [(row["text"], row["corrected"]) for row in rows[: len(rows) // 2]]


def _lines(path: Path) -> Iterator[str]:
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
        yield from file


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"-\s*\n\s*", "", text.lower().replace("œ", "oe")))


@cache
def _distance(one: str, other: str) -> int:
    """In words."""
    changes = SequenceMatcher(None, _words(one), _words(other), autojunk=False).get_opcodes()
    return sum(max(j - i, m - k) for tag, i, j, k, m in changes if tag != "equal")


def fitted(fit: Fit, passes: int) -> Weights:
    best = fit.weights
    score = cache(fit.score)
    for number in range(passes):
        for name, (step, least, most) in _STEPS.items():
            for move in (step / 2 ** (number // 2) * sign for sign in (1, -1)):
                while least <= (value := round(getattr(best, name) + move, 2)) <= most:
                    moved = replace(best, **{name: value})
                    if name in _PIVOTS:
                        other, usual = _PIVOTS[name]
                        moved = replace(
                            moved, **{other: round(getattr(best, other) - usual * move, 2)}
                        )
                    if score(moved) < score(best) + _LEAST_GAIN:
                        break
                    best = moved
        print({name: round(figure, 2) for name, figure in fit.figures(best).items()}, flush=True)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument(
        "--caution", type=float, default=10, help="points for a change in 1,000 words"
    )
    parser.add_argument("--texts", type=float, default=1, help="the weight of texts against pairs")
    parser.add_argument("--passes", type=int, default=2)
    arguments = parser.parse_args()
    fit = Fit(arguments.lang, arguments.data, arguments.caution, arguments.texts)
    weights = asdict(fitted(fit, arguments.passes))
    (DATA / arguments.lang / "weights.toml").write_text(
        f"# From `python -m benchmarks.fit_weights {arguments.lang}`.\n"
        "# lexicon/shared/weights.toml explains them.\n"
        + "".join(f"{name} = {float(value)}\n" for name, value in weights.items()),
        "utf-8",
    )


if __name__ == "__main__":
    main()
