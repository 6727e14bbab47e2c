"""Posteriors and confusion networks, against a count over every path."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices
from support import pipeline

from fst_pipe import FstPipeError, confusion_network, posteriors
from fst_pipe.lattice.confusion import confidences

words = st.sampled_from("abc")


def weighed_paths(lattice, scale):
    every = lattice.nbest(10_000)
    weights = [math.exp(-scale * sum(arc.cost for arc in path)) for path in every]
    return [(path, weight / sum(weights)) for path, weight in zip(every, weights, strict=True)]


@given(lattices(words), st.sampled_from([0.1, 1.0]))
def test_a_posterior_is_the_share_of_the_paths_through_an_arc(lattice, scale):
    paths = weighed_paths(lattice, scale)
    expected = [sum(share for path, share in paths if arc in path) for arc in lattice.arcs]
    assert posteriors(lattice, scale) == pytest.approx(expected)


@given(lattices(words))
def test_slots_sum_to_one_and_invent_no_word(lattice):
    network = confusion_network(lattice, 0.1)
    for slot in network:
        shares = [candidate.posterior for candidate in slot]
        assert sum(shares) == pytest.approx(1, abs=1e-4) and shares == sorted(shares, reverse=True)
    for form in "abc":
        count = sum(
            p for a, p in zip(lattice.arcs, posteriors(lattice, 0.1), strict=True) if a.form == form
        )
        assert sum(c.posterior for slot in network for c in slot if c.form == form) <= count + 1e-4


@given(lattices(words))
def test_a_word_is_at_least_as_sure_as_the_best_path(lattice):
    found = confidences(lattice)
    assert len(found) == len(lattice.best())
    assert min(found) >= weighed_paths(lattice, 1)[0][1] - 1e-6


def test_a_word_with_two_timings_is_one_candidate():
    arcs = (0, 1, "a", 0), (0, 2, "a", 0), (1, 3, "b", 0), (2, 3, "b", 0)
    network = confusion_network(lattice_of(*arcs, times=[0.0, 0.2, 0.4, 1.0]))
    assert network == [[("a", pytest.approx(1), 0, 0.3)], [("b", pytest.approx(1), 0.3, 1)]]


def test_a_word_that_some_paths_lack_has_an_empty_rival():
    [lattice] = pipeline()("du pain")
    first, second, _ = confusion_network(lattice)
    assert {candidate.form for candidate in first + second} == {"de", "le", "du", ""}


def test_a_lattice_too_large_to_align_is_refused():
    chain = [(state, state + 1, "a", 0) for state in range(4000)]
    assert len(confusion_network(lattice_of(*chain))) == 4000
    with pytest.raises(FstPipeError, match="too large"):
        confusion_network(lattice_of(*chain, (0, 4000, "b", 1)))


def test_the_lattice_of_a_text():
    [lattice] = pipeline()("du pain")
    assert posteriors(lattice)[-1] == 1
    assert [slot[0].form for slot in confusion_network(lattice)] == ["de", "le", "pain"]
