import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA, Levenshtein
from support import run

from fst_pipe.tools.corpus.distance import EditCosts, align

strings = st.text("ab\0[é😀", max_size=8) | st.text(max_size=8)
costs = st.integers(0, 5)


def distance(source, target, edit_costs):
    edits = align(source, target, edit_costs)
    assert "".join(edit.source for edit in edits) == source
    assert "".join(edit.target for edit in edits) == target
    return sum(edit.cost for edit in edits)


@given(strings, strings, st.tuples(costs, costs, costs))
def test_distance_equals_rapidfuzzs(source, target, weights):
    expected = Levenshtein.distance(source, target, weights=weights)
    assert distance(source, target, EditCosts(*weights)) == expected


@given(st.text("abc", max_size=8), st.text("abc", max_size=8))
def test_transpositions_give_the_optimal_string_alignment(source, target):
    assert distance(source, target, EditCosts(transposition=1)) == OSA.distance(source, target)


def test_language_and_lineage():
    printed = run("distance", "language", "lineage", "--substitution", 2).stdout
    total, source, marks, target = (line.replace(" ", "") for line in printed.splitlines())
    assert total == "5"
    assert (source.replace("ε", ""), target.replace("ε", "")) == ("language", "lineage")
    assert 2 * marks.count("s") + marks.count("i") + marks.count("d") == 5


def test_fractional_costs_and_the_alignment():
    printed = run("distance", "acress", "cares", "--transposition", 0.1, "--deletion", 0.7).stdout
    assert printed.startswith("0.8\na c r e s s\nt t | | ")


@pytest.mark.parametrize(
    "arguments", [("a", "b", "--insertion=-1"), ("a", "b", "--deletion=nan"), ("a" * 1001, "b")]
)
def test_bad_usage(arguments):
    assert run("distance", *arguments, status=2).stderr.startswith("fst-pipe: the ")
