"""Fit the shipped rankers with `fst-pipe train ranker`: `python -m benchmarks.fit_rankers fr es`.

A list of misspellings is used whole if it is one for training. Of any other, and of the corrected
texts, only the even rows are used, so that `make quality` can report the odd ones.
"""

import argparse
import lzma
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from benchmarks.processes import fst_pipe
from benchmarks.quality.texts import CORRECTED_TEXTS, noise_in
from benchmarks.scripts import add_data_flag, run
from fst_pipe.engine.options import DEFAULT_NOISE, NOISES
from fst_pipe.tools.evaluation.corrected_texts import misspellings_in
from fst_pipe.tools.evaluation.text_files import read_corrected_records
from grammars.build.places import DATA
from grammars.ranker.features import UNTRAINED
from grammars.ranker.model import Model, format_model

# A language with few real misspellings starts from the ranker of one that has more. So fit them in
# this order.
_STARTS_FROM = {"fr": None, "es": "fr", "en": "fr", "de": "en", "it": "en"}
# Careful Spanish lacks more accents than the command assumes. Italian has so few real misspellings
# to plant that it needs more made-up ones.
_WORDS_PER_ERROR = {"es": 200, "it": 100}
# Encyclopedias have the most rare words, so they are used whole. The other texts share this many
# characters, as equally as their sizes allow.
_OTHER_CHARACTERS = 22_000_000
# Old spellings are errors today, and Italian debates have too few strange words to learn from.
_LEFT_OUT = "*/novels*", "*/theatre*", "it/europarl*"
# Under the other kinds of noise, most words have rivals, and one line in this many is enough.
_THINNING = 16
_CREDIT = "Fitted on the even rows or the training files of the data that docs/credits.md lists."


def ranker_path(lang: str, noise: str) -> Path:
    return DATA / lang / ("" if noise == DEFAULT_NOISE else noise) / "ranker.tsv"


def _clean_lines(lang: str, data: Path) -> Iterator[str]:
    paths = [p for p in sorted(data.glob(f"text/{lang}/*.xz")) if not any(map(p.match, _LEFT_OUT))]
    others = sorted((p for p in paths if "wik" not in p.name), key=lambda p: p.stat().st_size)
    left = _OTHER_CHARACTERS
    for path in [p for p in paths if p not in others] + others:
        share = left // len(others[others.index(path) :]) if path in others else -1
        with lzma.open(path, "rt", encoding="utf-8") as file:
            lines = file.readlines(share)
        left -= sum(map(len, lines)) if path in others else 0
        yield from lines


def _misspellings(lang: str, noise: str, data: Path) -> Iterator[str]:
    training = data / f"training/{lang}_spelling.tsv"
    if noise != "ocr":
        yield from (
            _lines(training) if training.exists() else _lines(data / f"spelling/{lang}.tsv", 2)
        )
    if noise == "casual":
        yield from _lines(data / f"spelling/{lang}_real_words.tsv", 2)
    for path in _corrected(lang, "ocr" if noise == "ocr" else "casual", data):
        pairs = misspellings_in(read_corrected_records(path)[::2])
        if noise == "ocr" or not training.exists():
            yield from (f"{typed}\t{meant}\n" for typed, meant in sorted(set(pairs)))


def _corrected(lang: str, noise: str, data: Path) -> list[Path]:
    return [
        path for path in sorted(data.glob(CORRECTED_TEXTS.format(lang))) if noise_in(path) == noise
    ]


def _lines(path: Path, step: int = 1) -> list[str]:
    lines = path.read_text("utf-8").removesuffix("\n").split("\n") if path.exists() else []
    return [line + "\n" for line in lines[::step]]


def fit(lang: str, noise: str, data: Path, scratch: Path) -> None:
    is_default = noise == DEFAULT_NOISE
    inputs = {
        "clean": list(islice(_clean_lines(lang, data), 0, None, 1 if is_default else _THINNING)),
        "misspellings": [line for line in _misspellings(lang, noise, data) if line[0].isalpha()],
        "corrected": [row for path in _corrected(lang, noise, data) for row in _lines(path, 2)],
    }
    like = _STARTS_FROM[lang] if is_default else lang
    if like:
        inputs["start"] = _lines(ranker_path(like, DEFAULT_NOISE))
    else:
        inputs["start"] = list(format_model(Model(lang, noise, UNTRAINED), []))
    output = ranker_path(lang, noise)
    output.parent.mkdir(exist_ok=True)
    command = [*fst_pipe("train", "ranker", "--lang", lang, "--noise", noise, "-o", output)]
    if is_default and lang in _WORDS_PER_ERROR:
        command += ["--words-per-error", str(_WORDS_PER_ERROR[lang])]
    for flag, lines in inputs.items():
        if lines:
            (scratch / flag).write_text("".join(lines), "utf-8")
            command += [f"--{flag}", scratch / flag]
    subprocess.run([*command, "--credit", _CREDIT], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="+", choices=_STARTS_FROM)
    parser.add_argument("--noise", choices=NOISES, nargs="+", default=NOISES)
    add_data_flag(parser)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for lang in arguments.languages:
            for noise in arguments.noise:
                fit(lang, noise, arguments.data, Path(scratch))


if __name__ == "__main__":
    run(main)
