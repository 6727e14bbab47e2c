"""Runs the model-labelled cases in cases/<lang>/*.jsonl; cases/README.md gives their fields."""

import json
from pathlib import Path

import pytest
from support import assert_valid, best, pipeline

CASES = [
    pytest.param(path.parent.name, json.loads(line), id=f"{path.parent.name}-{path.stem}-{number}")
    for path in sorted(Path(__file__).parent.glob("cases/*/*.jsonl"))
    for number, line in enumerate(path.read_text("utf-8").split("\n"), 1)
    if line
]
FIELDS = {
    "text",
    "kind",
    "lang",
    "region",
    "options",
    "sentences",
    "tokens",
    "units",
    "cuts",
    "forms",
}
FIELDS |= {"paths", "best", "entities", "never", "keep", "corrected"}


def has_run(lattice, forms):
    states = {arc.source for arc in lattice.arcs}
    for form in forms:
        states = {arc.target for arc in lattice.arcs if arc.source in states and arc.form == form}
    return bool(states)


@pytest.mark.parametrize(("lang", "case"), CASES)
def test_case(lang, case):
    assert case.keys() <= FIELDS
    text = case["text"]
    named = f"{lang}-{case['region']}" if "region" in case else lang
    loaded = pipeline(named, **case.get("options", {}))
    lattices = loaded(text)
    assert_valid(lattices, text)
    arcs = [arc for lattice in lattices for arc in lattice.arcs]
    chosen = [arc for lattice in lattices for arc in lattice.best()]

    if "sentences" in case:
        assert [lattice.text for lattice in lattices] == case["sentences"]
    if "tokens" in case:
        assert [text[a:b] for lattice in lattices for a, b in lattice.tokens] == case["tokens"]
    if "best" in case:
        assert f" {case['best']} " in f" {best(lattices)} "
    if "corrected" in case:
        assert loaded.correct(text) == case["corrected"]
    assert {text[arc.start : arc.end] for arc in arcs} >= set(case.get("units", []))
    assert {arc.form.lower() for arc in arcs} >= {form.lower() for form in case.get("forms", [])}
    assert not {arc.form for arc in chosen} & set(case.get("never", []))
    for left, right in case.get("cuts", []):
        assert any(text[: a.end].endswith(left) and text.startswith(right, a.end) for a in arcs)
    for forms in case.get("paths", []):
        assert any(has_run(lattice, forms) for lattice in lattices), forms
    for entity in case.get("entities", []):
        found = [[text[a.start : a.end], a.form, a.value, a.unit, a.other_value] for a in chosen]
        assert entity in [fields[: len(entity)] for fields in found]
    for part in case.get("keep", []):
        start = text.index(part)
        touching = [arc for arc in chosen if arc.start < start + len(part) and start < arc.end]
        assert all(arc.kind != "correction" for arc in touching)
