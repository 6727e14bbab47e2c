import pynini
import pytest
import pywrapfst
from hypothesis import given
from hypothesis import strategies as st

from fst_pipe.machines.strings import acceptor, outputs
from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo

words = st.text("abé[\\", max_size=4)
entries = st.lists(st.tuples(words, words, st.integers(0, 9)), min_size=1, max_size=8)


def transducer(rows):
    paths = (pynini.cross(acceptor(a), acceptor(b)) + pynini.accep("", cost) for a, b, cost in rows)
    return pywrapfst.convert(pynini.union(*paths).arcsort(), "const")


@given(entries, words)
def test_walking_a_table_equals_composition(rows, other):
    fst = transducer(rows)
    for text in (other, *(row[0] for row in rows)):
        expected = outputs(pywrapfst.compose(acceptor(text), fst))
        assert Table(fst).transduce(text) == pytest.approx(expected)


def test_nul_is_a_character_and_not_epsilon():
    fst = transducer([("a", "x", 0)])
    assert Table(fst).transduce("a\0") == {}
    assert outputs(pywrapfst.compose(acceptor("a\0"), fst)) == {}


def test_an_empty_fst_reads_nothing():
    assert Table(pywrapfst.convert(pynini.Fst(), "const")).transduce("a") == {}


def test_a_memo_stays_within_its_capacity():
    squares = Memo(lambda n: n * n, capacity=3)
    assert [squares[n] for n in range(10)] == [n * n for n in range(10)]
    assert len(squares) <= 3
