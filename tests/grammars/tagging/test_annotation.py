"""What the taggers' compiler is made of."""

import gc
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.build import Build
from fst_pipe.grammars.tagging.conventions import Conventions
from fst_pipe.grammars.tagging.dictionary import completed
from fst_pipe.grammars.tagging.readings import transducer
from fst_pipe.grammars.tagging.tagger import shipped_tagger
from fst_pipe.reading.tables import Row
from fst_pipe.tools.training.tagger.model import Analysis
from grammars.tagging.labels import Labelling, Lemmatiser


def conventions(*lines):
    return Conventions(Row(Path("rules.tsv"), 1, tuple(line.split("\t"))) for line in lines)


def test_conventions_apply_in_order():
    revised = conventions("PRON\tform=sus?\ttag=DET Gender=", "DET\tPronType=\tPronType=Prs")
    assert revised("Su", Analysis("su", "PRON", "Gender=Fem")) == ("su", "DET", "PronType=Prs")
    assert revised("suyo", Analysis("suyo", "PRON", "")) == ("suyo", "PRON", "")


@pytest.mark.parametrize("rule", ["DET\tform=(\tCase=", "DET\t\ttag=ARTICLE", "DET\tform=a"])
def test_a_bad_convention_names_its_line(rule):
    with pytest.raises(FstPipeError, match=r"rules\.tsv:1"):
        conventions(rule)


def test_only_what_the_entries_agree_on_is_completed():
    listed = [Analysis("See", "NOUN", "Case=Nom|Number=Sing Case=Acc|Number=Sing")]
    assert completed(Analysis("See", "NOUN", ""), listed).features == "Number=Sing"
    assert completed(Analysis("See", "NOUN", "Case=Gen"), listed).features == "Case=Gen"


@given(st.dictionaries(st.text("ab[\\", max_size=4), st.integers(1, 3), min_size=1))
def test_the_transducer_reads_its_keys_and_no_others(categories):
    keys = {}
    for key, category in categories.items():
        keys.setdefault(((Labelling(category, "X", "", Lemmatiser()), 0.0),), []).append(key)
    fst = transducer(keys)
    paths, found = fst.paths(), {}
    while not paths.done():
        key = "".join(chr(label) for label in paths.ilabels() if label)
        found[key] = Labelling.of(fst.output_symbols().find(paths.olabels()[-1])).category
        paths.next()
    assert found == categories


@pytest.mark.parametrize("collecting", [False, True])
def test_compiling_a_tagger_leaves_the_garbage_collector_as_it_was(collecting):
    gc.enable() if collecting else gc.disable()
    try:
        with pytest.raises(FstPipeError, match="is missing"):
            shipped_tagger(Build("xx", {}), lambda build: build.rows("absent.tsv"))
        assert gc.isenabled() == collecting
    finally:
        gc.enable()
