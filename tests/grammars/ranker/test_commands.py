"""`train ranker` and `compile --ranker`."""

import json

import pytest
from support import run

from fst_pipe import FstPipeError, Pipeline
from fst_pipe.cli import main
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import part_for
from grammars.ranker.model import FEATURES, RANKER, read_model

HEAD = "ranker\t1\nlang\ten\nnoise\ttypos\n"
TIMID = HEAD + "bias\t9.5\ncapital * length[3:6]\t-0.25\n"
PAIRS = "goverment government|becuase because|diferent different|aproach approach|wich which"
CLEAN = "The government took a different approach, which failed because nobody was listening.\n"


def saved(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def model_in(path):
    return read_model(path, list(Bundle.shipped("en").data[FEATURES]["clues"]))


def compiled(model, folder):
    run("compile", "--base", "en", "--ranker", model, "-o", folder)
    return folder


def test_a_trained_ranker_changes_a_decision(tmp_path):
    timid = saved(tmp_path / "timid.tsv", TIMID)
    pairs = [pair.split() for pair in PAIRS.split("|")]
    records = ({"text": f"It is {a} now.", "corrected": f"It is {b} now."} for a, b in pairs * 20)
    inputs = {
        "--corrected": "".join(json.dumps(record) + "\n" for record in records),
        "--misspellings": "".join(f"{typed}\t{meant}\n" for typed, meant in pairs),
        "--clean": CLEAN * 50,
    }
    files = [each for flag, text in inputs.items() for each in (flag, saved(tmp_path / flag, text))]
    model = tmp_path / "trained.tsv"
    options = "--lang", "en", "--start", timid, "--words-per-error", 10, "--credit", "Our\ntexts"
    done = run("train", "ranker", *files, *options, "-o", model)
    assert "planted in clean text and 100 errors of corrected texts" in done.stderr
    assert "# Our texts\n" in model.read_text()

    text = "It is completly new."
    assert Pipeline.load(bundle=compiled(timid, tmp_path / "before")).correct(text) == text
    after = compiled(model, tmp_path / "after")
    assert Pipeline.load(bundle=after).correct(text) == "It is completely new."
    other = part_for("ocr", RANKER)
    assert Bundle(after).data[other] == Bundle.shipped("en").data[other]


@pytest.mark.parametrize(
    ("flags", "content", "status", "cause"),
    [
        ("", "", 2, "give --corrected, --edits or --clean"),
        ("--clean in", "", 1, "no word of the clean text"),
        ("--clean absent", "", 1, "absent"),
        ("--clean in --words-per-error 0", CLEAN, 2, "1 or more"),
        ("--clean in --start in", CLEAN, 1, "in: this is no ranker"),
        ("--corrected in", "", 1, "in: the file is empty"),
        ("--corrected in", CLEAN, 1, "in:1: "),
        ("--corrected in", '{"text": "a"}', 1, "'corrected'"),
        ("--corrected in", '{"text": "12", "corrected": "12"}', 1, "check --lang"),
        ("--corrected in --misspellings in", "", 2, "given with --clean"),
    ],
)
def test_bad_input_to_train_is_refused(tmp_path, flags, content, status, cause):
    saved(tmp_path / "in", content)
    done = run("train", "ranker", "--lang", "en", *flags.split(), status=status, cwd=tmp_path)
    assert cause in done.stderr
    assert not (tmp_path / "ranker.tsv").exists()


def test_training_without_the_extra_says_what_to_install(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("fst_pipe.cli.extras.find_spec", lambda _: None)
    clean = saved(tmp_path / "in", CLEAN)
    assert main(["train", "ranker", "--clean", str(clean), "-o", str(tmp_path / "out")]) == 1
    assert "pip install 'fst-pipe[train]'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "cause"),
    [(TIMID.replace("\ten", "\tde"), "Give --base de"), ("", "this is no ranker")],
)
def test_compile_refuses_a_bad_model_and_writes_nothing(tmp_path, content, cause):
    model = saved(tmp_path / "model.tsv", content)
    done = run("compile", "--base", "en", "--ranker", model, "-o", tmp_path / "out", status=1)
    assert cause in done.stderr and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TIMID.encode("utf-16"), ":1: this is not UTF-8"),
        (TIMID.replace("\t", ";"), ": this is no ranker"),
        (HEAD[:12], ": this is no ranker"),
        (TIMID.replace("ranker\t1", "ranker\t2"), ":1: .*Upgrade"),
        (TIMID.replace("typos", "speech"), ":3: the noise must be one of"),
        (HEAD + "gain", ":4: expected features, a tab and a weight"),
        (HEAD + "gain[1:\t2", ":4: expected features"),
        (HEAD + "gain\t#VALUE!", ":4: expected features"),
        (HEAD + "gain\tnan", ":4: a weight must lie within"),
        (HEAD + "gain\t-1e9", ":4: a weight must lie within"),
        (HEAD + "colour\t1", ":4: this bundle has no features 'colour'"),
        (HEAD + "gain * repeats\t1", ":4: this bundle has no features"),
    ],
)
def test_a_damaged_model_gets_its_place_and_cause(tmp_path, content, cause):
    with pytest.raises(FstPipeError, match=r"model\.tsv" + cause):
        model_in(saved(tmp_path / "model.tsv", content))


def test_a_model_that_a_spreadsheet_saved_with_tabs_is_read(tmp_path):
    content = "\ufeff" + TIMID.replace(".", ",").replace("\n", "\t\t\r\n")
    assert model_in(saved(tmp_path / "saved", content)) == model_in(saved(tmp_path / "own", TIMID))
