"""How a region is named. What each region reads is in the cases."""

import json
import pickle

import pytest
from support import fingerprint, pipeline, run

from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import families_of
from fst_pipe.errors import UsageError

TEXT = "It was signed on 04/05/2025, and they all went home."


def date_in(lattices):
    [arc] = [arc for lattice in lattices for arc in lattice.best() if arc.form == "_DATE"]
    return arc.value, arc.other_value


@pytest.mark.parametrize("lang", ["en-GB", "en-gb", "EN_GB", "fr-CH,en-GB"])
def test_a_region_is_named_in_any_case_and_in_a_list(lang):
    [record] = map(
        json.loads,
        run("convert", "--lang", lang, "--format", "jsonl", stdin=TEXT).stdout.splitlines(),
    )
    assert record["lang"] == "en"
    assert "2025-05-04" in [record["arcs"][index].get("value") for index in record["best"]]


def test_a_region_survives_pickling_and_changes_the_fingerprint():
    british = pipeline("en-GB")
    assert date_in(pickle.loads(pickle.dumps(british))(TEXT)) == ("2025-05-04", "")
    assert fingerprint(british) != fingerprint(pipeline("en"))


def test_a_region_goes_with_a_bundle_of_its_language():
    folder = Bundle.shipped("en").folder
    assert date_in(Pipeline.load("en-GB", bundle=folder)(TEXT)) == ("2025-05-04", "")
    with pytest.raises(UsageError, match="language is en"):
        Pipeline.load("fr-CH", bundle=folder)


def test_without_turns_a_region_s_grammar_off_too():
    [lattice] = pipeline("en-GB", without=("date",))(TEXT)
    assert "_DATE" not in {arc.form for arc in lattice.arcs}


@pytest.mark.parametrize(
    ("lang", "message"),
    [
        ("en-XX", "Choose from: en, en-US"),
        ("fr,en-XX", "no region en-XX"),
        ("en-GB,en-US", "has one"),
    ],
)
def test_a_wrong_region_is_refused(lang, message):
    assert message in run("convert", "--lang", lang, stdin=TEXT, status=2).stderr


def test_a_bundle_without_regions_still_has_its_families():
    bundle = Bundle.shipped("en")
    del bundle.data["regions"]
    assert families_of(bundle)
    with pytest.raises(UsageError, match="no region en-GB"):
        families_of(bundle, ["en-GB"])
