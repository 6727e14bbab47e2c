"""Lattices, edits and entities as Parquet, and `to_dict` in the same schema."""

import json

import pyarrow
import pytest
from pyarrow.parquet import read_table
from support import pipeline, run

from fst_pipe import arrow_schema, write_lattices

TEXT = "Oui. Il aporte 25 € le 3 mai 2020."


def table_of(folder, text, *flags):
    run("convert", *flags, "-o", folder / "out.parquet", stdin=text)
    return read_table(folder / "out.parquet")


def without_empty(value):
    if isinstance(value, dict):
        return {key: without_empty(own) for key, own in value.items() if own not in ("", None, [])}
    return list(map(without_empty, value)) if isinstance(value, list) else value


def test_a_row_is_the_fixed_dict_and_has_all_of_the_line_of_json(tmp_path):
    flags = "--chunk", "--explain"
    table, lattices = table_of(tmp_path, TEXT, *flags), pipeline(chunk=True)(TEXT, "stdin")
    assert table.schema == arrow_schema()
    assert table.to_pylist() == [each.to_dict(fixed=True, explain=True) for each in lattices]
    lines = run("convert", "-f", "jsonl", *flags, stdin=TEXT).stdout.splitlines()
    for row, line in zip(table.to_pylist(), map(json.loads, lines), strict=True):
        del line["version"], row["edits"]
        assert without_empty(row) == without_empty(line)


def test_rows_can_be_added_to_a_table_that_began_without_their_fields(french):
    rows = [each.to_dict(fixed=True) for each in french("Bonjour. Il a 25 €.")]
    assert pyarrow.array(rows[:1]).type == pyarrow.array(rows[1:]).type


@pytest.mark.parametrize("format", ["parquet", "edits", "entities"])
def test_the_schema_does_not_depend_on_the_text_or_the_options(tmp_path, format):
    write_lattices([], tmp_path / "empty.parquet", format)
    write_lattices(pipeline(tag=True)(f"{TEXT} \ud800"), tmp_path / "full.parquet", format)
    empty, full = read_table(tmp_path / "empty.parquet"), read_table(tmp_path / "full.parquet")
    assert empty.schema == full.schema
    assert len(full) > len(empty) == 0


def test_a_documents_edits_have_its_offsets_and_no_markup(tmp_path):
    page = "<p>Il <b>ap</b>orte 25 €."
    [row] = table_of(tmp_path, page, "--from", "html").to_pylist()
    [edit], [entity] = row["edits"], [arc for arc in row["arcs"] if arc["unit"]]
    assert (edit["before"], edit["after"]) == ("aporte", "apporte")
    assert page[edit["start"] : edit["end"]] == "ap</b>orte"
    assert (entity["value"], entity["unit"], entity["fields"]) == ("25", "EUR", [])


def test_tables_have_typed_columns(tmp_path):
    [edit] = table_of(tmp_path, TEXT, "-f", "edits").to_pylist()
    assert (edit["line"], edit["column"], edit["after"]) == (1, 9, "apporte")
    assert edit["candidates"][0] == {"after": "apporte", "probability": edit["probability"]}
    date = table_of(tmp_path, TEXT, "-f", "entities").to_pylist()[-1]
    assert (date["id"], date["end"], date["value"]) == ("stdin-2", 33, "2020-05-03")
