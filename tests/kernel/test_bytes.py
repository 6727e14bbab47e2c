"""The kernel's JSON must be what `json` writes, and its FSTs what pynini makes."""

import copy
import json
import pickle

import pynini
import pytest
import pywrapfst
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lattice_support import lattices

from fst_pipe import kernel
from fst_pipe.formats.jsonl import FormatWriter
from fst_pipe.formats.options import FormatOptions

WORDS = "pomme de terre du \" l' eau rendez-vous Pierre pome 12h30 \\ 😀 \x01 \ud800 corre ction"
render = FormatWriter(FormatOptions(explain=True)).render


def dumped(lattice):
    names = {"source": "from", "target": "to"}
    arcs = [
        {
            names.get(key, key): [edit._asdict() for edit in value] if key == "edits" else value
            for key, value in arc._asdict().items()
            if value not in ("", None, ())
        }
        for arc in lattice.arcs
    ]
    record = {key: getattr(lattice, key) for key in ("lang", "start", "end", "text", "tokens")}
    record |= {"arcs": arcs, "best": list(map(lattice.arcs.index, lattice.best()))}
    text = json.dumps({"version": 1, **record}, ensure_ascii=False, separators=(",", ":"))
    return text[1:-1].encode(errors="replace")


@settings(max_examples=200)
@given(st.lists(st.sampled_from(WORDS.split(" ")), min_size=1, max_size=9))
@example(["à", "cause", "du", "long", "de", "la", "pomme", "de", "terre", "cuite"])
def test_the_json_of_a_converted_sentence(french, words):
    for lattice in french(" ".join(words)):
        assert render(lattice) == dumped(lattice) == render(lattice)


@given(lattices(st.text(min_size=1)), st.floats(0, 1e20))
def test_the_json_of_any_lattice(lattice, cost):
    lattice.arcs[0] = lattice.arcs[0]._replace(cost=cost, acoustic=cost, lemma="\n")
    assert render(lattice) == dumped(lattice)


@pytest.mark.parametrize("remembers", [False, True])
@given(lattices())
def test_the_fst_of_any_lattice(remembers, lattice):
    symbols = pywrapfst.SymbolTable()
    expected = lattice.to_fst(symbols).set_input_symbols(None).set_output_symbols(None)
    writer = kernel.FstWriter("standard", symbols.find, remembers)
    written = pynini.Fst.read_from_string(writer.write(lattice._as_packed().acceptor_draft()))
    assert written.verify() and pynini.equal(written, expected, delta=1e-9)


def test_arcs_once_read_are_what_is_written(french):
    [lattice] = french("Il veut du pain.")
    lattice.arcs[0] = lattice.arcs[0]._replace(form="elle")
    assert b'"form":"elle"' in render(lattice)


def test_arcs_that_are_replaced_unread_are_what_is_written(french):
    [lattice], [other] = french("Il veut du pain."), french("Tu veux du pain.")
    lattice.arcs = other.arcs
    assert b'"form":"tu"' in render(lattice)


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_lattice_that_is_unread_is_copied_whole(french, copied):
    [lattice] = french("Il veut du pain.")
    assert copied(french("Il veut du pain.")[0]) == lattice
