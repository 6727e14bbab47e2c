"""The manual's tables say what the product does, and leave nothing out."""

import re
from pathlib import Path

import pytest
from manual_support import read, table_rows
from support import assert_valid, run

import fst_pipe
from fst_pipe.engine.bundle import Bundle, shipped_languages
from fst_pipe.engine.families import families_of
from fst_pipe.formats import FORMATS, format_of

ENTITIES = "docs/reference/entities.md"
SENTENCES = "docs/reference/sentences.md"


def pieces(example):
    example = example.replace("⏎", "\n")
    return example.replace("¦", ""), [piece.strip() for piece in example.split("¦")]


@pytest.mark.parametrize(("case", "example"), table_rows(SENTENCES, "Case | Tokens"))
def test_tokens(french, case, example):
    text, tokens = pieces(example)
    assert [text[a:b] for lattice in french(text) for a, b in lattice.tokens] == tokens


@pytest.mark.parametrize(("case", "example"), table_rows(SENTENCES, "Case | Sentences"))
def test_sentences(french, case, example):
    text, sentences = pieces(example)
    lattices = french(text)
    assert_valid(lattices, text)
    assert [lattice.text for lattice in lattices] == sentences


@pytest.mark.parametrize(("grammar", "example", "form", "value"), table_rows(ENTITIES, "Grammar"))
def test_entities(french, grammar, example, form, value):
    [lattice] = french(re.sub("[⟦⟧]", "", example))
    found = {(a.start, a.end): (a.rule, a.form, a.value or a.lang) for a in lattice.best()}
    assert found.get((example.index("⟦"), example.index("⟧") - 1)) == (grammar, form, value)


@pytest.mark.parametrize(("case", "examples"), table_rows(ENTITIES, "It keeps"))
def test_pieces(case, examples):
    english = fst_pipe.Pipeline.load("en")
    for example in examples.split("`, `"):
        arcs = (arc for lattice in english(f"We saw {example} there") for arc in lattice.arcs)
        assert not [arc for arc in arcs if arc.edits and 7 <= arc.start < 7 + len(example)]


def test_every_entity_grammar_has_an_example():
    names = {family.name for family in families_of(Bundle.shipped("fr")) if family.role != "keep"}
    entities = {name for name in names if not name.startswith(("sentence_", "abbreviation"))}
    assert {row[0] for row in table_rows(ENTITIES, "Grammar")} == entities


@pytest.mark.parametrize("lang", shipped_languages())
def test_every_region_is_listed(lang):
    listed = re.findall(rf"`({lang}-[A-Z]{{2}})`", read(ENTITIES))
    assert set(listed) == set(Bundle.shipped(lang).data["regions"])


def test_every_format_is_listed_with_its_extension_and_its_reader():
    readable = {}
    for names, extensions, is_read, _ in table_rows("docs/reference/formats.md", "Format"):
        row = re.findall(r"[\w-]+", names)
        readable |= dict.fromkeys(row, is_read == "yes")
        for name, extension in zip(row, re.findall(r"\.\w+", extensions), strict=False):
            assert format_of(Path(f"out{extension}")) == name
    assert readable == {name: described.readable for name, described in FORMATS.items()}


def test_the_api_reference_has_every_public_name():
    listed = re.findall(r"^::: fst_pipe\.(\w+)", read("docs/reference/python.md"), re.MULTILINE)
    assert sorted(listed) == sorted(fst_pipe.__all__)


@pytest.mark.parametrize(
    ("level", "meaning", "tokens"), table_rows("docs/guides/count-and-search.md", "`--level`")
)
def test_the_levels_of_tokens(level, meaning, tokens):
    text = "J'aime les pommes de terre du jardin."
    printed = run("corpus", "tokens", "--level", level, stdin=text).stdout
    assert printed.strip().split("\n") == tokens.split("·")
