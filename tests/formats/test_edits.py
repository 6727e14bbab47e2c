"""--format edits, and what `corrected` must not do to its neighbours."""

import csv

import pytest
from document_support import converted
from support import pipeline, readings, run


def rows(table):
    header, *rest = csv.reader(table.splitlines(), delimiter="\t")
    assert header[:6] == ["file", "line", "column", "before", "after", "margin"]
    return rest


def test_each_correction_has_its_place(tmp_path):
    (tmp_path / "a.txt").write_bytes("Oui.\r\n\r\nÉté. Il aporte\r\nune fenetre.".encode())
    (tmp_path / "b.html").write_text("<p>\n<i>Il</i> <b>ap</b>orte")
    found = rows(run("convert", "a.txt", "b.html", "--format", "edits", cwd=tmp_path).stdout)
    assert [row[:5] for row in found] == [
        ["a.txt", "3", "9", "aporte", "apporte"],
        ["a.txt", "4", "5", "fenetre", "fenêtre"],
        ["b.html", "2", "14", "aporte", "apporte"],
    ]


@pytest.mark.parametrize(
    ("source", "document", "place"),
    [
        ("csv", 'n,text\n1,"""Oui""\nil aporte"', ["3", "4"]),
        ("text-jsonl", '\n{"text": "Oui.\\nIl aporte"}', ["2", "20"]),
    ],
)
def test_a_place_in_a_record_is_the_files(tmp_path, source, document, place):
    [row] = rows(converted(tmp_path, document, source, "edits"))
    assert row[1:3] == place


def test_the_margin_is_what_the_typed_word_would_cost():
    [row] = rows(run("convert", "--format", "edits", stdin="une fenetre").stdout)
    costs = readings(pipeline()("une fenetre")[0])
    assert float(row[5]) == pytest.approx(costs["une", "_uw"] - min(costs.values()), abs=0.002)
    pruned = run("convert", "--format", "edits", "--threshold", 0, stdin="une fenetre")
    assert rows(pruned.stdout) == [row]


def named_rows(*flags, stdin):
    table = run("convert", "-f", "edits", *flags, stdin=stdin).stdout
    return list(csv.DictReader(table.splitlines(), delimiter="\t"))


def test_a_row_has_its_probability_its_context_and_its_record():
    text = "Hier, un de mes très bons amis a cassé la fenetre, hélas."
    [row] = named_rows("--from", "csv", stdin=f'id,text\np-7,"Oui. {text}"')
    [edit] = pipeline().edits(f"Oui. {text}")
    assert float(row["probability"]) == edit.probability
    assert row["context"] == "très bons amis a cassé la [fenetre], hélas."
    assert row["candidates"].startswith(f"fenêtre ({edit.probability:.2f})")
    assert (row["accept"], row["record"]) == ("yes", "p-7")


def test_equal_changes_are_grouped_under_the_least_probable():
    text = "Il aporte une fenetre.\n\nLa fenetre est là.\n\nOuvre ta fenetre."
    each, groups = named_rows(stdin=text), named_rows("--group", stdin=text)
    assert [(g["count"], g["before"]) for g in groups] == [("3", "fenetre"), ("1", "aporte")]
    least = min(each[1:], key=lambda row: float(row["probability"]))
    assert all(groups[0][name] == least[name] for name in ("probability", "context"))
    assert groups[0]["places"] == "stdin# 1:15 3:4 5:10"


@pytest.mark.parametrize(
    ("lang", "typed", "meant"),
    [
        ("it", "Ho un pò di pane e un pò amaro.", "Ho un po' di pane e un po' amaro."),
        ("fr", "Je sais qu il vient.", "Je sais qu'il vient."),
        ("it", "Lui ando' via e arrivera' qui.", "Lui ando' via e arrivera' qui."),
        ("en", "We were singin' and Bakin'.", "We were singin' and Bakin'."),
        ("de", "Die heil'gen Sterne steh'n.", "Die heil'gen Sterne steh'n."),
        ("fr", "Il dit 'une fenetr' ici.", "Il dit 'une fenêtre' ici."),
    ],
)
def test_no_word_is_glued_and_no_apostrophe_stranded(tmp_path, lang, typed, meant):
    assert converted(tmp_path, typed, "text", "corrected", lang) == meant
