"""The French tagger, on model-labelled sentences."""

import json
import subprocess
import sys
from dataclasses import replace
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_valid, best, pipeline, run

from fst_pipe.engine.bundle import Bundle
from fst_pipe.lattice import Arc, Lattice

DEFAULT_THRESHOLD = Bundle.shipped("fr").data["settings/tagging"]["threshold"]
PIECES = "le la des du au porte ferme est pomme de terre 3 mai 2020 Zork l' -il anti-Bush , . « ~"
SENTENCES = st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=8).map(" ".join)


def tagged(text, **options):
    [lattice] = pipeline(tag=True, presplit=True, **options)(text)
    assert_valid([lattice], text)
    return lattice


def word(text, surface):
    lattice = tagged(text)
    [arc] = [arc for arc in lattice.best() if lattice.surface(arc.start, arc.end) == surface]
    return arc


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("Il ferme la porte.", "PRON VERB DET NOUN PUNCT"),
        ("Elle les porte à la ferme.", "PRON PRON VERB ADP DET NOUN PUNCT"),
        ("Nous avions vu deux avions.", "PRON AUX VERB NUM NOUN PUNCT"),
        ("« Viendra-t-elle ? »", "PUNCT VERB PRON PUNCT PUNCT"),
    ],
)
def test_context_chooses_the_tags(text, tags):
    assert " ".join(arc.tag for arc in tagged(text).best()) == tags


def test_context_chooses_the_segmentation():
    assert best([tagged("Elle mange des fraises.")]) == "elle mange des fraises ."
    assert best([tagged("Le goût des fraises.")]) == "le goût de les fraises ."


@pytest.mark.parametrize(
    ("text", "surface", "lemma", "features"),
    [
        ("Les chevaux dorment.", "chevaux", "cheval", "Gender=Masc|Number=Plur"),
        ("Vous boirez.", "boirez", "boire", "Mood=Ind|Number=Plur|Person=2|Tense=Fut|VerbForm=Fin"),
        ("Une reine très jalouse.", "jalouse", "jaloux", "Gender=Fem|Number=Sing"),
        ("Tu dors.", "Tu", "toi", "Emph=No|Number=Sing|Person=2|PronType=Prs"),
        ("Il voit les souris.", "souris", "souris", "Gender=Fem|Number=Plur"),
    ],
)
def test_lemmas_and_features(text, surface, lemma, features):
    arc = word(text, surface)
    assert (arc.lemma, arc.features) == (lemma, features)


@pytest.mark.parametrize(
    ("text", "surface", "tag", "lemma"),
    [
        ("Il aime les zorglubations.", "zorglubations", "NOUN", "zorglubation"),
        ("Elle a zorglubifié le mur.", "zorglubifié", "VERB", "zorglubifier"),
        ("Il parle à Zorglubov.", "Zorglubov", "PROPN", "Zorglubov"),
        ("Il a 4817 livres.", "4817", "NUM", "4817"),
        ("Il craint une pré-dissolution.", "pré-dissolution", "NOUN", "pré-dissolution"),
    ],
)
def test_unknown_words_and_entities_go_by_their_surface(text, surface, tag, lemma):
    arc = word(text, surface)
    assert (arc.tag, arc.lemma) == (tag, lemma)


def test_a_compound_stays_behind_its_words():
    lattice = tagged("Il pèle une pomme de terre.")
    assert [arc.tag for arc in lattice.best()][3:6] == ["NOUN", "ADP", "NOUN"]
    [compound] = [arc for arc in lattice.arcs if arc.form == "pomme de terre"]
    assert compound.tag == "NOUN" and compound.cost > 0


@pytest.mark.parametrize(
    "text",
    ["Il dit « oui » le 3 mai 2020.", "Euh, il il part.", "Un remède contre-indiqué a priori."],
)
def test_the_best_path_has_a_word_for_each_token(text):
    lattice = tagged(text)
    assert [(arc.start, arc.end) for arc in lattice.best()] == lattice.tokens


def test_a_date_stays_behind_its_words():
    text = "Il part le 3 mai 2020."
    assert [word(text, token).tag for token in ("3", "mai", "2020")] == ["NUM", "NOUN", "NUM"]
    assert word("Il part en 1930.", "1930").tag == "NUM"
    assert "_DATE" in {arc.form for arc in tagged(text).arcs if arc.end - arc.start >= 10}


def test_context_chooses_among_corrections():
    assert word("Ils ont mangé les pomes.", "pomes").lemma == "pomme"
    assert word("Nous devons manjer.", "manjer").form == "manger"


def test_a_word_of_the_treebank_is_not_corrected():
    assert word("Il reçoit un bolus.", "bolus").lemma == "bolus"


def test_the_n_best_analyses_differ():
    analyses = [
        tuple((arc.tag, arc.lemma, arc.features) for arc in path)
        for path in tagged("La belle porte le voile.").nbest(4)
    ]
    assert len(set(analyses)) == 4


@given(st.text(max_size=30) | SENTENCES)
def test_any_text_is_tagged_and_chunked(text):
    lattices = pipeline(chunk=True)(text)
    assert_valid(lattices, text)
    assert all(arc.tag and arc.lemma for lattice in lattices for arc in lattice.arcs)


@given(SENTENCES)
def test_pruning_keeps_the_best_analysis(text):
    def analysis(**options):
        return [(arc.form, arc.tag) for arc in tagged(text, **options).best()]

    assert analysis(threshold=0) == analysis() == analysis(threshold=inf)
    pruned = tagged(text, threshold=0)
    assert {*pruned.arcs} == {*pruned.best(), *pruned.entities}
    assert tagged(text).pruned(DEFAULT_THRESHOLD + 0.01) == tagged(text)


def test_a_recogniser_lattice_keeps_its_times():
    arcs = [
        Arc(0, 1, "il", 0, 2, 0.0, "word"),
        Arc(1, 2, "a", 3, 4, 1.0, "word"),
        Arc(1, 2, "à", 3, 4, 0.0, "word"),
        Arc(2, 3, "dormi", 5, 10, 0.0, "word"),
    ]
    heard = Lattice("1", "fr", 0, 10, "il à dormi", [(0, 2), (3, 4), (5, 10)], arcs, [0, 1, 2, 3])
    tag = pipeline(tag=True).analyse
    lattice = tag(heard)
    assert best([lattice]) == "il a dormi"
    assert [lattice.times[arc.target] for arc in lattice.best()] == [1, 2, 3]
    assert tag(lattice) == lattice
    phrase = Arc(0, 1, "pomme de terre", 0, 10, 0.0, "compound")
    only_a_phrase = replace(heard, arcs=[phrase], times=[0, 3])
    assert [arc.tag for arc in tag(only_a_phrase).best()] == ["NOUN"]


def test_the_command_writes_the_layers():
    lattice = json.loads(run("convert", "--tag", "--format", "jsonl", stdin="Ils dorment.").stdout)
    verb = lattice["arcs"][lattice["best"][1]]
    assert (verb["tag"], verb["lemma"]) == ("VERB", "dormir")


def test_tagging_imports_neither_the_compiler_nor_the_trainer():
    script = "import sys, fst_pipe; fst_pipe.Pipeline.load(tag=True)('Dors.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    compiler = "fst_pipe.grammars", "grammars"
    assert not [name for name in modules if name.startswith(compiler) or "training" in name]
