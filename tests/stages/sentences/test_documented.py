"""The examples of docs/sentences.md."""

import re

import pytest
from support import ROOT, assert_valid


def examples(heading):
    page = (ROOT / "docs/sentences.md").read_text("utf-8")
    tables = re.findall(rf"^\| {heading} \|.*\n\|-.*\n((?:\|.*\n)+)", page, re.MULTILINE)
    rows = [line.split("|")[1:-1] for table in tables for line in table.splitlines()]
    assert rows
    return [[cell.strip().strip("`").replace("⏎", "\n") for cell in row] for row in rows]


def pieces(example):
    return example.replace("¦", ""), [piece.strip() for piece in example.split("¦")]


@pytest.mark.parametrize(("kind", "example"), examples(r"Kind \| Tokens"))
def test_tokens(french, kind, example):
    text, tokens = pieces(example)
    assert [text[a:b] for lattice in french(text) for a, b in lattice.tokens] == tokens


@pytest.mark.parametrize(("kind", "example"), examples(r"Kind \| Sentences"))
def test_sentences(french, kind, example):
    text, sentences = pieces(example)
    lattices = french(text)
    assert_valid(lattices, text)
    assert [lattice.text for lattice in lattices] == sentences


@pytest.mark.parametrize(("family", "example", "form", "value"), examples("Family"))
def test_matches(french, family, example, form, value):
    text = re.sub("[⟦⟧]", "", example)
    span = example.index("⟦"), example.index("⟧") - 1
    [lattice] = french(text)
    found = {
        (arc.start, arc.end): (arc.rule, arc.form, arc.value or arc.lang) for arc in lattice.best()
    }
    assert found.get(span) == (family, form, value)
