"""What the best path reads is what is written, at any threshold, with or without tags."""

import json
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pipeline, run

from fst_pipe import Pipeline
from fst_pipe.engine.options import NOISES
from fst_pipe.lattice.corrections import corrections

PIECES = {
    "fr": """Il|il|a|veut|la|des|du|duu|aus|pain|pommme|pomme de terre|« plrrase »|"ortografe"
        |unemaison|corre ction|qu il|l’ecole|ultra petita|gouver-\nnement|le 3 mai 1968|12h30
        |1 200|vingt-cinq|a@b.fr|Zorglub|euh|jsp|sa|pornme|,|.|Etat|dit il""",
    "en": """We|it|is|the|teh|hotel|definately|"definately"|recomend|alot|dont|u|gonna|tbe|reaIIy
        |March 3, 2025|3 pm|$5|twenty five|New York|a priori|Zorglub|exam-\nple|their|,|.|it 's""",
}
THRESHOLDS = 0, 0.4, 3


def texts(lang):
    pieces = [piece.strip() for piece in PIECES[lang].split("|")]
    return st.lists(st.sampled_from(pieces), min_size=1, max_size=8).map(" ".join)


def said(lattice):
    """All that the best path says. Pruning numbers the states anew."""

    def unplaced(arcs):
        return [arc._replace(source=0, target=0, cost=0) for arc in arcs]

    return {
        "best": unplaced(lattice.best()),
        "entities": unplaced(lattice.entities),
        "corrections": list(corrections(lattice)),
        "corrected": lattice.corrected(),
    }


@pytest.mark.parametrize("tag", [False, True])
@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize("lang", PIECES)
def test_pruning_changes_nothing_that_the_best_path_says(lang, noise, tag):
    usual = Pipeline.load(lang, noise=noise, tag=tag)
    others = [Pipeline.load(lang, noise=noise, tag=tag, threshold=t) for t in (*THRESHOLDS, inf)]

    @settings(max_examples=60)
    @given(texts(lang))
    def check(text):
        lattices = usual(text)
        expected = list(map(said, lattices))
        for threshold in THRESHOLDS:
            assert [said(lattice.pruned(threshold)) for lattice in lattices] == expected
        for other in others:
            assert list(map(said, other(text))) == expected
            assert other.correct(text) == usual.correct(text)

    check()


FLAGS = [[], ["--threshold", "0"], ["--tag"], ["--tag", "--threshold", "0"]]


def corrected(text, lang, flags):
    return run("convert", "--lang", lang, "--format", "corrected", *flags, stdin=text).stdout


@pytest.mark.parametrize("flags", FLAGS, ids=" ".join)
def test_agglutinates_are_corrected_and_a_phrase_that_the_best_path_keeps_is_not(flags):
    text = "Il parle {} enfants. Il veut {} pain. Le juge a statué ultra petita."
    assert corrected(text.format("aus", "duu"), "fr", flags) == text.format("aux", "du")


@pytest.mark.parametrize("flags", FLAGS, ids=" ".join)
def test_a_word_in_quotation_marks_is_corrected(flags):
    assert corrected('I will "definately" come.', "en", flags) == 'I will "definitely" come.'


def test_a_tagged_best_path_keeps_its_date():
    text = "It opens on March 3, 2025."
    [lattice] = pipeline("en", tag=True, threshold=0)(text)
    assert [(arc.form, arc.value) for arc in lattice.entities] == [("_DATE", "2025-03-03")]
    flags = "--lang", "en", "--tag", "--threshold", "0", "--format", "jsonl"
    arcs = json.loads(run("convert", *flags, stdin=text).stdout)["arcs"]
    assert ("_DATE", "2025-03-03") in [(arc["form"], arc.get("value")) for arc in arcs]
