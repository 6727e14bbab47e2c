"""One output per input, and --resume."""

import gzip
import os
import tarfile

import pytest
from job_support import contents
from support import ROOT, run

from fst_pipe.tools.jobs.folder import Task
from fst_pipe.tools.jobs.receipts import Receipt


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
    (corpus / "out/sub/b.syms").unlink()
    assert rewritten(corpus, "--format", "att") == {"a.att", "a.syms", "sub/b.att", "sub/b.syms"}
    assert rewritten(corpus, "--format", "att", "--presplit") == everything


def test_an_edited_output_is_kept(corpus):
    flags = "convert", "in", "-o", "out/", "--format", "corrected"
    run(*flags, cwd=corpus)
    (corpus / "out/a.txt").write_text("Il veut du bain.")  # Of the same size.
    (corpus / "in/a.txt").write_text("Il veut du vin.")
    before = contents(corpus / "out")
    assert "a.txt was edited, so it is kept" in run(*flags, "--resume", cwd=corpus).stderr
    assert "the edit would be lost" in run(*flags, cwd=corpus, status=2).stderr
    (corpus / "out/.fst-pipe/records/a.txt.json").write_text("[")
    assert "not from an earlier run" in run(*flags, "--resume", cwd=corpus, status=2).stderr
    assert contents(corpus / "out") == before


def test_a_run_of_the_first_release_is_resumed(tmp_path):
    with tarfile.open(ROOT / "tests/released/resumed_1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    receipt = Receipt.read(tmp_path / "out/.fst-pipe/records/a.txt.json")
    task = Task(tmp_path / "in/a.txt", "a", tmp_path / "out/a.txt", (), None)
    assert receipt.origin == task.origin(receipt.origin["settings"])
    assert receipt.vouches_for(task.output)

    (tmp_path / "in/a.txt").write_text("Il aporte du thé.\n")
    (tmp_path / "out/b.txt").write_text("Elle apporte du gin.\n")  # Of the same size.
    run("convert", "in", "-f", "corrected", "-o", "out", "--resume", cwd=tmp_path)
    assert contents(tmp_path / "out") == {
        "a.txt": "Il apporte du thé.\n".encode(),
        "b.txt": b"Elle apporte du gin.\n",
    }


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
