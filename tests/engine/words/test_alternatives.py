"""What is left as typed, and which doubtful corrections the lattice holds all the same."""

import pytest
from support import pipeline, run

from fst_pipe import Pipeline


def corrections(lattices):
    return {arc.form for lattice in lattices for arc in lattice.arcs if arc.kind == "correction"}


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("fr", "These results show that the model is better than the others."),
        ("fr", "Die Regierung hat gestern eine wichtige Entscheidung getroffen."),
        ("en", "Le gouvernement a pris une décision importante pour les enfants."),
        ("auto", "De minister heeft gisteren een nieuwe wet aan het parlement voorgesteld."),
    ],
)
def test_a_foreign_sentence_is_left_as_typed(lang, text):
    assert not corrections(pipeline(lang)(text))
    assert pipeline(lang).correct(text) == text


def test_a_foreign_sentence_does_not_shield_its_neighbour():
    text = "These results show that the model is better. Le {} est content."
    assert pipeline("fr").correct(text.format("gouvernemnt")) == text.format("gouvernement")


@pytest.mark.parametrize(
    ("lang", "typed", "meant"),
    [
        ("fr", "Le gouvernemnt a une nouvele loi tres importnte.", "gouvernement très importante"),
        ("en", "The goverment anounced a completly diferent aproach.", "announced approach"),
        ("de", "Die Regirung hat gestren eine wichtge Wahl getrofen.", "gestern getroffen"),
        ("es", "El govierno tomó una desición muy inportante.", "gobierno importante"),
        ("it", "Il govenro ha anunciato una decisone imporante.", "governo annunciato"),
    ],
)
def test_a_heavily_misspelt_sentence_is_not_foreign(lang, typed, meant):
    assert set(pipeline(lang).correct(typed).rstrip(".").split()) >= set(meant.split())


@pytest.mark.parametrize(
    ("text", "meant"),
    [("I lost my credit cad.", "card"), ("Please pit a freeze on my account.", "put")],
)
def test_in_casual_text_a_known_word_has_its_slips_as_rivals(text, meant):
    assert meant in corrections(pipeline("en", noise="casual")(text))
    assert pipeline("en").correct(text) == text


@pytest.fixture(scope="module")
def with_names(tmp_path_factory):
    folder = tmp_path_factory.mktemp("names")
    (folder / "names.txt").write_text("Zorblatt\nMcQuarrel\nvelcoria\n")
    run("compile", "--base", "en", "--words", folder / "names.txt", "-o", folder / "bundle")
    return Pipeline.load(bundle=folder / "bundle")


@pytest.mark.parametrize("written", [str, str.lower, str.upper, str.title])
@pytest.mark.parametrize("text", ["Please call {} today.", "{} called today."])
@pytest.mark.parametrize(
    ("typed", "name"),
    [("Zorbaltt", "Zorblatt"), ("McQuarel", "McQuarrel"), ("velcria", "velcoria")],
)
def test_a_misspelt_name_of_the_user_s_list_gets_its_arc(with_names, typed, name, text, written):
    assert name in corrections(with_names(text.format(written(typed))))
