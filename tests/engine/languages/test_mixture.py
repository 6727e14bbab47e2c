import json
import pickle
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, assert_valid, fingerprint, pieces, pipeline, run

from fst_pipe import Pipeline
from fst_pipe.engine.bundle import SHIPPED, Bundle
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import converter_of
from fst_pipe.errors import UsageError
from fst_pipe.reading.passages import BATCH_SIZE, PASSAGE_LIMIT, Passage
from fst_pipe.tools.viewer.viewer import Viewer

SENTENCES = {
    "fr": "Il veut du pain pour ce soir.",
    "en": "She doesn't want any of it.",
    "de": "Sie kommt heute nicht vom Markt.",
    "es": "¿Vienes del mercado con ellos?",
    "it": "Non c'è più niente da fare.",
}
FR, EN = SENTENCES["fr"], SENTENCES["en"]
PIECES = [FR, EN, "1998.", "OK.", "M.", "«", "»", " ", "\n", "\n\n", "\r\n", "\r", "\u200b", "ﬁn"]
texts = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=12).map(" ".join)


def languages(text, lang="auto", **options):
    return " ".join(lattice.lang for lattice in pipeline(lang, **options)(text))


@pytest.mark.parametrize("gap", [" ", "\n", "\n\n"])
def test_each_sentence_is_converted_in_its_language(gap):
    text = gap.join(SENTENCES.values())
    lattices = pipeline("auto")(text)
    assert_valid(lattices, text)
    assert {lattice.lang: lattice.text for lattice in lattices} == SENTENCES
    for lattice in lattices:
        [alone] = pipeline(lattice.lang)(" " * lattice.start + lattice.text)
        assert lattice == replace(alone, id=lattice.id)


@pytest.mark.parametrize(
    "text",
    [
        "1.\n\nM. Smith est venu le 3 mai. OK. Il a lu le\nNew York Times.\n\n\n\n1998\n\nParis.",
        "Nous avons longtemps parlé de cette affaire avec le Dr. Smith of the Bank of England.",
        "Le vieux professeur nous répétait chaque matin que\n"
        "the early bird catches the worm and all that, et il\n"
        "riait tout seul de nous voir dormir sur nos cahiers.",
    ],
)
def test_text_in_one_language_gives_that_language_s_lattices(text):
    assert pipeline("en,fr")(text) == pipeline("fr")(text)


@pytest.mark.parametrize("gap", [" ", "\n\n", "\n\n\n\n"])
def test_a_sentence_without_evidence_follows_its_neighbours(gap):
    text = gap.join(["1998!", EN, "1999!", "2000!", FR, "2001!"])
    assert languages(text) == "en en en en fr fr"


def test_lines_are_neighbours_unless_presplit():
    text = f"{EN}\n1998\n{EN}"
    assert languages(text, newline="break") == "en en en"
    assert languages(text, presplit=True) == "en fr en"
    assert languages(text, "de,en", presplit=True) == "en de en"


def test_a_short_sentence_with_evidence_keeps_its_language():
    assert languages(f"{FR} Thank you! {FR}") == "fr en fr"


@pytest.mark.parametrize(
    "sentences",
    [
        {"de": SENTENCES["de"], "fr": "«\xa0Il veut du pain\xa0», dit-elle.", "en": EN},
        {"fr": "«\xa0Il veut du pain.\xa0»", "en": f"“{EN}”"},
        {"es": "Ahora vive en EE. UU.", "en": "She doesn't want any of it, and neither do they."},
    ],
)
def test_quotation_marks_and_abbreviations_where_the_language_changes(sentences):
    lattices = pipeline("auto")(" ".join(sentences.values()))
    assert [(lattice.lang, lattice.text) for lattice in lattices] == list(sentences.items())


def test_a_list_narrows_the_choice():
    assert languages(SENTENCES["it"], "fr, en,fr") in ("fr", "en")


@settings(max_examples=60)
@given(texts, st.sampled_from([{}, {"presplit": True}, {"newline": "break"}]))
def test_any_text_gives_valid_lattices_however_it_is_shared_out(text, options):
    mixed = pipeline("fr,en", **options)
    lattices = mixed(text)
    assert_valid(lattices, text)
    assert list(mixed.stream(text)) == lattices
    converter = converter_of(mixed)
    backwards = [converter([Passage(*p)])[0] for p in list(converter.passages([text]))[::-1]]
    shared_out = [lattice for own in backwards[::-1] for lattice in own]
    assert shared_out == [replace(lattice, id="") for lattice in lattices]
    assert "".join(getattr(piece, "text", piece) for piece in pieces(mixed, text)) == text


def test_text_without_evidence_does_not_pile_up():
    parts = list(converter_of(pipeline("auto")).passages([("12 " * 100 + "\n\n") * 1000]))
    assert max(len(part.text) for part in parts) < 2 * PASSAGE_LIMIT


def test_only_the_bundles_that_are_needed_are_opened(monkeypatch):
    opened, shipped = [], Bundle.shipped
    monkeypatch.setattr(Bundle, "shipped", lambda lang: opened.append(lang) or shipped(lang))
    mixed = Pipeline.load("auto")
    assert opened == []
    mixed(f"{EN} 1998.\n\n{EN}")
    assert opened == ["en"]


def test_a_copy_converts_alike():
    mixed = pipeline("en,fr", threshold=0)
    assert pickle.loads(pickle.dumps(mixed))(f"12\n\n{FR} {EN}") == mixed(f"12\n\n{FR} {EN}")
    assert fingerprint(mixed) != fingerprint(pipeline("fr,en", threshold=0))


def test_each_language_takes_the_options_that_it_supports(caplog):
    mixed = Pipeline.load("fr,en", chunk=True, special_words="lefff", without=["date"])
    text = "Il vient le 3 mai 2020 avec nous."
    french, english, _ = mixed(f"{text} {EN} {EN}")
    assert [french] == pipeline("fr", chunk=True, special_words="lefff", without=("date",))(text)
    assert english.chunks and all(arc.tag for arc in english.arcs)
    assert all("English has no special words" in warning for warning in caplog.messages)


@pytest.mark.parametrize(
    ("lang", "options", "message"),
    [
        ("fr,xx", {}, "no bundle for language 'xx'"),
        ("fr,", {}, "parted by commas"),
        ("auto", {"bundle": SHIPPED / "fr"}, "one language"),
        ("auto", {"without": ["dates"]}, "no grammar is named 'dates'"),
        ("auto", {"special_words": "mine"}, "no set of special words is named 'mine'"),
    ],
)
def test_bad_usage(lang, options, message):
    with pytest.raises(UsageError, match=message):
        Pipeline.load(lang, **options)


@pytest.mark.parametrize("command", [["spell", "mot"], ["export", "-o", "all.far"], ["info"]])
def test_commands_on_one_bundle_refuse_several(tmp_path, command):
    assert "one language" in run(*command, "--lang", "auto", cwd=tmp_path, status=2).stderr


def test_a_recogniser_s_lattices_are_diagnosed():
    heard = [["IL", "VEUT", "DU", "PAIN"], ["she", "wants", "bread"]]
    plf = "".join(f"{tuple(((word, 0, 1),) for word in words)}\n" for words in heard)
    done = run("convert", "--lang", "auto", "--from", "plf", "--format", "jsonl", stdin=plf)
    assert [json.loads(line)["lang"] for line in done.stdout.splitlines()] == ["fr", "en"]


def test_jobs_change_no_byte():
    text = f"{FR}\n\n1998\n\n{EN}\n\n{EN}\n\n1999\n\n" * (BATCH_SIZE // 40)
    command = "convert", "--lang", "fr,en", "--format", "jsonl"
    assert run(*command, "--jobs", 2, stdin=text).stdout == run(*command, stdin=text).stdout


def test_auto_uses_whichever_languages_are_built(tmp_path):
    package = shutil.copytree(ROOT / "fst_pipe", tmp_path / "fst_pipe")
    (package / "bundles").mkdir()
    (package / "bundles" / "en").symlink_to(SHIPPED / "en")

    def convert():
        script = "import sys; from fst_pipe.cli import main; sys.exit(main())"
        command = [sys.executable, "-c", script, "convert", "--lang", "auto", "--format", "jsonl"]
        return subprocess.run(command, input=FR, capture_output=True, text=True, cwd=tmp_path)

    assert "profile is missing. Run `make en`" in convert().stderr
    (package / "bundles" / "profiles").symlink_to(SHIPPED / "profiles")
    assert json.loads(convert().stdout)["lang"] == "en"


def test_the_viewer_offers_auto_and_the_list_it_was_given():
    assert Viewer("fr,en", None, Options()).settings()["languages"][-2:] == ["auto", "fr,en"]
