"""`train context` counts a model, and `compile --context` puts it in a bundle."""

import io
import lzma
import random
from collections import Counter

import numpy as np
import pytest
from support import ROOT, best, pipeline, run

from fst_pipe import FstPipeError, Pipeline
from fst_pipe.engine.bundle import shipped_languages
from fst_pipe.tools.training.context import corpus
from fst_pipe.tools.training.context.counts import read_counts, write_counts
from fst_pipe.tools.training.context.training import train

SUBJECTS = ["The nurse", "The doctor", "A student", "Our porter"]


def sentences(count):
    chance = random.Random(0)
    ends = ["cleans the ward.", "leaves the ward.", "says a word.", "spells a word.", "sleeps."]
    return [f"{chance.choice(SUBJECTS)} {chance.choice(ends)}" for _ in range(count)]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("context")
    (folder / "notes.txt").write_text("\n".join(sentences(2000)))
    flags = "--lang", "en", "--classes", "8", "--credit", "Ward notes"
    done = run("train", "context", "notes.txt", *flags, "-o", "ward.tsv", cwd=folder)
    assert "wrote ward.tsv" in done.stderr
    return folder / "ward.tsv"


def test_a_bundle_ranks_by_its_own_model(model, tmp_path):
    run("compile", "--base", "en", "--context", model, "-o", tmp_path / "ward")
    text = "The nurse cleans the wrd. The nurse says a wrd."
    assert "ward" not in best(pipeline("en")(text))
    words = best(Pipeline.load(bundle=tmp_path / "ward")(text)).split()
    assert (words[4], words[10]) == ("ward", "word")
    assert "Ward notes" in run("info", "--bundle", tmp_path / "ward").stdout


def test_words_that_stand_in_the_same_places_share_a_class(model):
    classes = {term.spelling: entry[0] for term, entry in read_counts(model).terms.items()}
    assert classes["cleans"] == classes["leaves"] != classes["nurse"]
    assert len(set(classes.values())) <= 8


def test_the_file_reads_back_as_it_was_written(model, tmp_path):
    write_counts(read_counts(model), tmp_path / "again.tsv.xz")
    assert lzma.decompress((tmp_path / "again.tsv.xz").read_bytes()) == model.read_bytes()


@pytest.mark.parametrize("order", [2, 3])
def test_counting_in_blocks_loses_no_ngram(order, monkeypatch):
    monkeypatch.setattr(corpus, "_WORDS_AT_ONCE", 7)
    lines = [line.lower().replace(".", " .") for line in sentences(200)]
    counted = corpus.Corpus(lines, io.BytesIO())
    spellings = [term.spelling for term in counted.terms]
    ngrams, counts = counted.ngrams(order, np.arange(len(spellings)))
    expected = Counter(
        tuple(words[at : at + order])
        for words in (["", *line.split(), ""] for line in lines)
        for at in range(len(words) - order + 1)
    )
    assert {
        tuple(spellings[n] for n in row): c for row, c in zip(ngrams, counts, strict=True)
    } == expected


def test_memory_is_bounded_by_forgetting_the_rarest(monkeypatch):
    monkeypatch.setattr(corpus, "_MOST_NGRAMS", 10)
    monkeypatch.setattr(corpus, "_MOST_FORMS", 12)
    counted = corpus.Corpus(sentences(500), io.BytesIO())
    assert len(counted.terms) < 16
    assert 0 < len(counted.ngrams(2, np.arange(len(counted.terms)))[0]) <= 10
    assert train(counted, 5, 1000).size


@pytest.mark.parametrize("text", ["Oui.", "a b\n" * 50, "\0 😀 ٣ x" * 20])
def test_any_small_corpus_gives_a_model_that_compiles(text, tmp_path):
    from grammars.spelling.context import context_parts

    run("train", "context", "-o", tmp_path / "m.tsv", stdin=text)
    assert context_parts(tmp_path / "m.tsv")["context/words"].num_states()


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        ([], 1, "no words"),
        (["--classes", "1"], 2, "--classes from 2"),
        (["-o", "nowhere/m.tsv"], 2, "folder that exists"),
    ],
)
def test_bad_input_is_refused(flags, status, message, tmp_path):
    assert message in run("train", "context", *flags, status=status, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("words\t99999\t5\t1\t1", "damaged"),
        ("words\t1\t5\t1 0\t1 1", "damaged"),
        ("words\t1\t5\t1\t9", "damaged"),
        ("classes\t1 2 3\t5\t1\t1", "damaged"),
        ("word\tnew\t999\t1", "damaged"),
        ("word\tnew", "damaged"),
    ],
)
def test_a_damaged_model_names_its_line(model, line, message, tmp_path):
    (tmp_path / "m.tsv").write_text(model.read_text() + line + "\n")
    number = len(model.read_text().splitlines()) + 1
    with pytest.raises(FstPipeError, match=f"{number}: .*{message}"):
        read_counts(tmp_path / "m.tsv")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hello", "no model"),
        ("fst-pipe context\t2", "too new"),
        ("fst-pipe context\t1", "incomplete"),
    ],
)
def test_another_file_is_no_model(text, message, tmp_path):
    (tmp_path / "m.tsv").write_text(text)
    command = "compile", "--base", "en", "--context", "m.tsv", "-o", "b"
    assert message in run(*command, status=1, cwd=tmp_path).stderr


@pytest.mark.parametrize("lang", shipped_languages())
def test_the_shipped_counts_are_small_and_credited(lang):
    path = ROOT / f"lexicon/{lang}/context.tsv.xz"
    assert path.stat().st_size <= 3_000_000
    with lzma.open(path, "rt") as file:
        assert "CC BY" in file.read(3000)
