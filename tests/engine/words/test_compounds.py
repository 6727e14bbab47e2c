"""`--compounds likely`. The sentences are model-labelled."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, pipeline, run

from fst_pipe import FstPipeError, Pipeline, write_lattices
from fst_pipe.formats import FORMATS
from fst_pipe.lattice.corrections import corrections
from grammars.words.binomial_regression import Trials, log_odds

WORDS = (
    "au sein du des de la pomme pome terre tere a priori à cause il y 3 ans hommes d'affaires "
    "Ministre affaires étrangères peut être euh mai «"
)


def chosen(text, lang="fr", compounds="likely"):
    lattices = pipeline(lang, compounds=compounds)(text)
    assert_valid(lattices, text)
    return [arc.form for lattice in lattices for arc in lattice.best() if arc.kind == "compound"]


@pytest.mark.parametrize(
    ("lang", "text", "compounds"),
    [
        ("fr", "Les hommes d'affaires de la ville et des champs.", ["hommes d'affaires"]),
        (
            "fr",
            "Au sein du groupe, il mange des pommes de terre.",
            ["au sein de", "pommes de terre"],
        ),
        ("fr", "Le ministre des affaires étrangères part.", ["ministre des affaires étrangères"]),
        ("fr", "Il peut être là.", []),
        ("en", "She left because of the rain in New York.", ["because of", "New York"]),
        ("de", "Wir kommen auf jeden Fall.", ["auf jeden Fall"]),
        ("es", "Sin embargo, vino a pesar del frío.", ["sin embargo", "a pesar de"]),
        ("it", "Resta fino alla sera.", ["fino a"]),
    ],
)
def test_likely_compounds_are_chosen_only_if_asked(lang, text, compounds):
    assert chosen(text, lang) == compounds
    assert chosen(text, lang, "parts") == []


def test_a_marked_compound_has_its_other_number_and_its_elision():
    assert chosen("Des cartes d'identité.") == ["cartes d'identité"]
    assert chosen("Même s'il pleut.") == ["même s'"]


def test_the_words_around_a_compound_count():
    def detour(text):
        [lattice] = pipeline("en", compounds="likely")(text)
        [compound] = (arc for arc in lattice.arcs if arc.form == "more than")
        [more] = (arc for arc in lattice.arcs if arc.form == "more")
        return compound.cost - more.cost

    assert detour("We sold more than 50 cars.") < 0 < detour("We sold more than the others.")


def test_a_free_phrase_is_dearer_than_a_rare_compound():
    [lattice] = pipeline(compounds="likely")("Le bateau à voile de la ville.")
    costs = {arc.form: arc.cost for arc in lattice.arcs}
    assert costs["de la"] > costs["bateau à voile"] + 2


@settings(max_examples=200)
@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=8))
def test_only_costs_change_and_no_correction_or_entity(words):
    def said(lattice):
        entities = [arc[2:5] for arc in lattice.best() if arc.kind == "entity"]
        return [arc._replace(cost=0) for arc in lattice.arcs], entities, list(corrections(lattice))

    text = " ".join(words)
    likely = pipeline(compounds="likely")(text)
    assert_valid(likely, text)
    assert list(map(said, likely)) == list(map(said, pipeline()(text)))


def test_every_format_takes_a_compound_that_ends_inside_a_token(tmp_path):
    lattices = pipeline(compounds="likely")("Il part à cause du froid, au sein des villes.")
    for name in FORMATS.keys() - {"ctm"}:
        write_lattices(lattices, tmp_path / name, name)
    forms = [
        line.split("\t")[1]
        for line in (tmp_path / "conllu").read_text().splitlines()
        if "\t" in line
    ]
    assert " ".join(forms) == "Il part à cause du de le froid , au à le sein des de les villes ."


def test_tags_stay_on_the_words_of_universal_dependencies():
    text = "Les hommes d'affaires partent à cause du froid."
    tagged = run("convert", "--tag", "--format", "conllu", stdin=text).stdout
    likely = run("convert", "--tag", "--format", "conllu", "--compounds", "likely", stdin=text)
    assert likely.stdout == tagged


def test_another_mode_is_refused():
    with pytest.raises(FstPipeError, match="parts, likely"):
        Pipeline.load(compounds="all")


def test_the_regression_finds_the_log_odds_of_large_counts():
    examples = [(["a"], Trials(900, 1000)), (["a", "b"], Trials(500, 1000))]
    weights = log_odds(examples, lambda _: 100.0)
    assert weights == pytest.approx({"a": math.log(9), "b": -math.log(9)}, abs=0.01)
