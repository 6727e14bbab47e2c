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
    text = "Il parle avec des amis du prix des livres."
    assert best(pipeline()(text)) == "il parle avec des amis de le prix de les livres ."
    assert "avec de les amis" in best(pipeline(context=False)(text))


def test_neighbours_tell_a_name_from_a_word():
    assert best(pipeline()("Claire a dit oui.")).startswith("Claire ")
    assert best(pipeline(context=False)("Claire a dit oui.")).startswith("claire ")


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
        assert as_typed(with_context) == as_typed(without)


def as_typed(lattice):
    """The readings that no correction goes with."""
    tokens = set(lattice.tokens)
    return {arc[2:5] for arc in lattice.arcs if arc.kind != "correction" and arc[3:5] in tokens}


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
