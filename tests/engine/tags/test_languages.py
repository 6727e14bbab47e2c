"""The shipped taggers of every language, on model-labelled sentences."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, pipeline, run

from fst_pipe.engine.bundle import shipped_languages


def words(lang, text):
    """CoNLL-U's columns FORM, LEMMA, UPOS and FEATS."""
    output = run("convert", "--lang", lang, "--tag", "--format", "conllu", stdin=text).stdout
    rows = [line.split("\t") for line in output.splitlines()]
    return [(*row[1:4], row[5]) for row in rows if row[0].isdigit()]


def word(lang, text, surface):
    [lattice] = pipeline(lang, tag=True)(text)
    [arc] = [arc for arc in lattice.best() if lattice.surface(arc.start, arc.end) == surface]
    return arc


@pytest.mark.parametrize(
    ("lang", "text", "analysis"),
    [
        (
            "en",
            "The geese didn't see the mice.",
            "The/the/DET geese/goose/NOUN did/do/AUX n't/not/PART see/see/VERB the/the/DET "
            "mice/mouse/NOUN",
        ),
        (
            "de",
            "Die Kinder schliefen im älteren Haus.",
            "Die/der/DET Kinder/Kind/NOUN schliefen/schlafen/VERB in/in/ADP dem/der/DET "
            "älteren/alt/ADJ Haus/Haus/NOUN",
        ),
        (
            "es",
            "Los peces huyeron del río escondiéndose.",
            "Los/el/DET peces/pez/NOUN huyeron/huir/VERB de/de/ADP el/el/DET río/río/NOUN "
            "escondiendo/esconder/VERB se/él/PRON",
        ),
        (
            "it",
            "Le volpi bevvero nei fiumi.",
            "Le/il/DET volpi/volpe/NOUN bevvero/bere/VERB in/in/ADP i/il/DET fiumi/fiume/NOUN",
        ),
    ],
)
def test_words_lemmas_and_tags(lang, text, analysis):
    assert " ".join("/".join(columns[:3]) for columns in words(lang, text)[:-1]) == analysis


@pytest.mark.parametrize(
    ("lang", "text", "surface", "lemma", "features"),
    [
        ("en", "It has shrunk.", "shrunk", "shrink", "Tense=Past VerbForm=Part"),
        ("en", "They're late.", "'re", "be", "Person=3"),
        ("de", "Er spricht mit den Gänsen.", "Gänsen", "Gans", "Case=Dat Gender=Fem Number=Plur"),
        ("de", "Wenn er einschläft.", "einschläft", "einschlafen", "Person=3 Tense=Pres"),
        ("es", "Ella no querría.", "querría", "querer", "Mood=Cnd Number=Sing"),
        ("es", "Ella no quería.", "quería", "querer", "Mood=Ind Tense=Imp"),
        ("es", "Él lo dedujo.", "dedujo", "deducir", "Person=3 Tense=Past"),
        ("es", "Lo han envuelto.", "envuelto", "envolver", "VerbForm=Part"),
        ("it", "Noi cuoceremo.", "cuoceremo", "cuocere", "Number=Plur Person=1 Tense=Fut"),
        ("fr", "Voici ta maison.", "ta", "son", "Poss=Yes PronType=Prs"),
        ("fr", "Elle a sa maison.", "sa", "son", "Poss=Yes PronType=Prs"),
    ],
)
def test_the_dictionary_gives_lemmas_and_features(lang, text, surface, lemma, features):
    arc = word(lang, text, surface)
    assert arc.lemma == lemma and set(features.split()) <= set(arc.features.split("|"))


def test_every_french_determiner_and_pronoun_has_a_type():
    text = "Chaque matin, mes amis et les tiens lisent quelques pages de leurs livres à quiconque."
    typed = ["PronType" in own for _, _, tag, own in words("fr", text) if tag in ("DET", "PRON")]
    assert len(typed) > 5 and all(typed)


def test_the_host_of_a_clitic_is_a_verb():
    assert words("es", "Dámelo ahora.")[0][:3] == ("Da", "dar", "VERB")


def test_an_unlisted_compound_inflects_like_its_head():
    arc = word("de", "Sie wohnen in den Zwiebelturmhäusern.", "Zwiebelturmhäusern")
    assert (arc.tag, arc.lemma) == ("NOUN", "Zwiebelturmhaus")


@pytest.mark.parametrize(
    ("lang", "text", "surface", "tag", "lemma"),
    [
        ("en", "We met at Walrus Lodge today.", "Walrus", "PROPN", "Walrus"),
        ("en", "Walruses sleep a lot.", "Walruses", "NOUN", "walrus"),
        ("es", "Vive en Laguna Verde.", "Laguna", "PROPN", "Laguna"),
    ],
)
def test_a_capital_inside_a_sentence_makes_a_name(lang, text, surface, tag, lemma):
    arc = word(lang, text, surface)
    assert (arc.tag, arc.lemma) == (tag, lemma)


@pytest.mark.parametrize(
    ("lang", "text", "phrases"),
    [
        ("en", "My sister's bus driver won't sleep.", "NP:My sister's bus driver|VP:won't sleep"),
        ("de", "Weil das Haus gebaut werden muss.", "NP:das Haus|VP:gebaut werden muss"),
        ("es", "El gato ha dormido en la casa.", "NP:El gato|VP:ha dormido|PP:en la casa"),
        ("it", "Il gatto ha dormito nella casa.", "NP:Il gatto|VP:ha dormito|PP:nella casa"),
    ],
)
def test_chunks(lang, text, phrases):
    [lattice] = pipeline(lang, chunk=True)(text)
    found = (f"{c.label}:{lattice.surface(c.start, c.end)}" for c in lattice.chunks)
    assert "|".join(found) == phrases


@pytest.mark.parametrize("lang", shipped_languages())
@settings(max_examples=25)
@given(st.text(max_size=30) | st.text("AaBbDdEeİß '-.3", max_size=30))
def test_any_text_is_tagged(lang, text):
    lattices = pipeline(lang, chunk=True)(text)
    assert_valid(lattices, text)
    assert all(arc.tag and arc.lemma for lattice in lattices for arc in lattice.arcs)
