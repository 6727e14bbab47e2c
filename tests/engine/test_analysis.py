"""A recogniser's lattice through the word-level stages."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices
from support import assert_valid, pipeline, readings, run

WORDS = ["du", "à", "cause", "pomme", "de", "terre", "vingt", "deux", "mai", "12"]


def heard(text):
    return lattice_of(*((n, n + 1, word, 1) for n, word in enumerate(text.split())))


def values(lattice, form):
    return {arc.value: arc for arc in lattice.arcs if arc.form == form}


def test_compounds_are_found_across_rivals_and_through_agglutinates(french):
    words = (0, 1, "a", 0), (0, 1, "à", 2), (1, 2, "cause", 1), (2, 3, "du", 4), (2, 3, "dû", 0)
    result = french.analyse(lattice_of(*words, times=[0.0, 0.2, 0.6, 1.0]))
    costs = readings(result)
    assert costs["à", "cause", "de", "le"] == costs["à", "cause", "du"] == 7
    assert 7 < costs["à cause de", "le"] < 8
    assert result.times == [0.0, 0.2, 0.6, 0.8, 1.0]
    assert [arc.form for arc in result.best()] == ["a", "cause", "dû"]


def test_capitals_are_read(french):
    assert ("pomme de terre",) in readings(french.analyse(heard("POMME DE TERRE")))


def test_numbers_and_dates_in_words(french):
    result = french.analyse(heard("le vingt deux mai deux mille trois"))
    assert values(result, "_NUMBER").keys() >= {"22", "2003"}
    date = values(result, "_DATE")["2003-05-22"]
    assert (date.source, date.target) == (1, 7) and 6 <= date.cost < 9
    assert not values(pipeline(without=("date",)).analyse(heard("vingt deux mai")), "_DATE")


def test_paths_are_never_listed(french):
    sausage = lattice_of(*((n, n + 1, w, k) for n in range(60) for k, w in enumerate(WORDS)))
    result = french.analyse(sausage)
    assert sum(arc.form == "pomme de terre" for arc in result.arcs) >= 58
    assert sum(arc.cost for arc in result.best()) == 0


@settings(max_examples=40)
@given(lattices(st.sampled_from(WORDS)))
def test_analysis_only_adds_and_adds_once(french, lattice):
    before = readings(lattice)
    result = french.analyse(lattice)
    after = readings(result)
    assert_valid([result], result.text)
    assert readings(lattice) == before
    assert all(after[path] <= cost + 1e-6 for path, cost in before.items())
    assert min(after.values()) == pytest.approx(min(before.values()))
    assert readings(french.analyse(result)).keys() == after.keys()


def test_the_text_follows_the_taggers_choice():
    words = (0, 1, "il", 0), (1, 2, "à", 0), (1, 2, "a", 0.1), (2, 3, "mangé", 0)
    result = pipeline(chunk=True).analyse(lattice_of(*words, times=[0.0, 1.0, 2.0, 3.0]))
    assert result.text == "il a mangé"
    assert [(arc.tag, result.times[arc.target]) for arc in result.best()][1] == ("AUX", 2.0)


def test_the_command_analyses_unless_told_not_to():
    plf = "((('du',-1,1),('dû',-9,1),),)\n"

    def forms(*flags):
        done = run("convert", "--from", "plf", "--format", "jsonl", *flags, stdin=plf)
        return {arc["form"] for arc in json.loads(done.stdout)["arcs"]}

    assert forms() == {"du", "dû", "de", "le"}
    assert forms("--no-analysis") == {"du", "dû"}
    assert forms("--no-analysis", "--threshold", 2) == {"du"}
