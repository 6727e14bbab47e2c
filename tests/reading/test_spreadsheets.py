import csv
import io
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst_pipe.reading.spreadsheets import read_user_table
from fst_pipe.reading.tables import read_table

ROWS = [("céphalée", "12"), ("2,4-D", "3"), ("œdème aigu", "1,5")]
TSV = "".join("\t".join(row) + "\n" for row in ROWS)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "words.csv"

    def read(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return read_user_table(path, columns=[["form"], ["count"]])

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "mac-roman"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(table, encoding, line_end):
    rows = table(TSV.replace("\n", line_end), encoding)
    assert [(row.line, row.fields) for row in rows] == list(enumerate(ROWS, 1))


@pytest.mark.parametrize(
    "text",
    [
        TSV.replace("\t", ";"),
        "sep=;\n" + TSV.replace("\t", ";"),
        'céphalée,12\n"2,4-D",3\nœdème aigu,"1,5"',
        '"# a note, quoted";;\n;;\n' + TSV.replace("\t", " ; ").replace("\n", ";;\n"),
        "Mot\tFréquence\n" + TSV,
        'céphalée,12,a\tnote\n"2,4-D",3\nœdème aigu,"1,5"',
        "id;count;Form\n" + "".join(f"7;{count};{form}\n" for form, count in ROWS),
        "".join(f"\t{line}\n" for line in TSV.splitlines()),
        TSV + "Total\t16,5\n",
        "```tsv\n\x1b[32m" + TSV.replace("\t", "\x1b[0m\t") + "```\n",
        "Our words\t\n\nform\tcount\n" + TSV,
        unicodedata.normalize("NFD", TSV).replace(" ", "\xa0").replace("ph", "\xadph"),
    ],
)
def test_layouts(table, text):
    assert [row.fields[:2] for row in table(text)] == ROWS


def test_one_column_keeps_its_commas_and_quotes(table):
    words = ["2,4-D", 'pouce"', '"', "#covid", "form"]
    assert [row.fields for row in table("\n".join(["Form", *words]))] == [(w,) for w in words]


def test_a_guessed_header_is_reported(table, caplog):
    table("Mot\tFréquence\n" + TSV)
    assert "words.csv:1: skipped as a header: 'Mot'" in caplog.text


@pytest.mark.parametrize("cell", ["NaN", "n/a", "#DIV/0!", "about 1200"])
def test_a_bad_number_does_not_make_a_header(table, cell):
    assert table(f"zona\t{cell}\n" + TSV)[0].fields == ("zona", cell)


@given(
    st.lists(st.from_regex(r"[a-c][a-c\";,' ]{0,4}[a-c\"]", fullmatch=True), min_size=1),
    st.sampled_from("\t;,"),
)
def test_whatever_a_csv_writer_quotes_comes_back(table, words, separator):
    rows = [(" ".join(word.split()), "7") for word in words]
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator, quoting=csv.QUOTE_ALL).writerows(rows)
    assert [row.fields for row in table(saved.getvalue())] == rows


def test_the_projects_own_tables_are_read_to_the_letter(tmp_path):
    (tmp_path / "own.tsv").write_text('# note\n"a"\t[,;]\nb,c\n')
    assert [row.fields for row in read_table(tmp_path / "own.tsv")] == [('"a"', "[,;]"), ("b,c",)]
