"""Correction inside a sentence. More examples are in cases/fr/correction.jsonl."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, best, pipeline, run


def arcs(text, **options):
    return [arc for lattice in pipeline(**options)(text) for arc in lattice.arcs]


def test_rivals_and_the_unknown_word_stay():
    assert best(pipeline()("une fenetre")) == "une fenêtre"
    assert {"_uw", "fenêtres"} <= {arc.form for arc in arcs("une fenetre")}


def test_an_arc_names_its_rules():
    [rule] = [arc.rule for arc in arcs("un docurnent") if arc.form == "document"]
    assert rule == "spelling: rn→m"


def test_split_words_have_their_own_spans():
    [lattice] = pipeline()("voici unemaison")
    assert [lattice.surface(a.start, a.end) for a in lattice.best()] == ["voici", "une", "maison"]


@pytest.mark.parametrize("options", [{"correct": False}, {"max_correction_cost": 0}])
def test_correction_can_be_turned_off(options):
    text = "une fenetre, unemaison, une biblio thèque, j ai, dira-t'on, il na pas"
    assert all(arc.kind != "correction" for arc in arcs(text, **options))


def test_nothing_inside_an_entity_is_corrected():
    assert all(arc.kind != "correction" for arc in arcs("voir www.fenetre.example.org/probleme"))


def test_a_name_is_offered_corrections_and_keeps_its_spelling():
    text = "Il voit Genevieve et Problemme."
    offered = {arc.form for arc in arcs(text) if arc.kind == "correction"}
    assert offered >= {"Geneviève", "problème"}
    assert all(arc.kind != "correction" for arc in pipeline()(text)[0].best())


@pytest.mark.parametrize("text", ["Il lit von Braun.", "Il suit el-Kader.", "Le mot λόγος."])
def test_particles_and_other_scripts_are_left_alone(text):
    assert all(arc.kind != "correction" for arc in pipeline()(text)[0].best())


def test_words_around_a_line_end_keep_their_spans():
    [lattice] = pipeline()("Que dit-\nil de cela ?")
    assert [lattice.surface(a.start, a.end) for a in lattice.best()][1:3] == ["dit", "-\nil"]
    assert "-" in {arc.form for arc in lattice.arcs}


def test_a_chain_may_be_one_word():
    assert "portefeuille" in {arc.form for arc in arcs("un porte-feuille")}


def test_a_rare_word_beats_its_corrections():
    assert best(pipeline()("nous confitions")) == "nous confitions"
    assert "conditions" in {arc.form for arc in arcs("nous confitions")}


@pytest.mark.parametrize("word", ["antibureautique", "workflow", "glomérulopathique", "connait"])
def test_a_plausible_word_is_left_alone(word):
    assert all(arc.kind != "correction" for arc in pipeline()(f"un {word}")[0].best())


PIECES = ["de", "l", "'", "’", "-", " ", "-\n", "corre", "ction", "Eté", "til", "du", "0", "İ", "é"]
PIECES += ["t", "il", "qu", "va"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_noisy_text_gives_valid_lattices(text):
    assert_valid(pipeline()(text), text)


def test_kept_words_are_not_corrected_split_or_joined(tmp_path):
    text = "Fenetre : la fenetre, unemaison, une corre ction et l'ortografe du docurnent."
    kept = tmp_path / "kept.txt"
    kept.write_text("# docurnent\nFENETRE\r\nunemaison\nction\n\nortografe")
    command = "convert", "--format", "corrected"
    assert (
        "fenêtre, une maison, une correction et l'orthographe" in run(*command, stdin=text).stdout
    )
    corrected = run(*command, "--keep", kept, "--jobs", 2, stdin=text).stdout
    assert corrected.startswith("Fenetre : la fenetre, unemaison, une ")
    assert corrected.strip().endswith(" ction et l'ortografe du document.")
    assert "would be lost" in run(*command, "--keep", kept, "-o", kept, status=2).stderr
    assert "none.txt" in run(*command, "--keep", tmp_path / "none.txt", status=1).stderr
