"""FST archives, their tables and their index, and what other tools make of our output."""

import ast
import json
import re
import subprocess
import tracemalloc
from itertools import repeat

import conllu
import kaldifst
import pytest
import pywrapfst
from lattice_support import AWKWARD, lattice_of, needs, written
from support import pipeline, readings, run

from fst_pipe import read_lattices, write_lattices
from fst_pipe.formats import writer_for
from fst_pipe.formats.options import FormatOptions

TEXT = "Il veut du pain. Zzyx aime la pomme de terre."
openfst = needs("farinfo", "libfst-tools")


@pytest.fixture
def lattices():
    return [*pipeline()(TEXT), lattice_of(*((n, n + 1, f, n) for n, f in enumerate(AWKWARD)))]


def shell(script, folder):
    done = subprocess.run(["bash", "-ec", script], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_index_ties_keys_and_arcs_to_the_text(tmp_path):
    run("convert", "-o", tmp_path / "out.far", stdin=TEXT)
    symbols = pywrapfst.SymbolTable.read_text(str(tmp_path / "out.syms"))
    index = map(json.loads, (tmp_path / "out.index.jsonl").read_text().splitlines())
    archive = pywrapfst.FarReader.open(str(tmp_path / "out.far"))
    for (key, fst), record in zip(archive, index, strict=True):
        arcs = [(s, a.nextstate, symbols.find(a.ilabel)) for s in fst.states() for a in fst.arcs(s)]
        assert arcs == [(a["from"], a["to"], a["form"].replace(" ", "_")) for a in record["arcs"]]
        assert (key, TEXT[record["start"] : record["end"]]) == (record["key"], record["text"])


def test_a_decoders_table_is_used_and_its_gaps_are_counted(tmp_path):
    table = "<eps> 0\n<unk> 3\nIL 5\nveut 9\nzzyx 12\n"
    (tmp_path / "words.txt").write_text(table)
    flags = "--symbols", tmp_path / "words.txt", "--threshold", 0
    done = run("convert", "--format", "kaldi", *flags, stdin="Il veut Zzyx maintenant")
    assert [line.split()[2] for line in done.stdout.splitlines()[1:5]] == ["5", "9", "12", "3"]
    assert re.match(r"fst-pipe: warning: .*lacks 1 word.* on 1 arc.*maintenant", done.stderr)
    assert (tmp_path / "words.txt").read_text() == table


def test_a_table_without_an_unknown_word_gets_one(tmp_path):
    (tmp_path / "words.txt").write_text("<eps> 0\npain 7\n")
    run("convert", "--symbols", "words.txt", "-o", "out.far", stdin="pain sec", cwd=tmp_path)
    assert (tmp_path / "out.syms").read_text() == "<eps>\t0\npain\t7\n<unk>\t8\n"


@pytest.mark.parametrize(("arc_type", "cost"), [("standard", 1.0), ("log", 0.687)])
def test_determinising_merges_equal_readings_in_the_semiring(arc_type, cost, tmp_path):
    twice = lattice_of((0, 1, "a", 1), (0, 2, "a", 2), (1, 3, "b", 0), (2, 3, "b", 0))
    write_lattices([twice], tmp_path / "out.far", arc_type=arc_type, determinize=True)
    assert pywrapfst.FarReader.open(str(tmp_path / "out.far")).arc_type() == arc_type
    [copy] = read_lattices(tmp_path / "out.far")
    assert (len(copy.arcs), readings(copy)) == (2, {("a", "b"): cost})


def test_a_large_archive_is_whole_and_takes_no_memory(tmp_path):
    writer = writer_for("far", FormatOptions())
    rendered = writer.render(lattice_of((0, 1, "oui", 0)))

    def entries():
        yield from repeat(("s", rendered), 95_000)
        tracemalloc.start()
        yield from repeat(("s", rendered), 5_000)
        held, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert held < 50_000

    writer.write(entries(), tmp_path / "out.far")
    keys = [key for key, _ in pywrapfst.FarReader.open(str(tmp_path / "out.far"))]
    assert len(set(keys)) == 100_000 and keys == sorted(keys)


@openfst
@pytest.mark.parametrize("arc_type", ["standard", "log"])
def test_openfst_reads_an_archive(arc_type, lattices, tmp_path):
    write_lattices(lattices, tmp_path / "out.far", arc_type=arc_type)
    assert re.search(r"# of FSTs\s+3\n", shell("farinfo out.far", tmp_path))
    script = "farextract out.far; fstprint --isymbols=out.syms --acceptor 0000000003 > printed"
    shell(script, tmp_path)
    [copy] = read_lattices(tmp_path / "printed", "att")
    assert readings(copy) == readings(lattices[2])


@openfst
def test_openfst_compiles_att_and_we_read_its_fst(lattices, tmp_path):
    (tmp_path / "att").mkdir()
    write_lattices(lattices, tmp_path / "att", "att")
    flags = "--isymbols=att.syms --osymbols=att.syms --keep_osymbols"
    for number, lattice in enumerate(lattices, 1):
        shell(f"fstcompile {flags} att/{number:010}.att one.fst", tmp_path)
        [copy] = read_lattices(tmp_path / "one.fst", "far")
        assert readings(copy) == readings(lattice)


def test_kaldifst_reads_an_archive(lattices, tmp_path):
    write_lattices(lattices, tmp_path / "out.ark", "kaldi")
    words = dict(line.split()[::-1] for line in (tmp_path / "out.words.txt").open())
    reader = kaldifst.SequentialVectorFstReader(f"ark:{tmp_path}/out.ark")
    found = {key: (fst.num_states, str(fst)) for key, fst in reader}
    assert [(key, states) for key, (states, _) in found.items()] == [
        (lattice.id, lattice.final + 1) for lattice in lattices
    ]
    assert "pomme_de_terre" in {
        words[line.split()[2]] for line in found["text-2"][1].split("\n")[:-2]
    }


def test_the_conllu_library_reads_both_column_formats(lattices, tmp_path):
    sentences = conllu.parse(written(lattices, tmp_path, "conllu"))
    assert [token["form"] for token in sentences[0]] == [
        "Il",
        "veut",
        "du",
        "de",
        "le",
        "pain",
        ".",
    ]
    fields = ["from", "to", "form", "lemma", "upos", "xpos", "feats", "misc", "anchors"]
    edges = conllu.parse(written(lattices, tmp_path, "conllul"), fields=fields)
    for lattice, lines in zip(lattices[:2], edges, strict=False):
        found = [(int(e["from"]), int(e["to"]), e["form"]) for e in lines if "misc" in e]
        assert found == [arc[:3] for arc in lattice.arcs]


@needs("dot", "graphviz")
def test_graphviz_draws_every_word_as_it_is(lattices, tmp_path):
    written(lattices[2:], tmp_path, "dot")
    edges = json.loads(shell("dot -Tjson out", tmp_path))["edges"]
    drawn = [step["text"] for edge in edges for step in edge["_ldraw_"] if "text" in step]
    assert [text.split(" / ")[0] for text in drawn] == [" ".join(f.split()) for f in AWKWARD]


def test_plf_is_python_with_single_quotes(lattices, tmp_path):
    for lattice, line in zip(
        lattices, written(lattices, tmp_path, "plf").splitlines(), strict=True
    ):
        assert line.startswith("((('") and '("' not in line
        assert sum(map(len, ast.literal_eval(line))) == len(lattice.arcs)
