"""Lattices for the tests of formats: made by hand, or drawn at random."""

import shutil

import pytest
from hypothesis import strategies as st

from fst_pipe import Arc, Lattice, read_lattices, write_lattices
from fst_pipe.lattice.transcript import transcribe

AWKWARD = [
    *["pomme de terre", "l'", "'tit", '"', "\\", "{", "}", "a{b", "<", "&amp;", "%", "%20", "50%"],
    *["_", "a_b", "anti-_", "_-né", "_URL", "_ACC_O", "<eps>", "!NULL", "*EPS*", "#0", "7", "0.5"],
    *["(", ")", "|", "[|x|]", "a\u00a0b", "é", "\\351", "a=b", "--", "Infinity", ",", "##DAG END"],
    *["&#124;", "<epsilon>", "@0@"],
]
forms = st.sampled_from(AWKWARD) | st.text("ab _'\"\\{}<>&%2A0é,()", min_size=1, max_size=5)
costs = st.integers(0, 20_000).map(lambda thousandths: thousandths / 1000)


def needs(program, package):
    reason = f"{program} is missing: install Debian's {package}"
    return pytest.mark.skipif(not shutil.which(program), reason=reason)


def lattice_of(*arcs, times=None):
    """A recogniser's lattice, from (source, target, form, cost) tuples."""
    words = sorted(Arc(*arc[:3], 0, 0, float(arc[3]), "word") for arc in arcs)
    lattice = Lattice("heard", "", 0, 0, "", [], words, times)
    transcribe(lattice)
    return lattice


@st.composite
def lattices(draw, forms=forms):
    final = draw(st.integers(1, 5))
    links = [(state, state + 1) for state in range(final)]
    pairs = st.tuples(st.integers(0, final), st.integers(0, final))
    links += [sorted(pair) for pair in draw(st.lists(pairs, max_size=6)) if pair[0] != pair[1]]
    arcs = {(*link, draw(forms)): draw(costs) for link in links}
    return lattice_of(*((*arc, cost) for arc, cost in arcs.items()))


def written(lattices, folder, format, **options):
    write_lattices(lattices, folder / "out", format, **options)
    return (folder / "out").read_bytes().decode()


def read_text(text, folder, format, **options):
    (folder / "in").write_bytes(text.encode())
    return list(read_lattices(folder / "in", format, **options))
