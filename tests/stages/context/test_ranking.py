"""What the shipped models of context decide, and what they must leave alone."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_valid, best, pipeline, readings, run


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("fr", "Les enfnts jouent et un enfnt dort.", "les enfants jouent et un enfant dort ."),
        ("fr", "Elle est très contete.", "elle est très contente ."),
        ("en", "We hav seen it. They bilt a house.", "we have seen it . they built a house ."),
        ("de", "Ich habe das nicht gewusts.", "ich habe das nicht gewusst ."),
    ],
)
def test_neighbours_choose_the_correction(lang, text, expected):
    assert best(pipeline(lang)(text)) == expected


def test_the_word_before_decides_between_an_article_and_a_contraction():
    text = "Il parle avec des amis de la plupart des livres."
    assert "avec des amis" in best(pipeline()(text))
    assert "plupart de les livres" in best(pipeline()(text))
    assert len({"avec des", "plupart des"} & pairs(pipeline(context=False)(text))) in (0, 2)


def test_neighbours_tell_a_name_from_a_word():
    assert best(pipeline()("Pierre a dit oui.")).startswith("Pierre ")
    assert best(pipeline(context=False)("Pierre a dit oui.")).startswith("pierre ")


def pairs(lattices):
    words = best(lattices).split()
    return {f"{one} {other}" for one, other in zip(words, words[1:], strict=False)}


SENTENCES = st.lists(
    st.sampled_from(
        ["Il", "des", "du", "Pierre", "enfnts", "a", "12", "mai", "pomme de terre", ",", "j ai"]
    ),
    min_size=1,
    max_size=9,
).map(" ".join)


@given(SENTENCES)
def test_the_lattice_keeps_its_contract_and_does_not_grow(text):
    ranked, plain = pipeline()(text), pipeline(context=False)(text)
    assert_valid(ranked, text)
    for with_context, without in zip(ranked, plain, strict=True):
        assert with_context.final <= without.final
        assert {arc[2:5] for arc in with_context.arcs} <= {arc[2:5] for arc in without.arcs}
        known = {arc[2:5] for arc in without.arcs if arc.kind != "correction"}
        assert known - {arc[2:5] for arc in with_context.arcs} <= {
            a[2:5] for a in without.arcs if " " in a.form or a.form.endswith("'")
        }


@given(SENTENCES)
def test_a_threshold_does_not_change_the_best_path(text):
    assert best(pipeline(threshold=0.0)(text)) == best(pipeline()(text))


def test_without_context_a_word_costs_the_same_everywhere():
    def costs(text, *flags):
        arcs = json.loads(run("convert", "--format", "jsonl", *flags, stdin=text).stdout)["arcs"]
        return {arc["form"]: arc["cost"] for arc in arcs if arc["start"] == text.index("enfnt")}

    assert costs("vers un enfnt", "--no-context") == costs("avec les enfnt", "--no-context")
    assert costs("vers un enfnt") != costs("avec les enfnt")


def test_every_reading_of_known_words_survives():
    [lattice] = pipeline()("avec des amis du village")
    assert len(readings(lattice)) == 4
