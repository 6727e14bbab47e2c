"""CSV, TSV, JSON arrays and Parquet."""

import csv
import io
import json

import pyarrow.parquet
import pytest
from document_support import converted, lattices
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run

from fst_pipe import FstPipeError
from fst_pipe.reading.lines import LineReader
from fst_pipe.reading.rows import rows_of

TEXTS = ['Il aporte, "dit-il".\n\nOui.', "", "Une fenetre"]
RECORDS = [{"key": f"k{n}", "body": text, "note": "aporte"} for n, text in enumerate(TEXTS)]
FLAGS = {"field": "body", "id_field": "key"}


def table(separator, records=RECORDS):
    file = io.StringIO()
    writer = csv.DictWriter(file, list(records[0]), delimiter=separator)
    writer.writeheader()
    writer.writerows(records)
    return file.getvalue()


def parquet():
    file = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(RECORDS), file)
    return file.getvalue()


REWRITTEN = [
    ("csv", table(",")),
    ("csv", "\ufeffsep=;\nAvis de mars;;\n\n" + table(";").replace("body", " Body")),
    ("tsv", table("\t")),
    ("json", json.dumps(RECORDS, indent=1)),
    ("json", "\n".join(map(json.dumps, RECORDS))),
]


@pytest.mark.parametrize(("source", "document"), [*REWRITTEN, ("parquet", parquet())], ids=range(6))
def test_lattices_have_their_records_id_and_offsets(tmp_path, source, document):
    found = lattices(tmp_path, document, source, **FLAGS)
    assert [lattice["id"] for lattice in found] == ["k0-1", "k0-2", "k2-1"]
    for lattice, text in zip(found, [TEXTS[0], TEXTS[0], TEXTS[2]], strict=True):
        assert text[lattice["start"] : lattice["end"]] == lattice["text"]


@pytest.mark.parametrize(("source", "document"), REWRITTEN, ids=range(5))
def test_only_the_field_is_corrected(tmp_path, source, document):
    meant = document.replace("Il aporte", "Il apporte").replace("fenetre", "fenêtre")
    assert converted(tmp_path, document, source, "corrected", **FLAGS) == meant


def test_json_keeps_its_escapes(tmp_path):
    typed, meant = ([{"a": {"b": f"😀 é/\tune {word}"}}] for word in ("fenetre", "fenêtre"))
    assert converted(tmp_path, json.dumps(typed), "json", "corrected", field="a.b") == json.dumps(
        meant
    )


@pytest.mark.parametrize(
    ("source", "document", "field", "expected"),
    [
        ("csv", "text\nOui, non\n", "text", ["Oui, non"]),
        ("csv", "7,Oui\n8,Non", "2", ["Oui", "Non"]),
        ("tsv", 'n\ttext\n1\t"Oui\n2\t"Non" ici\n3\n', "text", ['"Oui', '"Non" ici']),
        ("json", '["Oui", null, "Non"]', "text", ["Oui", "Non"]),
        ("json", "[]", "text", []),
        ("json", '[{"text": "Oui"}, {"text": NaN}]', "text", ["Oui"]),
        ("csv", "1,Oui\n2,Non\n3,Si", "2", ["Oui", "Non", "Si"]),
        ("csv", "a,5,Oui\nb,3,Non", "3", ["Oui", "Non"]),
        ("csv", "1,Oui; si\n2,Non; si", "2", ["Oui; si", "Non; si"]),
        ("csv", "1;Oui, si\n2;Non, si", "2", ["Oui, si", "Non, si"]),
        ("csv", "n,2024\n1,Oui", "2024", ["Oui"]),
        ("csv", 'n,text\n1, "Oui, si" \n2,"Non\n3,"Si"', "text", ["Oui, si", '"Non', "Si"]),
        ("tsv", "a\tOui, si, si\nb\tNon, si, si", "2", ["Oui, si, si", "Non, si, si"]),
        ("tsv", 'n\ttext\na\t"Oui\nb\tSi\nc\tNon"\n', "text", ['"Oui', "Si", 'Non"']),
        ("tsv", 'n\ttext\na\t"Oui et\nnon"\n', "text", ["Oui et\nnon"]),
    ],
)
def test_other_shapes(tmp_path, source, document, field, expected):
    assert [each["text"] for each in lattices(tmp_path, document, source, field=field)] == expected


@pytest.mark.parametrize(
    ("source", "document", "message"),
    [
        ("csv", "a,b\n1,2\n", r"in:1: no field is named 'text' \(found: 'a', 'b'\).*--field"),
        ("tsv", "n;text\n1;Oui\n", "in:1: the file has no tab.*--from csv"),
        ("csv", "n,text\n1,Oui, non\n", "in:2: the row has 3 cells"),
        ("json", '[{"text": "a"},\n{"text": 1}]', "in:2: .*must hold a string"),
        ("json", '[{"text": "a"},\n', "in:2: not JSON"),
        ("json", '["a"] x', "not JSON"),
        ("parquet", "Oui.", "not Parquet"),
        ("parquet", parquet(), "no field is named 'text'"),
    ],
    ids=range(8),
)
def test_bad_input_is_named(tmp_path, source, document, message):
    with pytest.raises(FstPipeError, match=message):
        lattices(tmp_path, document, source)


@settings(max_examples=150)
@given(
    st.lists(st.lists(st.text('a ,"\n\r', min_size=1), min_size=2, max_size=3), max_size=4),
    st.integers(1, 9),
)
def test_rows_are_those_that_the_csv_module_wrote(rows, block):
    file = io.StringIO(newline="")
    csv.writer(file).writerows(rows)
    text = file.getvalue()
    blocks = (text[at : at + block] for at in range(0, len(text), block))
    read = list(rows_of(LineReader(None, None).ended_lines(blocks), ","))
    assert [[cell.text for cell in row.cells] for row in read] == rows
    assert "".join(row.source for row in read) == text


@given(st.text('a ,\t"\n\r', max_size=30), st.sampled_from(",\t"))
def test_any_text_is_rows_whose_cells_are_in_their_places(text, separator):
    read = list(rows_of(io.StringIO(text, newline=""), separator))
    assert "".join(row.source for row in read) == text
    for row in read:
        assert all(row.source.startswith(cell.raw, cell.start) for cell in row.cells)
        assert sum(cell.raw.count("a") for cell in row.cells) == row.source.count("a")


def test_a_folder_from_spark_is_read_with_its_strings_of_bytes(tmp_path):
    table = pyarrow.table({"id": [b"k"], "text": ["Un été.".encode()]})
    pyarrow.parquet.write_table(table, tmp_path / "part-0.snappy.parquet")
    (tmp_path / "_SUCCESS").touch()
    lattice = json.loads(run("convert", "--from", "parquet", "-f", "jsonl", tmp_path).stdout)
    assert (lattice["id"], lattice["text"]) == ("k-1", "Un été.")


@pytest.mark.parametrize(("name", "source"), [("a.csv", "csv"), ("a.JSONL", "text-jsonl")])
def test_records_read_as_text_get_a_warning_and_no_correction(tmp_path, name, source):
    (tmp_path / name).write_text("Oui")
    remedy = f"--from {source} --field"
    assert remedy in run("convert", tmp_path / name).stderr
    assert remedy in run("convert", "-f", "corrected", tmp_path / name, status=2).stderr
    assert not run("convert", "--from", "text", tmp_path / name).stderr


def test_a_field_lets_the_extension_choose(tmp_path):
    (tmp_path / "a.csv").write_text(table(","))
    in_place = "convert", "a.csv", "--format", "corrected", "-o", "a.csv"
    assert "--field" in run(*in_place, cwd=tmp_path, status=2).stderr
    run(*in_place, "--field", "body", cwd=tmp_path)
    words = run("corpus", "vocab", "--no-correct", "--field", "body", tmp_path).stdout
    assert "apporte\t1" in words and "aporte" not in words
