"""JSON written straight from the fragments must be that of the arcs."""

import copy
import pickle

from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import pipeline

from fst_pipe.formats.jsonl import FormatWriter
from fst_pipe.formats.options import FormatOptions

WORDS = (
    "pomme de terre cuite du des au à cause bord \" l' eau rendez-vous pomme-de-terre Pierre pome"
)
render = FormatWriter(FormatOptions()).render


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=9))
@example(["à", "cause", "du", "long", "de", "la", "pomme", "de", "terre", "cuite"])
def test_spliced_json_equals_the_json_of_the_arcs(french, words):
    for lattice in french(" ".join(words)):
        spliced = render(lattice)
        assert spliced == render(copy.copy(lattice))


def test_arcs_once_read_are_what_is_written(french):
    [lattice] = french("Il veut du pain.")
    lattice.arcs[0] = lattice.arcs[0]._replace(form="elle")
    assert '"form":"elle"' in render(lattice)
    assert pickle.loads(pickle.dumps(lattice)) == lattice


def test_arcs_that_are_replaced_unread_are_what_is_written(french):
    [lattice], [other] = french("Il veut du pain."), french("Tu veux du pain.")
    lattice.arcs = other.arcs
    assert '"form":"tu"' in render(lattice)


def test_a_compound_runs_over_a_hyphen_that_is_a_token():
    [lattice] = pipeline("de")("Sie wohnt in Baden-Württemberg.")
    assert "Baden-Württemberg" in {arc.form for arc in lattice.arcs}
