"""What `make bench` times. Each suite prints a table, with ratios to its first row."""

import json
import lzma
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from benchmarks.arpa import write_arpa
from benchmarks.processes import Command, Run, fst_pipe, measure, medians, peer

_SENTENCE = (
    "Le 3 mai, la voisine du pharmacien nous a dit qu'elle achetait des pommes de terre au "
    "marché couvert."
)
_REPEATED = {
    "a line without punctuation": "le chat mange la souris ",
    "one token": "a",
    "digits": "1234567890",
    "hyphens": "-",
    "apostrophes": "'",
    "open quotes": "«",
    "emoji": "😀",
}
_VARIED_WORDS = 10_000_000
_MODEL_NGRAMS = 2_000_000
_NEMO = "build/nemo/bin/python", "benchmarks/nemo.py"
# NeMo is slow, so it gets only so many sentences.
_NEMO_SENTENCES = 250
_LEDGER_LINES = 10_000
_GRAMMARS = "fst_pipe/tools/workbench/project/dose.toml", "tests/grammars/over_words/citation.toml"
_THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor
from fst_pipe import Pipeline
pipeline = Pipeline.load("fr")
with open(sys.argv[1], encoding="utf-8") as file, ThreadPoolExecutor(int(sys.argv[2])) as pool:
    texts = iter(lambda: "".join(file.readlines(50_000)), "")
    sum(pool.map(lambda text: len(pipeline(text)), texts))
"""
_WARM_CALL = """
import sys, timeit
from fst_pipe import Pipeline
pipeline = Pipeline.load("fr")
print(min(timeit.repeat(lambda: pipeline(sys.argv[1]), number=200, repeat=5)) / 200)
"""


@dataclass(frozen=True)
class Bench:
    """One run of the suites: its data, a folder for its files, and how often each is timed."""

    data: Path
    scratch: Path
    repeats: int

    def prose(self, name: str) -> Path:
        return self.data / "prose" / f"{name}.txt"

    def compare(
        self, title: str, commands: dict[str, Command], stdin: Path | None = None
    ) -> dict[str, Run]:
        runs = medians(commands, self.repeats, stdin=stdin)
        _print_table(title, runs)
        return runs


def _print_table(title: str, runs: dict[str, Run]) -> None:
    print(f"\n{title}")
    ours = next(iter(runs.values())).seconds
    for name, run in runs.items():
        ratio = run.seconds / ours
        print(f"  {name:34}{run.seconds:8.2f} s{run.megabytes:7.0f} MB{ratio:7.2f} ×", flush=True)


def _title(path: Path) -> str:
    with path.open("rb") as lines:
        return f"{path.name}, {sum(len(line.split()) for line in lines):,} words"


def _jsonl(path: Path, *flags: str) -> Command:
    return fst_pipe("convert", "--format", "jsonl", *flags, path)


def _against_spacy(path: Path) -> dict[str, Command]:
    return {
        "fst-pipe": _jsonl(path),
        "spaCy tokenizer and sentencizer": peer("spacy_alone", "fr", path),
        "spaCy + symspellpy": peer("spacy_and_symspell", path),
        "BlingFire, words only": peer("blingfire", path),
    }


def novels(bench: Bench) -> None:
    path = bench.prose("fr_novels")
    bench.compare(_title(path), _against_spacy(path))


def modern(bench: Bench) -> None:
    for path in bench.prose("fr_wikipedia"), bench.prose("fr_news"):
        bench.compare(_title(path), _against_spacy(path))


def modes(bench: Bench) -> None:
    path = bench.prose("fr_novels")
    commands = {
        "fst-pipe": _jsonl(path),
        "fst-pipe --tag": _jsonl(path, "--tag"),
        "fst-pipe --no-context": _jsonl(path, "--no-context"),
        "fst-pipe --noise casual": _jsonl(path, "--noise", "casual"),
        "fst-pipe --noise ocr": _jsonl(path, "--noise", "ocr"),
        "fst-pipe --lang auto": _jsonl(path, "--lang", "auto"),
        "fst-pipe --format far": fst_pipe("convert", path, "-o", bench.scratch / "out.far"),
    }
    bench.compare(_title(path), commands)


def english(bench: Bench) -> None:
    path = bench.prose("en_novels")
    commands = {
        "fst-pipe --lang en": _jsonl(path, "--lang", "en"),
        "spaCy tokenizer and sentencizer": peer("spacy_alone", "en", path),
        "BlingFire, words only": peer("blingfire", path),
    }
    bench.compare(_title(path), commands)


def latency(bench: Bench) -> None:
    path = bench.scratch / "sentence.txt"
    path.write_text(_SENTENCE, "utf-8")
    commands = {"fst-pipe": _jsonl(path), "spaCy": peer("spacy_alone", "fr", path)}
    bench.compare("one sentence, cold", commands)
    warm = float(subprocess.check_output([sys.executable, "-c", _WARM_CALL, _SENTENCE]))
    print(f"  a warm call from Python takes {1000 * warm:.2f} ms")


def spelling(bench: Bench) -> None:
    pairs = (bench.data / "spelling" / "fr.tsv").read_text("utf-8").splitlines()
    path = bench.scratch / "misspellings.txt"
    path.write_text("".join(pair.split("\t")[0] + "\n" for pair in pairs), "utf-8")
    commands = {
        "fst-pipe spell": fst_pipe("spell", "--format", "jsonl"),
        "symspellpy": peer("symspell"),
    }
    runs = bench.compare(f"{len(pairs):,} misspellings", commands, stdin=path)
    print(f"  {1000 * runs['fst-pipe spell'].seconds / len(pairs):.2f} ms a word, with start-up")


def tagging(bench: Bench) -> None:
    path = bench.prose("fr_wikipedia")
    commands = {
        "fst-pipe --tag": _jsonl(path, "--tag"),
        "spaCy fr_core_news_sm": peer("spacy_tagger", path),
    }
    bench.compare(_title(path), commands)


def spoken(bench: Bench) -> None:
    """By CPU time. `--format spoken` should take at most twice as long as the default."""
    records = sorted(bench.data.glob("spoken/en_[bw]*.jsonl"), reverse=True)
    lines = (line for path in records for line in path.read_text("utf-8").splitlines())
    sentences = [json.loads(line)["text"] for line in lines]
    texts = {"figures": sentences, "ledger": _ledger(), "few": sentences[:_NEMO_SENTENCES]}
    paths = {name: bench.scratch / f"{name}.txt" for name in texts}
    for name, own in texts.items():
        paths[name].write_text("\n".join(own) + "\n", "utf-8")
    measure([*_NEMO, os.devnull])  # Its first run compiles its grammars.
    for path in bench.prose("en_novels"), *paths.values():
        flags = "--lang", "en", *["--presplit"] * (path in paths.values())
        said = {"fst-pipe --format spoken": fst_pipe("convert", *flags, "-f", "spoken", path)}
        commands: dict[str, Command] = (
            said | {"NeMo-text-processing": [*_NEMO, path]}
            if path == paths["few"]
            else {"fst-pipe": _jsonl(path, *flags)} | said
        )
        runs = medians(commands, bench.repeats).items()
        on_cpu = {name: replace(run, seconds=run.cpu_seconds) for name, run in runs}
        _print_table(f"{_title(path)}, CPU time", on_cpu)


def _ledger() -> list[str]:
    """Lines whose figures seldom repeat, so that no cache helps."""
    draw = Random(0).randint
    return [
        f"On May {draw(1, 31)}, {draw(1900, 2030)} at {draw(1, 12)}:{draw(10, 59)} we paid "
        f"${draw(1, 99_999):,}.{draw(10, 99)} for {draw(1, 9_999)} kg."
        for _ in range(_LEDGER_LINES)
    ]


def grammars(bench: Bench) -> None:
    """A grammar over words should add at most 15% to a conversion."""
    path = bench.scratch / "specialist.txt"
    texts = *sorted(bench.data.glob("specialist/en_*.txt")), bench.prose("en_novels")
    path.write_bytes(b"\n".join(text.read_bytes() for text in texts))
    commands = {"fst-pipe": _jsonl(path, "--lang", "en")}
    for grammar in map(Path, _GRAMMARS):
        bundle = bench.scratch / grammar.stem
        measure(fst_pipe("compile", "--base", "en", "--grammar", grammar, "-o", bundle))
        commands[f"with {grammar.name}"] = _jsonl(path, "--bundle", str(bundle))
    bench.compare(_title(path), commands)


def language_model(bench: Bench) -> None:
    model, path = bench.scratch / "model.arpa", bench.scratch / "sentence.txt"
    write_arpa(_running_text(bench), _MODEL_NGRAMS, model)
    path.write_text(_SENTENCE, "utf-8")
    commands = {"fst-pipe": _jsonl(path), "fst-pipe --lm": _jsonl(path, "--lm", str(model))}
    bench.compare(f"one sentence, with an ARPA model of {_MODEL_NGRAMS:,} n-grams", commands)


def _running_text(bench: Bench) -> Iterator[str]:
    for part in sorted(bench.data.glob("text/fr/*.xz")):
        with lzma.open(part, "rt", encoding="utf-8") as lines:
            yield from lines


def variety(bench: Bench) -> None:
    """Running text with new words all along, which fills the caches again and again."""
    path, words = bench.scratch / "varied.txt", 0
    with path.open("w", encoding="utf-8") as file:
        for line in _running_text(bench):
            if words < _VARIED_WORDS:
                words += len(line.split())
                file.write(line)
    _print_table(_title(path), {"fst-pipe": measure(_jsonl(path))})


def parallel(bench: Bench) -> None:
    novel, path = bench.prose("fr_novels"), bench.scratch / "ten_times.txt"
    path.write_bytes(novel.read_bytes() * 10)
    workers = {"two workers": _jsonl(path, "--jobs", "2"), "one worker": _jsonl(path)}
    script = [sys.executable, "-c", _THREADS, str(path)]
    threads: dict[str, Command] = {"two threads": [*script, "2"], "one thread": [*script, "1"]}
    for commands in workers, threads:
        _print_table(f"{novel.name}, ten times", medians(commands, bench.repeats, cores=2))


def repetition(bench: Bench) -> None:
    """Ten times the text should take ten times as long, at most, within 2 GB of address space."""
    path = bench.scratch / "repeated.txt"
    for name, unit in _REPEATED.items():
        runs = {}
        for megabytes in 1, 10:
            path.write_text(unit * (megabytes * 10**6 // len(unit.encode())), "utf-8")
            runs[f"{megabytes} MB"] = measure(["prlimit", f"--as={2 << 30}", *_jsonl(path)])
        _print_table(name, runs)


ALL = [
    novels,
    modern,
    modes,
    english,
    latency,
    spelling,
    tagging,
    spoken,
    grammars,
    language_model,
    variety,
    parallel,
    repetition,
]
