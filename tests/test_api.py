"""The conveniences of the Python API, against the command that does the same."""

import gzip
import inspect
import io
import json
import pickle
from dataclasses import fields
from pathlib import Path

import pytest
from support import fingerprint, pipeline, run

from fst_pipe import FstPipeError, Pipeline, write_lattices
from fst_pipe.engine.options import Options

TEXT = "  Il aporte du pain.  Oui.\r\n\r\n\r\nLe 3 mai à 12h30, la fenetre.\n"


@pytest.mark.parametrize("text", [TEXT, "", "Le temps néces-\n\n12\n\nsaire à la fenetre."])
def test_correct_is_the_corrected_format(french, text):
    assert french.correct(text) == run("convert", "-f", "corrected", stdin=text).stdout


def test_spell_is_the_command(french):
    answer = json.loads(run("spell", "-f", "jsonl", "--top", 3, "ortografe").stdout)
    assert [each._asdict() for each in french.spell("ortografe", top=3)] == answer["candidates"]
    assert french.spell("e\u0301te\u0301")[0].form == "été"
    assert french.spell("") == []


def test_pipe_is_lazy_and_keeps_texts_apart(french):
    def texts():
        yield from ("Oui. Non.", "", "Il part")
        raise AssertionError

    results = french.pipe(texts(), "post")
    ids = [[lattice.id for lattice in next(results)] for _ in range(3)]
    assert ids == [["post-1-1", "post-1-2"], [], ["post-3-1"]]


@pytest.mark.parametrize("explain", [False, True])
def test_to_dict_is_the_line_of_json(french, explain):
    lines = run("convert", "-f", "jsonl", *["--explain"] * explain, stdin=TEXT).stdout.splitlines()
    records = [lattice.to_dict(explain=explain) for lattice in french(TEXT, "stdin")]
    assert records == list(map(json.loads, lines))


@pytest.mark.parametrize("options", [{}, {"tag": True}])
def test_entities(options):
    entities = [(arc.form, arc.value) for arc in pipeline(**options)(TEXT)[-1].entities]
    assert entities == [("_DATE", "--05-03"), ("_TIME", "12:30")]


def test_reprs_are_short(french):
    [lattice] = french("Il veut du pain.")
    assert repr(lattice) == f"<Lattice 'text-1', {len(lattice.arcs)} arcs: 'Il veut du pain.'>"
    assert len(repr(french("mot " * 500))) < 120
    assert repr(lattice.arcs[0]).startswith("Arc(source=0, target=1, form=")
    assert "lemma" not in repr(lattice.arcs[0])
    assert repr(pipeline(presplit=True)) == "<Pipeline lang='fr', presplit=True>"


def test_load_takes_and_passes_on_every_option(monkeypatch):
    keywords = dict(inspect.signature(Pipeline.load).parameters)
    del keywords["lang"], keywords["bundle"]
    declared = {each.name: (each.type, each.default) for each in fields(Options)}
    del declared["regions"]  # They come from the language.
    assert {name: (each.annotation, each.default) for name, each in keywords.items()} == declared
    monkeypatch.setattr("fst_pipe.engine.pipeline.Options", dict)
    monkeypatch.setattr("fst_pipe.engine.pipeline.converter_for", lambda *given: given[-1])
    monkeypatch.setattr(Pipeline, "_of", lambda options: options)
    given = {name: name for name in keywords}
    assert Pipeline.load(**given) == given


def test_a_list_of_languages():
    mixed = Pipeline.load(["fr", "en-GB"])
    assert fingerprint(mixed) == fingerprint(Pipeline.load("fr,en-GB"))
    assert fingerprint(pickle.loads(pickle.dumps(mixed))) == fingerprint(mixed)
    with pytest.raises(FstPipeError, match="Load one"):
        mixed.spell("word")


@pytest.mark.parametrize("format", ["jsonl", "text", "conllu", "att"])
def test_an_open_file_gets_what_a_path_gets(french, tmp_path, format, capsys):
    write_lattices(french(TEXT), tmp_path / "out", format)
    text, binary = io.StringIO(), io.BytesIO()
    for file in text, binary:
        write_lattices(french(TEXT), file, format)
    assert text.getvalue().encode() == binary.getvalue() == (tmp_path / "out").read_bytes()
    assert not capsys.readouterr().out


@pytest.mark.parametrize("mode", ["wt", "wb"])
def test_an_open_file_names_its_format_and_stays_open(french, tmp_path, mode):
    with gzip.open(tmp_path / "out.jsonl.gz", mode) as file:
        for text in "Oui.", "Non.":
            write_lattices(french(text), file)
    lines = gzip.decompress((tmp_path / "out.jsonl.gz").read_bytes()).splitlines()
    assert [json.loads(line)["text"] for line in lines] == ["Oui.", "Non."]


def test_corrected_lattices_keep_their_paragraphs(french):
    def written(lattices):
        write_lattices(lattices, file := io.StringIO(), "corrected")
        return file.getvalue()

    assert written(french(TEXT)) == written(french.stream(TEXT)) == french.correct(TEXT)
    assert written(lattice.pruned(0) for lattice in french(TEXT)) == french.correct(TEXT)
    assert written(french("Oui. Non. Si.")[::2] + french("Bon.")) == "Oui.\nSi.\nBon.\n"


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        (lambda _: Pipeline("fr"), "Pipeline.load"),
        (lambda _: Pipeline(lang="fr"), "Pipeline.load"),
        (lambda _: Pipeline.load(Path("mine")), "bundle="),
        (lambda _: Pipeline.load([]), "such as 'fr'"),
        (lambda french: french(None), "not NoneType. Leave out"),
        (lambda french: french(b"Oui"), "Decode"),
        (lambda french: french(["Oui"]), "pipe"),
        (lambda french: french(Path("a.txt")), "stream"),
        (lambda french: french.correct(b"Oui"), "Decode"),
        (lambda french: french.pipe("Oui"), "list of texts"),
        (lambda french: french.analyse("Oui"), "one lattice, not str"),
        (lambda french: list(french.stream(io.BytesIO(b"Oui"))), "as text"),
        (lambda french: write_lattices(french("Oui")[0], None), r"\[lattice\]"),
        (lambda french: write_lattices(french("Oui"), b"out.jsonl"), "a path or an open file"),
    ],
)
def test_a_wrong_type_says_what_to_do(french, mistake, remedy):
    with pytest.raises(TypeError, match=remedy) as raised:
        mistake(french)
    assert isinstance(raised.value, FstPipeError)
