"""What the release stored still opens. released/README.md says how it was made."""

import os
import pickle

import pytest
from fst_support import released_files
from support import best, run

from fst_pipe import FstPipeError, Pipeline, read_lattices
from fst_pipe.engine.options import Options
from fst_pipe.tools.viewer.query import Query
from fst_pipe.tools.viewer.viewer import Viewer


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return released_files(tmp_path_factory.mktemp("released"))


@pytest.fixture(scope="module")
def format_3(tmp_path_factory):
    return released_files(tmp_path_factory.mktemp("format_3"), version=3)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def said(lattice):
    return lattice.tokens, [(a.form, a.start, a.kind, a.value, a.tag) for a in lattice.best()]


def without_context(files):
    """As the releases ranked."""
    return Pipeline.load(bundle=files / "bundle", context=False)((files / "text.txt").read_text())


def test_a_bundle_keeps_its_words_rules_grammars_and_sentence_model(files):
    before = contents(files)
    lattices = without_context(files)
    assert list(map(said, lattices)) == list(map(said, read_lattices(files / "lattices.jsonl")))
    assert {"apixaban", "traitement", "IL-6", "_DOSAGE"} <= set(best(lattices).split())
    assert contents(files) == before


def test_a_bundle_keeps_its_tagger(files):
    lattices = Pipeline.load(bundle=files / "bundle", tag=True)((files / "text.txt").read_text())
    stored = list(read_lattices(files / "tagged.jsonl"))
    # The first two sentences have misspellings, whose costs are today's.
    assert list(map(said, lattices[2:])) == list(map(said, stored[2:]))
    assert [arc.tag for arc in lattices[2].best()[:2]] == ["PRON", "VERB"]


def test_a_bundle_without_odds_says_so(files):
    with pytest.raises(FstPipeError, match="compile the bundle again"):
        Pipeline.load(bundle=files / "bundle", compounds="likely")


def test_the_viewer_draws_without_what_it_lacks(files):
    viewer = Viewer("fr", files / "bundle", Options())
    answer = viewer.drawings(Query(text="Il part.", likely_compounds=True, sentences=[[0, 0, 1]]))
    assert "<svg" in answer["drawings"][0]
    assert answer["notes"] == ["French has no odds of compounds here."]


def test_a_bundle_of_format_2_keeps_its_words_and_rules_and_gains_the_channels(tmp_path):
    files = released_files(tmp_path, version=2)
    before = contents(files)
    lattices = without_context(files)
    assert list(map(said, lattices)) == list(map(said, read_lattices(files / "lattices.jsonl")))
    assert "rivaroxaban" in best(lattices).split()
    assert best(Pipeline.load(bundle=files / "bundle", noise="ocr")("une pornme")) == "une pomme"
    assert contents(files) == before


def test_a_bundle_of_format_3_keeps_its_words_rules_grammars_and_context(format_3):
    before = contents(format_3)
    lattices = Pipeline.load(bundle=format_3 / "bundle")((format_3 / "text.txt").read_text())
    stored = read_lattices(format_3 / "lattices.jsonl")
    assert list(map(said, lattices)) == list(map(said, stored))
    assert {"edoxaban", "rivaroxaban", "IL-6", "_DOSAGE"} <= set(best(lattices).split())
    assert lattices[-1].corrected() == "Il mange edoxaban."
    assert contents(format_3) == before


@pytest.mark.parametrize(
    ("options", "text", "corrected"),
    [
        ({"noise": "ocr"}, "une pornme", "une pomme"),
        ({"noise": "casual"}, "une pome", "une pomme"),
        ({"tag": True}, "une pommme", "une pomme"),
    ],
)
def test_a_bundle_of_format_3_keeps_its_channels_and_its_tagger(format_3, options, text, corrected):
    assert Pipeline.load(bundle=format_3 / "bundle", **options).correct(text) == corrected


@pytest.mark.parametrize("name", ["noisy.jsonl", "noisy.macaon", "noisy.pickle"])
def test_lattices_without_edits_give_the_text_that_the_release_corrected(format_3, name):
    path = format_3 / name
    lattices = pickle.loads(path.read_bytes()) if "pickle" in name else list(read_lattices(path))
    corrected = " ".join(lattice.corrected() for lattice in lattices)
    assert corrected.split() == (format_3 / "corrected.txt").read_text().split()
    assert [arc.value for arc in lattices[0].entities] == ["1968-05-03"]


def test_a_pickled_pipeline_keeps_its_options(format_3):
    loaded = pickle.loads((format_3 / "pipeline.pickle").read_bytes())
    text = (format_3 / "noisy.txt").read_text()
    assert repr(loaded) == "<Pipeline lang='fr', threshold=4, without=('phone',)>"
    assert loaded(text) == Pipeline.load("fr", threshold=4, without=["phone"])(text)


def test_its_cascade_is_made_once(files, tmp_path):
    command = "spell", "--bundle", files / "bundle", "apixabam"
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path)}
    first, second = run(*command, env=environment), run(*command, env=environment)
    assert "format 1" in first.stderr and not second.stderr
    assert first.stdout == second.stdout and "apixaban" in first.stdout


def test_it_opens_where_no_cache_can_be_written(files):
    environment = os.environ | {"XDG_CACHE_HOME": str(files / "text.txt")}
    assert (
        "apixaban" in run("spell", "--bundle", files / "bundle", "apixabam", env=environment).stdout
    )


def test_a_shipped_bundle_left_from_the_release_asks_for_make(files, tmp_path, monkeypatch):
    (tmp_path / "fr").symlink_to(files / "bundle")
    monkeypatch.setattr("fst_pipe.engine.bundle.SHIPPED", tmp_path)
    with pytest.raises(FstPipeError, match="make fr"):
        Pipeline.load("fr")


def test_it_can_be_extended_described_and_exported(files, tmp_path):
    (tmp_path / "words.txt").write_text("zorglubine")
    additions = "--words", tmp_path / "words.txt", "--tagger", files / "tagger.tsv"
    run("compile", "--base", files / "bundle", *additions, "-o", tmp_path / "new")
    answers = run("spell", "--bundle", tmp_path / "new", "zorglubinne", "tttent")
    assert "zorglubine" in answers.stdout and "traitement" in answers.stdout and not answers.stderr
    assert "format 1" in run("info", "--bundle", files / "bundle").stdout
    run("export", "--bundle", files / "bundle", "-o", tmp_path / "old.far")
    assert "SPELLING_RULES" in (tmp_path / "old.far.txt").read_text()


def test_lattice_files_open(files):
    stored = list(read_lattices(files / "lattices.jsonl"))
    assert best(read_lattices(files / "lattices.far")) == best(stored)
    assert len(stored) == 4
