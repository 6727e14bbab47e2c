"""A table means the same after a spreadsheet has saved it, or its fault is named."""

from pathlib import Path

import pytest

from fst_pipe import FstPipeError
from fst_pipe.tools.review.decisions import Verdict, read_decisions

ROW = {
    "file": "a.txt",
    "line": "1200",
    "column": "4",
    "before": "oeuvré",
    "after": "œuvré",
    "accept": "yes",
    "context": "Il a [oeuvré] ici",
    "candidates": "œuvré (0.90) / ouvré (0.01)",
    "checksum": "œ0123abcd",
}


def table(*rows, separator=","):
    lines = rows[0], *(row.values() for row in rows)
    return "".join(separator.join(f'"{cell}"' for cell in line) + "\r\n" for line in lines)


def read(content):
    data = content if isinstance(content, bytes) else content.encode()
    decisions = read_decisions(Path("t.csv"), data)
    return [(d.verdict, d.before, d.after, [site.place for site in d.sites()]) for d in decisions]


@pytest.mark.parametrize(
    "saved",
    [
        *(table(ROW).encode(c) for c in ("utf-8-sig", "utf-16", "cp1252", "mac-roman", "latin9")),
        *(table(ROW).encode().decode(misread) for misread in ("cp1252", "mac-roman")),
        f"sep=;\nMy review;;\n\n{table(ROW, separator=';')};;;\n",
        table({f" {name.title()}": cell for name, cell in reversed(ROW.items())} | {"note": "hm"}),
        *(table(ROW | {"line": line}) for line in ("1,200", "1\u202f200", "1200.0", "1.200,00")),
        *(table(ROW | {"accept": word}) for word in ("Y", "x", "TRUE", "VRAI", "1", "✔\ufe0f")),
    ],
)
def test_saved_forms(saved):
    assert read(saved) == [(Verdict.ACCEPTED, "oeuvré", "œuvré", [(1200, 4)])]


@pytest.mark.parametrize("word", ["no", "N", "", "0", "FAUX", "-"])
def test_rejections(word):
    assert read(table(ROW | {"accept": word}))[0][:3] == (Verdict.REJECTED, "oeuvré", "oeuvré")


@pytest.mark.parametrize(
    ("typed", "proposed", "before", "after", "meant"),
    [
        ("ture", "true", "ture", "TRUE", "true"),
        ("ture", "true", "ture", "WAHR", "true"),
        ("Ture", "Tire (0.90) / True", "Ture", "TRUE", "True"),
        ("ture", "tire", "ture", "'true", "true"),
        ("vrai", "vrais", "VRAI", "vrais", "vrais"),
        ("-ill", "-il", "'-ill", "'-il", "-il"),
        ("-ill", "-il", "#NAME?", "-il", "-il"),
        ("lO", "la", "lO", "10", "10"),
        ("lO", "la", "lO", "'1/2", "1/2"),
    ],
)
def test_cells_that_look_like_values(typed, proposed, before, after, meant):
    cells = {"context": f"a [{typed}]", "candidates": f"{proposed} (0.90)"}
    assert read(table(ROW | cells | {"before": before, "after": after}))[0][1:3] == (typed, meant)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"accept": "perhaps not"}, "unclear"),
        ({"accept": "x"}, "unclear"),
        ({"after": ""}, "after is empty"),
        ({"after": "?uvré"}, "lost a character"),
        ({"after": "#NAME?"}, "a spreadsheet may have"),
        ({"after": "TRUE"}, "a spreadsheet may have"),
        ({"after": "01/03/27"}, "a spreadsheet may have"),
        ({"after": "7", "candidates": "007 (0.90)"}, "a spreadsheet may have"),
        ({"line": "1.5"}, "whole number"),
        ({"file": ""}, "file is empty"),
    ],
)
def test_a_doubtful_cell_names_its_row(cells, cause):
    with pytest.raises(FstPipeError, match=f"t.csv:3: .*{cause}"):
        read(table(ROW, ROW | cells))


def test_suggestions_are_not_accepted_by_deleting_the_column():
    with pytest.raises(FstPipeError, match="accept is missing"):
        read(table({name: cell for name, cell in ROW.items() if name != "accept"}))
