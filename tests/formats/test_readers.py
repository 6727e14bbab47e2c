"""Files as other tools write them, and files that are wrong."""

import contextlib
import gzip
import math

import pytest
import pywrapfst
from lattice_support import read_text
from support import pipeline, readings

from fst_pipe import FstPipeError, read_lattices, write_lattices
from fst_pipe.kernel import MOST_ARCS

WORDS = "<eps> 0\ndu 1\nde 2\nle 3\npain 4\n"


def read_one(text, folder, format, **options):
    (folder / "words.txt").write_text(WORDS)
    [lattice] = read_text(text, folder, format, **options)
    return lattice


def test_slf_with_words_on_links_scales_and_quoting(tmp_path):
    text = """# a comment
        UTTERANCE="call 7" base=10
        lmscale=2 wdpenalty=-1
        NODES=3 LINKS=3
        I=2 t=0.9
        I=0 t=0
        I=1 t=0.4
        J=0 S=0 E=1 W=\\303\\251t\\303\\251 a=-3 l=-0.5
        J=1 START=0 END=1 WORD=\\'tit acoustic=-4
        J=2 S=1 E=2 W="a b" l=-1
    """
    lattice = read_one(text, tmp_path, "slf")
    ten = math.log(10)
    expected = {("été", "a b"): 8 * ten, ("'tit", "a b"): 8 * ten}
    assert readings(lattice) == pytest.approx(expected, abs=0.002)
    assert (lattice.id, lattice.times) == ("call 7", [0, 0.4, 0.9])
    quiet = read_one(text, tmp_path, "slf", acoustic_scale=0)
    assert readings(quiet)["'tit", "a b"] == pytest.approx(4 * ten, abs=0.002)


def test_slf_with_words_on_nodes_gzipped(tmp_path):
    text = "N=3 L=2\nI=0 W=oh\nI=1 W=oui\nI=2 W=!NULL\nJ=0 S=0 E=1 a=-2\nJ=1 S=1 E=2 l=-1\n"
    (tmp_path / "call.slf.gz").write_bytes(gzip.compress(text.encode()))
    [lattice] = read_lattices(tmp_path / "call.slf.gz")
    assert (lattice.id, readings(lattice)) == ("call-1", {("oh", "oui"): 3})


def test_kaldi_lattices_of_both_kinds(tmp_path):
    compact = "u \n0 1 1 1,10,5_5_6\n1 2 4 0,20,7\n2 0.5,0,\n\n"
    lattice = read_one(compact, tmp_path, "kaldi-lattice", acoustic_scale=0.1)
    assert (readings(lattice), lattice.times) == ({("du", "pain"): 4.5}, [0, 0.03, 0.04])
    plain = read_one("u\n0 1 5 1 1,1\n1 2 5 0\n2 3 7 4 0,2\n3\n", tmp_path, "kaldi-lattice")
    assert (readings(plain), plain.times) == ({("du", "pain"): 4}, [0, 0.02, 0.03])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 a\n1 2 b 2\n2", {("a", "b"): 2}),
        ("0 1 a 1\n1 2 b 2\n2 0.5", {("a", "b"): 3.5}),
        ("0 1 x a\n1 2 y b\n2", {("a", "b"): 0}),
        ("9 4 a\n4 7 b\n4 3 dead\n4 1.5\n7", {("a",): 1.5, ("a", "b"): 0}),
        ("0 1 <eps> 1\n1 2 a\n2 3 <eps> 2\n0 3 <eps> 9\n3", {("a",): 3, ("_EPSILON",): 9}),
        ("0 1 a 5\n1 2 b -2\n1 2 c -1\n2", {("a", "b"): 3, ("a", "c"): 4}),
        ("0 1 a -5\n0 1 b -3\n1", {("a",): 0, ("b",): 2}),
    ],
)
def test_any_acyclic_fst_becomes_a_lattice(text, expected, tmp_path):
    assert readings(read_one(text, tmp_path, "att")) == expected


def test_plf_keeps_empty_lines_and_sums_features(tmp_path):
    found = read_text("()\n\n((('a', -1, -2, 1),(\"l'\", {'x': -4}, 1),),)\n", tmp_path, "plf")
    nothing = {("_EPSILON",): 0}
    assert list(map(readings, found)) == [nothing, nothing, {("a",): 3, ("l'",): 4}]


def test_udag_as_dag2udag_writes_it(tmp_path):
    text = (
        '##DAG BEGIN\n1\t{<F id="E1F1">a{b}</F>} a [|sem|]\t2\n'
        '2\t{<F id="E1F2">&lt;</F> <F id="E1F3">\\%</F>} b_c \t3\n'
        "2\t _End_Of_Sentence_ \t3\n##DAG END\n"
    )
    lattice = read_one(text, tmp_path, "udag")
    assert (lattice.text, readings(lattice)) == ("a{b} < %", {("a",): 0, ("a", "b c"): 0})


def test_macaon_as_the_paper_shows_it(tmp_path):
    text = """<doc><section><segments>
        <segment type="atome" id="a1" start="0" end="0.4">time</segment>
        <segment type="atome" id="a2" start="0" end="0.4">thyme</segment></segments>
        <fsm n="2"><start n="0"/><accept n="1"/><ltrans>
        <trans o="0" d="1" i="a1" w="-7.23"/><trans o="0" d="1" i="a2" w="-9.00"/>
        </ltrans></fsm></section></doc>"""
    lattice = read_one(text, tmp_path, "macaon")
    assert (readings(lattice), lattice.times) == ({("time",): 7.23, ("thyme",): 9}, [0, 0.4])


ARC = '{"from": 0, "to": 1, "form": "a"'


@pytest.mark.parametrize(
    ("format", "text", "message"),
    [
        ("att", "0 1 a\n1 2 b\n2 1 c\n2 3 d\n3", "[23]: .* cycle"),
        ("att", "0 1 a\n1 2 b\n", "2: .*no final state"),
        ("att", "0 1 a\n2\n", "2: no path"),
        ("att", "0 1 a a 1\n1 2 b b nan\n2", "2: .*not finite"),
        ("att", "0 x a\n1", "1: expected a state"),
        ("kaldi", "u\n0 1 9 9\n1\n", "2: .*lacks the label 9"),
        ("kaldi", "u\n0 1 1\n1\n", "2: expected `source"),
        ("kaldi", "u\n0 1 1 0,0,\n1\n", "2: .*kaldi-lattice"),
        ("kaldi-lattice", "u\n0 1 1 0,0,\n", "2: .*cut short"),
        ("slf", "N=2 L=2\nJ=0 S=0 E=1 W=a\n", "2: .*cut short"),
        ("slf", "N=2 L=1\nJ=0 S=0 E=5 W=a\n", "2: there is no node 5"),
        ("slf", "N=2 L=2\nJ=0 S=0 E=1 W=a\nJ=1 S=1 E=0 W=a\n", "[23]: .*cycle"),
        ("slf", "VERSION=1.0\nN=9 L=900000000\n", "2: .*over the limit"),
        ("slf", "Bonjour à tous\n", "1: expected name=value"),
        ("plf", "()\n((('a',0,1),),\n", "2: column 15: .*end of the line"),
        ("plf", "((('a',0,3),),)\n", "1: .*past the last node"),
        ("plf", "((('a',0,0),),)\n", "1: .*cycle"),
        ("plf", "((('a',2**3,1),),)\n", "1: expected a number"),
        ("udag", "##DAG BEGIN\n1\ta\t2\n", "2: ##DAG END is missing"),
        ("udag", "##DAG BEGIN\n1\t{a b\t2\n##DAG END\n", "2: expected a closed"),
        ("macaon", "<macaon>\n<sentence>\n", "2: .*cut short"),
        ("macaon", '<!DOCTYPE a [<!ENTITY e "x">]>\n<a>&e;</a>', "1: XML entities are not"),
        ("macaon", '<a><fsm>\n<trans o="0" d="1" i="x"/></fsm></a>', "2: no segment has the id"),
        ("jsonl", f'{{"arcs": [{ARC}}}]}}\n{{"arcs": [{ARC}', "2: not JSON"),
        ("jsonl", f'{{"arcs": [{ARC}, "cost": "1"}}]}}', '1: "cost"'),
        ("jsonl", '{"version": 99, "arcs": []}', "1: .*too new"),
    ],
)
def test_a_fault_gets_its_file_line_and_cause(format, text, message, tmp_path):
    with pytest.raises(FstPipeError, match=f"^{tmp_path}/in:{message}"):
        read_one(text, tmp_path, format)


def test_too_many_arcs_are_refused_before_the_end(tmp_path):
    with pytest.raises(FstPipeError, match=f":{MOST_ARCS + 1}: .*over the limit"):
        read_one("0 1 a\n" * (MOST_ARCS + 9), tmp_path, "att")


def test_epsilons_that_would_square_a_lattice_are_refused(tmp_path):
    text = "".join(f"{n} {n + 1} a\n{n} {n + 1} <eps>\n" for n in range(3000)) + "3000\n"
    with pytest.raises(FstPipeError, match="over the limit"):
        read_one(text, tmp_path, "att")


@pytest.mark.parametrize("archive_type", ["sttable", "stlist"])
@pytest.mark.parametrize(
    ("fst_type", "map_type"),
    [("vector", "identity"), ("const", "identity"), ("const", "to_log"), ("vector", "to_log64")],
)
def test_a_far_as_openfst_writes_it(archive_type, fst_type, map_type, tmp_path):
    [lattice] = pipeline()("Du pain.")
    fst = pywrapfst.convert(pywrapfst.arcmap(lattice.to_fst(), map_type=map_type), fst_type)
    archive = pywrapfst.FarWriter.create(str(tmp_path / "a.far"), fst.arc_type(), archive_type)
    archive["a"] = archive["b"] = fst
    del archive
    found = {copy.id: readings(copy) for copy in read_lattices(tmp_path / "a.far")}
    assert found == {"a": readings(lattice), "b": readings(lattice)}


def test_a_far_that_is_damaged_or_cut_short_is_refused(tmp_path):
    path = tmp_path / "out.far"
    write_lattices(pipeline()("Du pain. Oui."), path)
    whole = path.read_bytes()
    for length in range(len(whole)):
        path.write_bytes(whole[:length])
        with pytest.raises(FstPipeError, match=r"out\.far: "):
            list(read_lattices(path))
        path.write_bytes(whole[:length] + b"\x7f" + whole[length + 1 :])
        with contextlib.suppress(FstPipeError):
            assert len(list(read_lattices(path))) == 2
