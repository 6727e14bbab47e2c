"""Views of FSTs: a string composed with one, and bytes that are no FST."""

import pynini
import pytest
from fst_support import acceptor, outputs, view
from hypothesis import given
from hypothesis import strategies as st

from fst_pipe import FstPipeError, kernel
from grammars.build.step import frozen

words = st.text("abé[\\", max_size=4)
entries = st.lists(st.tuples(words, words, st.integers(0, 9)), min_size=1, max_size=8)


def transducer(rows):
    paths = (pynini.cross(acceptor(a), acceptor(b)) + pynini.accep("", cost) for a, b, cost in rows)
    return pynini.union(*paths)


@given(entries, words)
def test_transducing_equals_composition(rows, other):
    fst = transducer(rows)
    for text in (other, *(row[0] for row in rows)):
        assert view(fst).transduce(text) == pytest.approx(outputs(acceptor(text) @ fst))


def test_nul_is_a_character_and_not_epsilon():
    assert view(transducer([("a", "x", 0)])).transduce("a\0") == {}


def test_an_empty_fst_reads_nothing():
    assert view(pynini.Fst()).transduce("a") == {}


def test_bytes_that_are_cut_short_are_refused():
    whole = frozen(transducer([("ab", "x", 1)])).write_to_string()
    for size in range(len(whole)):
        with pytest.raises(FstPipeError, match="damaged"):
            kernel.Fst(whole[:size])


def test_an_arc_to_no_state_is_refused():
    damaged = kernel.Fst(frozen(acceptor("a")).write_to_string()[:-4] + b"\x07\0\0\0")
    for use in (lambda: damaged.transduce("a"), damaged.checked_bytes):
        with pytest.raises(FstPipeError, match="a state or an arc that it lacks"):
            use()


def test_a_cycle_that_reads_nothing_ends():
    with pytest.raises(FstPipeError, match="endless"):
        view(pynini.cross("", "a").star).transduce("")
