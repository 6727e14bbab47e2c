"""What a format writes, its reader gives back; and a damaged copy never gets a traceback."""

import contextlib
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lattice_support import AWKWARD, forms, lattice_of, lattices, read_text, written
from support import assert_valid, pipeline, readings

from fst_pipe import FstPipeError, read_lattices, write_lattices
from fst_pipe.formats import FORMATS, READABLE, REWORDED
from fst_pipe.formats.escapes import form_of, word_of

TEXT = 'Il veut du pain & 1 200 <pommes>\r\nde terre. L\'ami {dit} "non" à 50 % au zzyx\\_.'


@pytest.mark.parametrize("format", READABLE)
@settings(max_examples=30)
@given(originals=st.lists(lattices(), max_size=2))
def test_paths_and_costs_survive(format, originals, tmp_path):
    write_lattices(originals, tmp_path / "out", format)
    copies = list(read_lattices(tmp_path / "out", format))
    for copy, original in zip(copies, originals, strict=True):
        assert readings(copy) == pytest.approx(readings(original), abs=1e-4)
        assert_valid([copy], copy.text)


@pytest.mark.parametrize("format", READABLE)
def test_every_awkward_form_survives(format, tmp_path):
    original = lattice_of(*((n, n + 1, form, n) for n, form in enumerate(AWKWARD)))
    write_lattices([original], tmp_path / "out", format)
    [copy] = read_lattices(tmp_path / "out", format)
    assert readings(copy) == readings(original)


@given(forms | st.text(st.characters(codec="utf-8"), min_size=1))
def test_a_word_has_no_white_space_and_gives_its_form_back(form):
    assert word_of(form).split() == [word_of(form)]
    assert form_of(word_of(form)) == form


@pytest.mark.parametrize("format", ["jsonl", "macaon"])
@pytest.mark.parametrize("options", [{}, {"chunk": True}])
def test_full_formats_keep_every_field(format, options, tmp_path):
    originals = pipeline(**options)(TEXT)
    write_lattices(originals, tmp_path / "out", format, explain=True)
    assert list(read_lattices(tmp_path / "out", format)) == originals


@pytest.mark.parametrize("format", ["jsonl", "macaon"])
@pytest.mark.parametrize("options", [{}, {"tag": True}, {"threshold": 0}, {"noise": "casual"}])
def test_full_formats_keep_every_arcs_edits(format, options, tmp_path):
    text = "Bonjour. Il sait qu il a duu pain, unemaison et l’ecole « plrrase » du gouver-\nnement."
    originals = pipeline(**options)(text)
    assert sum(bool(arc.edits) for arc in originals[1].arcs) > 4
    write_lattices(originals, tmp_path / "out", format, explain=True)
    assert list(read_lattices(tmp_path / "out", format)) == originals


@pytest.mark.parametrize("format", ["jsonl", "macaon", "slf"])
def test_times_survive(format, tmp_path):
    original = lattice_of((0, 1, "a", 1), (0, 2, "b", 3), (1, 2, "c", 0), times=[0.0, 0.25, 10.0])
    [copy] = read_text(written([original], tmp_path, format), tmp_path, format)
    assert copy.times == original.times


def test_plf_probabilities(tmp_path):
    original = lattice_of((0, 1, "a", 0.693), (0, 1, "b", 0))
    text = written([original], tmp_path, "plf", plf_scores="probability")
    assert text == "((('a',0.500074,1),('b',1,1),),)\n"
    [copy] = read_text(text, tmp_path, "plf", from_plf_scores="probability")
    assert copy.arcs == original.arcs


@pytest.mark.parametrize("format", [name for name in READABLE if name != "far"])
def test_damage_is_refused_or_gives_valid_lattices(format, tmp_path):
    text = written(pipeline(chunk=True)("Du pain, l'ami."), tmp_path, format)
    chance = random.Random(format)
    for _ in range(150):
        at = chance.randrange(len(text))
        noise = chance.choice(
            ["", "0", "9", "-", "\n", " ", '"', "'", "nan", ",", "(", "{", "1e99"]
        )
        damaged = text[:at] + noise + text[at + chance.choice([0, 1, 1, 8, len(text)]) :]
        (tmp_path / "out").write_text(damaged)
        with contextlib.suppress(FstPipeError):
            for lattice in read_lattices(tmp_path / "out", format):
                assert {arc.target for arc in lattice.arcs} == set(range(1, lattice.final + 1))
                assert all(arc.cost >= 0 and arc.source < arc.target for arc in lattice.arcs)


@pytest.mark.parametrize("format", [name for name in FORMATS if name not in REWORDED])
@settings(max_examples=10)
@given(original=lattices(st.text(st.characters(codec="utf-8"), min_size=1, max_size=3)))
def test_every_writer_takes_any_characters(format, original, tmp_path):
    original.times = [float(state) for state in range(original.final + 1)]
    write_lattices([original], tmp_path / "out", format)
    if format not in ("far", "parquet", "corrected"):
        assert not set((tmp_path / "out").read_text()) & set("\0\a\b\x1b")
