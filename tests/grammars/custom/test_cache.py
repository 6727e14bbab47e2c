"""Compiling again: what is reused, what is not, and that the bundle is the same either way."""

import os
import time

import pytest
from support import run

from fst_pipe.engine.bundle import Bundle
from fst_pipe.grammars.custom import cache
from fst_pipe.grammars.custom.cache import Cache, Compiled
from fst_pipe.grammars.strings import text

GRAMMAR = """from fst_pipe.grammars.kit import *
from units import UNITS
SPECIAL_WORD = "_DOSE"
def grammar():
    print("compiling")
    return digit().plus + " " + one_of(UNITS)
"""


@pytest.fixture(scope="module")
def base():
    return Bundle.shipped("it")


@pytest.fixture
def compiles(tmp_path, monkeypatch, base):
    """A function that asks for the parts of the file `given`, and says if they were compiled."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    for name in "given", "read":
        (tmp_path / name).write_text("one")

    def ask(base=base, options=(), meanwhile=lambda: None, is_reusable=True):
        calls = []

        def make():
            calls.append(meanwhile())
            read = [tmp_path / "read", tmp_path / "absent"]
            return Compiled({"fst": text("ab"), "data": (1, 2)}, read, is_reusable)

        parts = Cache(base, options).parts([("words", tmp_path / "given")], make)
        assert parts["data"] == [1, 2] and parts["fst"].size == {"states": 3, "arcs": 2}
        return bool(calls)

    return ask


@pytest.mark.parametrize("name", ["given", "read", "absent"])
def test_content_counts_and_dates_do_not(compiles, tmp_path, name):
    assert compiles()
    for file in "given", "read":
        os.utime(tmp_path / file, (0, 0))
    assert not compiles()
    (tmp_path / name).write_text("two")
    os.utime(tmp_path / name, (0, 0))
    assert compiles() and not compiles()


def test_the_base_the_options_and_the_compiler_count(compiles, monkeypatch):
    assert compiles() and compiles(Bundle.shipped("en")) and compiles(options=["ocr"])
    monkeypatch.setattr(cache, "_compiler", lambda: ["another"])
    assert compiles()


def test_what_may_be_stale_is_not_kept(compiles, tmp_path):
    def save():
        time.sleep(0.02)  # A file's clock is coarser than the process's.
        (tmp_path / "read").write_text("two")

    assert compiles(is_reusable=False) and compiles(meanwhile=save)
    assert compiles() and not compiles()


def test_a_damaged_or_unwritable_cache_only_costs_time(compiles, tmp_path, monkeypatch):
    compiles()
    [entry] = tmp_path.rglob("*.zip")
    whole = entry.read_bytes()
    for damaged in whole[:100], whole.replace(b"const", b"cxnst"):
        entry.write_bytes(damaged)
        assert compiles() and not compiles()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "given"))
    assert compiles() and compiles()


def test_the_cache_is_bounded(compiles, tmp_path, monkeypatch):
    compiles()
    [entry] = tmp_path.rglob("*.zip")
    os.utime(entry, (0, 0))
    monkeypatch.setattr(cache, "_MOST_BYTES", entry.stat().st_size)
    assert compiles(options=[1]) and not compiles(options=[1]) and not entry.exists()


def test_a_bundle_compiled_again_is_that_of_a_clean_compile(tmp_path):
    (tmp_path / "words.txt").write_text("fibrillazione atriale\n_uw\nvena cava\n")
    (tmp_path / "dose.py").write_text(GRAMMAR)
    (tmp_path / "units.py").write_text("UNITS = ['mg']")

    def compiled(cache_name):
        added = "--compounds", "words.txt", "--grammar", "dose.py"
        environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / cache_name)}
        done = run("compile", "--base", "it", *added, "-o", "out", cwd=tmp_path, env=environment)
        assert "words.txt:2: skipped" in done.stderr
        return done.stdout, [path.read_bytes() for path in sorted(tmp_path.glob("out/*.*"))]

    _, first = compiled("cache")
    assert compiled("cache") == ("", first)
    (tmp_path / "units.py").write_text("UNITS = ['ml']")
    printed, edited = compiled("cache")
    assert edited != first and (printed, edited) == compiled("clean")
