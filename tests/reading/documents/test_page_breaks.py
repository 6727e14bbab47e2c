"""A word that a page's number and header cut in two."""

import pytest
from document_support import converted, lattices, sentences
from support import pipeline, run

BETWEEN = ["\n\n12\n\nRevue de droit\n\n", "\n12\n\fRevue de droit\n", "\r\n\r\n\f"]


@pytest.mark.parametrize("between", BETWEEN)
def test_the_halves_of_a_word_are_joined(tmp_path, between):
    text = (
        f"Oui.\n\nIl aporte le temps néces-{between}saire, la dévelop-{between}pe à la fenetre.\n"
    )
    meant = f"Oui.\n\nIl apporte le temps nécessaire,{between}la développe{between}à la fenêtre.\n"
    assert converted(tmp_path, text, "text", "corrected") == meant
    assert sentences(tmp_path, text, "text") == [
        "oui .",
        "il apporte le temps nécessaire , la développe à la fenêtre .",
    ]
    tokens = [token for each in lattices(tmp_path, text, "text") for token in each["tokens"]]
    assert "".join("".join(text[a:b] for a, b in tokens).split()) == "".join(text.split())
    assert "\tnécessaire\t" in converted(tmp_path, text, "text", "edits")


@pytest.mark.parametrize("between", [*BETWEEN, "\n\n"])
def test_halves_that_make_no_word_are_not_corrected(tmp_path, between):
    text = f"Il aporte le temps néces-{between}maisonn à la fenetre.\n"
    meant = text.replace("aporte", "apporte").replace("fenetre", "fenêtre")
    assert converted(tmp_path, text, "text", "corrected") == meant
    assert "_uw à la fenêtre" in sentences(tmp_path, text, "text")[-1]


@pytest.mark.parametrize("between", BETWEEN)
def test_the_hyphen_of_scans_is_known(between):
    text = f"Le temps néces¬{between}saire.\n"
    assert pipeline(noise="ocr").correct(text) == f"Le temps nécessaire.{between}\n"
    # The rules for typos do not join at that sign, so the halves stay as they are.
    assert pipeline().correct(text) == text


def test_no_letter_is_added_to_a_half_in_python_either():
    text = f"Le temps dévelop-{BETWEEN[1]}saire."
    assert pipeline().correct(text) == text


def test_lines_that_are_sentences_stay_apart():
    text = f"Le temps néces-{BETWEEN[0]}saire."
    assert run("convert", "--presplit", "--format", "corrected", stdin=text).stdout == text


def test_the_line_after_a_broken_name_is_corrected(tmp_path):
    text = "Voici Jean-\nPierre qui\naporte du pain."
    assert "apporte" in converted(tmp_path, text, "text", "corrected")


def test_a_broken_word_is_joined_though_its_first_half_suggests_it_too(tmp_path):
    assert converted(tmp_path, "Il dévelop-\npe tout.", "text", "corrected") == "Il développe tout."


def test_the_corpus_tools_count_the_whole_word():
    text = f"Le temps néces-{BETWEEN[0]}saire."
    assert run("corpus", "tokens", stdin=text).stdout.split()[-1] == "nécessaire"
