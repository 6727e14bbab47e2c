"""The example of docs/guides/add-your-words.md, compiled by a package that has no checkout."""

import re
import shutil

import pytest
from manual_support import ENVIRONMENT, blocks, read, run_examples
from support import ROOT, assert_valid, best, run

from fst_pipe import Pipeline
from fst_pipe.engine.bundle import SHIPPED, Bundle

PAGE = "docs/guides/add-your-words.md"
FILES = {block.title: block.text for block in blocks(PAGE) if block.title}
TEXT = re.search(r'echo "(.*)"', read(PAGE))[1]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The layout of a wheel, where the importers of the word lists cannot be imported."""
    site = tmp_path_factory.mktemp("site")
    shutil.copytree(ROOT / "fst_pipe", site / "fst_pipe")
    shutil.copytree(ROOT / "grammars", site / "fst_pipe" / "grammars")
    (site / "fst_pipe" / "bundles").symlink_to(SHIPPED)
    for absent in ("msgpack", "spylls", "grammars"):
        (site / f"{absent}.py").write_text("raise ImportError(__name__)")
    return ENVIRONMENT | {"PYTHONPATH": str(site)}


@pytest.fixture(scope="module")
def medical(tmp_path_factory, installed):
    folder = tmp_path_factory.mktemp("example")
    run_examples(PAGE, folder, installed)
    return folder / "medical"


@pytest.fixture(scope="module")
def convert(medical):
    return Pipeline.load(bundle=medical)


def test_a_ranker_is_trained_without_the_importers(installed, tmp_path):
    (tmp_path / "in.jsonl").write_text('{"text": "une pommme", "corrected": "une pomme"}')
    run("train", "ranker", "--corrected", "in.jsonl", env=installed, cwd=tmp_path)
    assert "lang\tfr\n" in (tmp_path / "ranker.tsv").read_text()


def test_every_file_of_the_example_has_its_effect(convert, french):
    [lattice] = convert(TEXT)
    assert_valid([lattice], TEXT)
    added = {
        ("fibrillation atriale", "compound"),
        ("posol.", "word"),
        ("apixaban", "correction"),
        ("traitement", "correction"),
        ("_DOSAGE", "entity"),
    }
    assert added <= {(arc.form, arc.kind) for arc in lattice.arcs}
    assert not added & {(arc.form, arc.kind) for one in french(TEXT) for arc in one.arcs}
    assert [arc.value for arc in lattice.best() if arc.form == "_DOSAGE"] == ["2.5 mg/d"]


def test_an_added_compound_is_likely_and_the_others_keep_their_odds(medical):
    likely = Pipeline.load(bundle=medical, compounds="likely")
    assert "fibrillation atriale" in [arc.form for arc in likely(TEXT)[0].best()]
    text = "Il y a trois ans, au sein du groupe de la ville, il y a un homme d'affaires."
    assert likely(text) == Pipeline.load(compounds="likely")(text)


def test_words_and_grammars_meet_real_typography(convert):
    assert best(convert("Tirzépatide et IL‑6 : 5\xa0mg")) == "tirzépatide et IL-6 : _DOSAGE"
    assert "_DOSAGE" not in best(convert("Les 5 garçons"))


def test_the_base_is_unchanged_elsewhere(convert, french):
    text = "M. Dupont veut du pain, etc. Il en a 1 200 à partir de demain, quel horizont !"
    assert [best([one]) for one in convert(text)] == [best([one]) for one in french(text)]


def test_a_bundle_can_be_extended_in_place_with_a_tagger(medical, tmp_path, installed):
    shutil.copytree(medical, tmp_path / "mine")
    (tmp_path / "dosage.py").write_text(FILES["dosage.py"].replace("_DOSAGE", "_DOSE"), "utf-8")
    (tmp_path / "tiny.conllu").write_text("1\tapixaban\tapixaban\tINTJ\t_\t_\t0\troot\t_\t_\n\n")
    here = {"cwd": tmp_path, "env": installed}
    run("train", "tagger", "tiny.conllu", "-o", "model.tsv", **here)
    added = "--grammar", "dosage.py", "--tagger", "model.tsv"
    run("compile", "--base", "mine", *added, "-o", "mine", **here)
    [lattice] = Pipeline.load(bundle=tmp_path / "mine", tag=True)("apixaban 5 mg")
    tagged = {(arc.form, arc.tag) for arc in lattice.arcs}
    assert tagged >= {("apixaban", "INTJ"), ("_DOSE", "INTJ")}
    assert re.search(r"words +words\.tsv", run("info", "--bundle", "mine", **here).stdout)
    assert Bundle(tmp_path / "mine").notices() == Bundle.shipped("fr").notices()


@pytest.mark.parametrize(
    "flag, content, message",
    [
        ("--words", "un\t1\ndeux\tbeaucoup\n", "mine.tsv:2: column 2 must be a number"),
        ("--words", "un\t1\n\t2\n", "mine.tsv:2: the first column is empty"),
        ("--words", "# Nothing yet.\n", "mine.tsv: the file has no entry"),
        ("--words", "%PDF-1.4\n", "mine.tsv: this is a PDF document"),
        ("--compounds", "zona\n", "mine.tsv:1: 'zona' is a single word"),
        ("--abbreviations", "posol\n", "mine.tsv:1: write the abbreviation with its full stop"),
        ("--spelling-rules", "f;ph;;;1\nf;f;;;1\n", "mine.tsv:2: the rule changes nothing"),
        ("--spelling-rules", "# Spelling rules, format 99.\nf;ph;;;1\n", "format 99 is too new"),
        ("--tagger", "zona\n", "mine.tsv: not a tagger's model"),
    ],
)
def test_a_faulty_file_is_named_and_nothing_is_written(tmp_path, flag, content, message):
    (tmp_path / "mine.tsv").write_text(content)
    done = run("compile", "--base", "fr", flag, "mine.tsv", "-o", "out", cwd=tmp_path, status=1)
    assert message in done.stderr
    assert list(tmp_path.iterdir()) == [tmp_path / "mine.tsv"]


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--base", "fr", "-o", "out"], "nothing to add"),
        (["--base", "fr", "--words", "w"], "with -o"),
        (["--base", "xx", "--words", "w", "-o", "out"], "no bundle for language 'xx'"),
        (["--base", "fr", "--words", "w", "-o", SHIPPED / "fr"], "for the shipped bundles"),
        (["--lang", "xx"], "no sources for 'xx'"),
    ],
)
def test_bad_usage(tmp_path, arguments, message):
    assert message in run("compile", *arguments, cwd=tmp_path, status=2).stderr


def test_only_a_checkout_compiles_a_language_from_its_sources(tmp_path, installed):
    run("compile", "--lang", "fr", "-o", tmp_path / "fr")
    made, shipped = (folder / "fr" / "manifest.json" for folder in (tmp_path, SHIPPED))
    assert made.read_bytes() == shipped.read_bytes()
    assert "give --base fr" in run("compile", "--lang", "fr", env=installed, status=2).stderr
