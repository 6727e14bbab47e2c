"""`fst-pipe evaluate` on labelled entities."""

import json

import pytest
from support import run

from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import Arc
from fst_pipe.tools.evaluation import reports
from fst_pipe.tools.evaluation.entities import EntityCounts, labels_in
from fst_pipe.tools.evaluation.entity_files import read_labelled_records, read_labelled_table

RECORDS = [
    {
        "text": "Pay $15 or $5 on 3 May 2020.",
        "entities": [
            {"text": "5", "label": "number", "value": 5, "unit": "USD"},
            {"start": 17, "end": 27, "label": "_DATE", "value": "2020-03-05"},
        ],
    },
    {"text": "Come by 4 June 2021.", "entities": [[5, 19, "Date"]]},
    {"text": "Nothing at 5 pm.", "entities": []},
]
REPORT = """\
1\tfalse\t_NUMBER\t15\tPay $[15] or $5 on 3 May 2020.
1\twrong value\t_DATE\t2020-05-03 for 2020-03-05\tPay $15 or $5 on [3 May 2020].
2\tmissed\t_DATE\tfound _DATE [4 June 2021]\tCome [by 4 June 2021].
2\tfalse\t_DATE\t2021-06-04\tCome by [4 June 2021].

             precision    recall        F1      gold
_DATE            50.00     50.00     50.00         2
_NUMBER          50.00    100.00     66.67         1
all              50.00     66.67     57.14         3

values right                   1     50.00 % of 2
"""


def saved(folder, *records, encoding="utf-8"):
    path = folder / "gold.jsonl"
    path.write_text("".join(json.dumps(record) + "\r\n" for record in records), encoding)
    return path


def read(folder, text, *entities):
    [own] = read_labelled_records(saved(folder, {"text": text, "entities": entities}), None, "text")
    return own


def arc(start, end, **details):
    return Arc(start, end, "_DOSE", start, end, 0, "entity", **details)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_figures_and_misses(tmp_path, encoding):
    done = run("evaluate", saved(tmp_path, *RECORDS, encoding=encoding), "--lang", "en", "--misses")
    assert (done.stdout, done.stderr) == (REPORT, "")


@pytest.mark.parametrize("name", ["table.tsv", "table.csv"])
def test_a_table_of_entities_is_its_own_gold_until_it_is_corrected(tmp_path, name):
    text = "Café: it was -3 on 3 May\r\n2020.\r\n\r\nCome at 5 pm, or at teatime.\r\n"
    (tmp_path / "notes.txt").write_bytes(text.encode("utf-8-sig"))
    run("convert", "notes.txt", "--lang", "en", "-f", "entities", "-o", name, cwd=tmp_path)
    with (tmp_path / name).open("a") as table:
        table.write(",,,teatime,time\n".replace(",", "," if "csv" in name else "\t"))
    lines = run("evaluate", name, "notes.txt", "--lang", "en", "--misses", cwd=tmp_path).stdout
    assert lines.startswith("5\tmissed\t_TIME\t\t. Come at 5 pm, or at [teatime].\n\n")
    assert "all             100.00     75.00" in lines and "100.00 % of 3" in lines
    assert "name the text" in run("evaluate", name, cwd=tmp_path, status=1).stderr


def test_a_label_that_is_never_found_is_pointed_out(tmp_path):
    path = saved(tmp_path, {"body": "Take 5 now.", "entities": [{"text": "5", "label": "dose"}]})
    done = run("evaluate", path, "--lang", "en", "--field", "body")
    assert "no _DOSE was found at all" in done.stderr and "Found: _NUMBER" in done.stderr


def test_corrected_texts_may_have_entities_too(tmp_path):
    path = saved(tmp_path, {"text": "le 3 mai", "corrected": "le 3 mai", "entities": []})
    assert "errors before" in run("evaluate", path).stdout


@pytest.mark.parametrize(
    "fields",
    [
        {"amount": 5, "unit": "g", "drug": None},
        [["amount", "5"], ["unit", "g"], ["drug", ""]],
        [{"name": "amount", "value": 5}, {"name": "unit", "value": "g"}, ["drug", None]],
        "amount=5; unit=g; drug=",
    ],
)
def test_fields(tmp_path, fields):
    text = read(tmp_path, "5 mg", {"text": "5 mg", "label": "dose", "fields": fields})
    counts = EntityCounts(["_DOSE"])
    [miss] = counts.add(text, [arc(0, 4, fields=(("amount", "5"), ("unit", "mg"), ("x", "y")))])
    assert (miss.kind, miss.detail) == ("wrong field", "unit: mg for g")
    assert list(reports.entity_figures(counts))[-1].endswith("2     66.67 % of 3")


def test_a_core_frees_the_ends_and_an_empty_one_frees_the_match(tmp_path):
    covered = {"form": "_DOSE", "span": [0, 5], "core": [2, 4]}
    half = {"form": "_DOSE", "span": [6, 9], "core": [6, 8]}
    text = read(tmp_path, "a b c d e f", covered, half, {"form": "", "span": [10, 11], "core": []})
    counts = EntityCounts(labels_in([text]))
    misses = counts.add(text, [arc(2, 3), arc(4, 5), arc(6, 7), arc(10, 11)])
    assert [(miss.kind, miss.start) for miss in misses] == [("false", 6), ("missed", 6)]
    assert counts.labels == ["_DOSE"] and counts.score(counts.labels) == (1, 2, 2)


def test_a_text_alone_takes_the_first_free_place(tmp_path):
    five = {"text": "5", "label": "n"}
    text = read(tmp_path, "2.5 15 5 5 5", five, five, {"start": 6, "end": 9, "label": "n"})
    assert [(each.start, each.end) for each in text.entities] == [(7, 8), (9, 10), (11, 12)]


@pytest.mark.parametrize(
    ("entity", "message"),
    [
        ({"text": "5 mg"}, 'no "label"'),
        ("5 mg", 'no "label"'),
        ({"label": "dose"}, 'needs its "text"'),
        ({"label": "dose", "text": "6 mg"}, "not in the text"),
        ({"label": "dose", "start": 5}, "whole numbers"),
        ({"label": "dose", "span": [5, 99]}, "no part of a text of 9"),
        ({"label": "dose", "span": [5, 8], "text": "5 mg"}, "has '5 m', not '5 mg'"),
        ({"label": ["dose"], "text": "5 mg"}, "a string or a number"),
        ({"label": "dose", "text": "5 mg", "fields": 3}, "names and values"),
        ({"label": "dose", "text": "5 mg", "core": [[1]]}, "must list offsets"),
        ({"label": "date", "text": "5", "value": "03/05/2020"}, "import that column as text"),
        ([0, 4, "verb"], "listed twice"),
    ],
)
def test_a_bad_entity_gets_its_line(tmp_path, entity, message):
    with pytest.raises(FstPipeError, match=f"gold.jsonl:1: .*{message}"):
        read(tmp_path, "Take 5 mg", [0, 4, "verb"], entity)


def test_a_table_of_another_text_is_refused(tmp_path):
    (tmp_path / "table.csv").write_text("My labels\nStart;End;Text;Label\n;;;\n0;4;5 mg;dose\n")
    (tmp_path / "notes.txt").write_text("Take 5 mg")
    with pytest.raises(FstPipeError, match=r"table.csv:4: from 0 to 4 the text has 'Take'"):
        read_labelled_table(tmp_path / "table.csv", tmp_path / "notes.txt", None)
