"""A slip on the command line gets the remedy for that slip."""

import os

import pytest
from support import run

from fst_pipe import write_lattices

ASCII = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("convert --fromat jsonl", "Did you mean --format?"),
        ("convert --language=en", "Did you mean --lang?"),
        ("convert --format json", "Did you mean jsonl?"),
        ("corpus vocab --min_count 2", "Did you mean --min-count?"),
        ("covert", "Did you mean convert?"),
        ("convert --zzz", "See `fst-pipe convert --help`."),
    ],
)
def test_a_mistyped_word_gets_a_suggestion(command, advice):
    [line] = run(*command.split(), status=2).stderr.splitlines()
    assert line.endswith(advice)


def test_short_flags():
    assert run("convert", "-l", "en", "-f", "corrected", stdin="I recieve").stdout == "I receive"


def test_an_archive_given_as_text_names_its_reader(french, tmp_path):
    write_lattices(french("Oui."), tmp_path / "a.far")
    french("Oui.")[0].to_fst().write(str(tmp_path / "a.fst"))
    (tmp_path / "a.ark").write_bytes(b"key " + (tmp_path / "a.fst").read_bytes())
    for name, source in ("a.far", "far"), ("a.fst", "far"), ("a.ark", "kaldi"):
        assert run("convert", tmp_path / name, status=1).stderr.endswith(f"--from {source}.\n")
    assert "--from parquet" in run("convert", stdin=b"PAR1\x15\x04\x15", status=1).stderr


@pytest.mark.parametrize("words", [["il aporte du pain"], ["il", "aporte", "tout."], ["a.txt"], []])
def test_spell_sends_a_text_to_convert(tmp_path, words):
    (tmp_path / "a.txt").touch()
    done = run("spell", *words, stdin="il aporte du pain\n" * 2, cwd=tmp_path)
    assert done.stderr.count("convert --format corrected") == 1


def test_spell_takes_a_broken_word_and_a_long_one():
    assert not run("spell", "corre ction", "a." * 3000).stderr


def test_arguments_survive_an_ascii_locale():
    assert run("spell", "café", env=ASCII).stdout.startswith("café (known)")
    assert run("distance", "café", "cafe", env=ASCII).stdout.startswith("1\n")
    assert "été" in run("corpus", "concord", "été", stdin="Un été.", env=ASCII).stdout
    flags = "--compare", "été", "à"
    compared = run("corpus", "collocations", *flags, stdin="Un été chaud.", env=ASCII)
    assert "chaud\t1\t0" in compared.stdout


def test_a_closed_standard_input_is_named():
    done = run("convert", status=1, preexec_fn=lambda: os.close(0))
    assert "standard input is closed" in done.stderr
