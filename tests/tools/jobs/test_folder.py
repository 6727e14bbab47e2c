"""One output per input, and --resume."""

import gzip
import os

import pytest
from job_support import contents
from support import run


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "in/sub").mkdir(parents=True)
    (tmp_path / "in/a.txt").write_text("Il veut du pain.")
    (tmp_path / "in/sub/b.txt.gz").write_bytes(gzip.compress(b"Oui. Non."))
    (tmp_path / "in/empty.txt").touch()
    return tmp_path


def rewritten(corpus, *flags):
    """The outputs that a resumed run writes."""
    for name in contents(corpus / "out"):
        os.utime(corpus / "out" / name, (0, 0))
    run("convert", "in", "-o", "out", "--resume", *flags, cwd=corpus)
    return {name for name in contents(corpus / "out") if (corpus / "out" / name).stat().st_mtime}


def test_the_outputs_mirror_the_folder_and_add_up_to_the_single_output(corpus):
    names = ["a.jsonl", "empty.jsonl", "sub/b.jsonl"]
    assert rewritten(corpus, "--format", "jsonl", "--jobs", 2) == set(names)
    whole = run("convert", "in", "--format", "jsonl", cwd=corpus).stdout
    assert "".join((corpus / "out" / name).read_text() for name in names) == whole
    assert [path.name for path in (corpus / "out/.fst-pipe").iterdir()] == ["records"]


def test_complete_means_the_same_input_the_same_options_and_every_file(corpus):
    everything = rewritten(corpus, "--format", "att")
    (corpus / "in/a.txt").touch()
    assert rewritten(corpus, "--format", "att", "--jobs", 2) == set()
    (corpus / "in/a.txt").write_text("Il veut du bain.")
    (corpus / "out/sub/b.syms").write_text("cut")
    assert rewritten(corpus, "--format", "att") == {"a.att", "a.syms", "sub/b.att", "sub/b.syms"}
    (corpus / "out/.fst-pipe/records/empty.att.json").write_text("[")
    assert rewritten(corpus, "--format", "att") == {"empty.att", "empty.syms"}
    assert rewritten(corpus, "--format", "att", "--presplit") == everything


def test_a_bad_file_keeps_the_outputs_before_it(corpus):
    (corpus / "in/b.txt").write_bytes(gzip.compress(b"Oui. " * 99)[:-9])
    done = run("convert", "in", "-o", "out", "--resume", "-j", 2, status=1, cwd=corpus)
    assert "b.txt: the compressed file is damaged" in done.stderr
    assert set(contents(corpus / "out")) == {"a.txt"}


def test_files_that_differ_only_by_their_extension_keep_it(corpus):
    (corpus / "in/a.md").write_text("Oui.")
    assert rewritten(corpus, "--format", "jsonl") >= {"a.md.jsonl", "a.txt.jsonl"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["in", "--resume"], "Name a folder"),
        (["--resume", "-o", "out"], "not standard input"),
        (["in", "--resume", "-o", "in/out"], "would be read too"),
        (["in/a.txt", "--resume", "-o", "in"], "would be lost"),
        (["in", "in/a.txt", "--resume", "-o", "out"], "would both be written"),
        (["in/sub", "--resume", "-o", "in/a.txt"], "is a file"),
        (["in", "--jobs", "0"], "1 or more"),
    ],
)
def test_mistakes_are_named(flags, message, corpus):
    before = contents(corpus)
    assert message in run("convert", *flags, status=2, cwd=corpus).stderr
    assert contents(corpus) == before
