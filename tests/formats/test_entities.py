"""The table of entities, and units and other values in the other formats."""

import csv
import io

import pytest
from support import pipeline, run

from fst_pipe.formats import read_lattices, write_lattices

TEXT = "Nothing here. It cost $2.5\nmillion on 04/05/2025."


def converted(format):
    return run("convert", "--lang", "en", "--format", format, stdin=TEXT).stdout


def test_the_table_has_a_row_for_each_entity():
    rows = list(csv.reader(io.StringIO(converted("entities")), delimiter="\t"))
    assert rows == [
        ["id", "start", "end", "text", "form", "value", "unit", "other_value"],
        ["stdin-2", "23", "34", "2.5 million", "_NUMBER", "2500000", "USD", ""],
        ["stdin-2", "38", "48", "04/05/2025", "_DATE", "2025-04-05", "", "2025-05-04"],
    ]


def test_a_csv_has_commas_and_no_formula(tmp_path):
    run("convert", "--format", "entities", "-o", tmp_path / "out.csv", stdin="Au +33199001234.")
    row = (tmp_path / "out.csv").read_text().splitlines()[1]
    assert row == "stdin-1,3,15,'+33199001234,_PHONE,'+33199001234,,"


@pytest.mark.parametrize("format", ["text", "dot", "svg", "conllu", "conllul"])
def test_formats_show_the_unit_and_the_other_value(format):
    output = converted(format)
    assert all(shown in output for shown in ("2500000", "USD", "2025-05-04"))


@pytest.mark.parametrize("format", ["jsonl", "macaon"])
def test_they_are_read_back(format, tmp_path):
    path = tmp_path / f"lattices.{format}"
    write_lattices(pipeline("en")(TEXT), path)
    arcs = [arc for lattice in read_lattices(path) for arc in lattice.best() if arc.value]
    assert [(arc.unit, arc.other_value) for arc in arcs] == [("USD", ""), ("", "2025-05-04")]
