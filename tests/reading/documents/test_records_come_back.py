"""Whatever the text or the records, `corrected` changes the misspelt words and no other byte."""

import csv
import datetime
import io
import json
from dataclasses import replace

import pyarrow.parquet
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pipeline, run

from fst_pipe.tools.jobs.conversion import Conversion, Input

# Each sentence as it is meant, and with a planted misspelling.
SENTENCES = [
    ("Il apporte du pain.", "Il aporte du pain."),
    ('Elle a dit "oui, la fenêtre est fermée".', 'Elle a dit "oui, la fenetre est fermée".'),
    ("Le café coûte 5 € ; c’est vraiment cher.", "Le café coûte 5 € ; c’est vraimment cher."),
    ("Voir a/b | c\\d.", "Voir a/b | c\\d."),
]
GAPS = st.sampled_from([" ", "  ", "\n", "\r\n", "\r", "\n\n", "\xa0", "\t"])
TEXTS = st.lists(st.lists(st.tuples(st.sampled_from(SENTENCES), GAPS), max_size=3), max_size=4)
ENCODINGS = [("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-be", "\ufeff"), ("cp1252", "")]


def records_of(texts):
    return [{"id": n, "note": "aporte, é", "text": t, "n": 1.5} for n, t in enumerate(texts)]


def plain(texts, end, _):
    return end.join(texts)


def delimited(separator):
    def saved(texts, end, quotes_all):
        quoting = csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL
        rows = [["id", "note", "text", "n"], *(each.values() for each in records_of(texts))]
        lines = []
        for row in rows:
            csv.writer(line := io.StringIO(), delimiter=separator, quoting=quoting).writerow(row)
            lines.append(line.getvalue().removesuffix("\r\n"))
        return end.join(lines)

    return saved


def json_lines(texts, end, escapes):
    return (end * 2).join(json.dumps(each, ensure_ascii=escapes) for each in records_of(texts))


def json_array(texts, end, escapes):
    return json.dumps(records_of(texts), ensure_ascii=escapes, indent=1).replace("\n", end)


SAVERS = {
    "text": plain,
    "csv": delimited(";"),
    "tsv": delimited("\t"),
    "text-jsonl": json_lines,
    "json": json_array,
}


def corrected_in_place(path, source, field="text", encoding=None):
    conversion = replace(Conversion.copying(source, field, encoding=encoding), pipeline=pipeline())
    only = Input(path, "in", in_place=True)
    results = map(conversion.render, conversion.batches([only], 0))
    conversion.writer(only).write(conversion.entries(results), path)


def meant_and_typed(texts):
    return [["".join(pair[side] + gap for pair, gap in text) for text in texts] for side in (0, 1)]


@pytest.mark.parametrize("source", SAVERS)
@settings(max_examples=60)
@given(TEXTS, st.sampled_from(["\n", "\r\n", "\r"]), st.booleans(), st.sampled_from(ENCODINGS))
def test_only_planted_words_differ(tmp_path, source, texts, end, style, encoding):
    (codec, bom), path = encoding, tmp_path / "in"
    meant, typed = (
        (bom + SAVERS[source](each, end, style)).encode(codec) for each in meant_and_typed(texts)
    )
    for data in meant, typed:
        path.write_bytes(data)
        corrected_in_place(path, source, encoding=codec if codec == "cp1252" else None)
        assert path.read_bytes() == meant


@settings(max_examples=30)
@given(TEXTS, st.sampled_from(["string", "large_string", "binary"]), st.booleans())
def test_only_planted_words_differ_in_parquet(tmp_path, texts, kind, is_nested):
    def table(texts):
        column = pyarrow.array([*texts, None], kind)
        ranks = pyarrow.array(range(len(column)), "int8")
        if is_nested:
            column = pyarrow.StructArray.from_arrays([ranks, column], ["n", "body"])
        times = ranks.cast("int64").cast(pyarrow.timestamp("ns"))
        return pyarrow.table({"at": times, "text": column, "id": ranks}, metadata={"by": "me"})

    meant, typed = map(table, meant_and_typed(texts))
    path = tmp_path / "in"
    for saved in meant, typed:
        pyarrow.parquet.write_table(saved, path, row_group_size=2, compression="zstd")
        corrected_in_place(path, "parquet", "text.body" if is_nested else "text")
        written = pyarrow.parquet.ParquetFile(path)
        assert written.read().equals(meant) and written.schema_arrow.metadata == {b"by": b"me"}
        assert written.metadata.row_group(0).column(0).compression == "ZSTD"


@pytest.mark.parametrize("rows", [0, 3000])
def test_workers_write_parquet_back(tmp_path, rows):
    def table(text):
        texts = pyarrow.array([text] * rows, "string").dictionary_encode()
        return pyarrow.table(
            {"text": texts, "day": pyarrow.array([datetime.date.max] * rows, "date32")}
        )

    pyarrow.parquet.write_table(
        table("Il aporte du pain."), tmp_path / "a.parquet", row_group_size=999
    )
    run("convert", "a.parquet", "-f", "corrected", "-j", 2, "-o", "out/", cwd=tmp_path)
    written = pyarrow.parquet.read_table(tmp_path / "out/a.parquet")
    meant = table("Il apporte du pain.")
    assert (written.schema, written.to_pylist()) == (meant.schema, meant.to_pylist())
    joined = run("convert", "a.parquet", "out", "-f", "corrected", cwd=tmp_path, status=2)
    assert "Name a folder" in joined.stderr
