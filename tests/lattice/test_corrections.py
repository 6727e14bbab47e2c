import pickle
import random

import pytest
from support import pipeline

from fst_pipe import FstPipeError, Pipeline

TEXT = "Cette plrrase est cuorte, et qu il mange lapomme auxx champs.\n\nUn chta dort sur le tpais."


def applied(text, edits):
    for each in reversed(edits):
        assert text[each.start : each.end] == each.before
        if each.made:
            text = text[: each.start] + each.after + text[each.end :]
    return text


def misspelt(seed):
    chance = random.Random(seed)
    text = list("Le petit chat de la voisine mange du pain, et il regarde « passer » les voitures.")
    for _ in range(4):
        at = chance.randrange(len(text))
        text[at] = chance.choice(["", " ", "e", "\u00ad", "e\u0301", text[at] * 2])
    return "".join(text)


def test_an_edit_has_its_span_probability_and_runners_up():
    [edit] = pipeline("en")("He sat on the chiar.")[0].edits
    assert edit[:4] == (14, 19, "chiar", "chair")
    assert edit.made
    assert edit.probability > 0.9
    assert edit.margin > 2
    others = [each.probability for each in edit.runners_up]
    assert others
    assert others == sorted(others, reverse=True)
    assert edit.probability + sum(others) <= 1.001
    assert not {"chiar", "chair"} & {each.after for each in edit.runners_up}


@pytest.mark.parametrize("options", [{}, {"tag": True}, {"min_probability": 0.95}])
def test_the_edits_are_exactly_what_correct_changes(options):
    french = pipeline("fr", **options)
    for text in [TEXT, *map(misspelt, range(60))]:
        assert applied(text, french.edits(text)) == french.correct(text)


def test_a_word_that_a_page_break_cuts_is_edited_in_place():
    text = "He walked along the beuti-\n\n12\n\n\fful road, and saw a huose."
    english = pipeline("en")
    assert "house" in [each.after for each in english.edits(text)]
    assert applied(text, english.edits(text)) == english.correct(text)


def test_no_threshold_changes_an_edit():
    edits = pipeline("fr").edits(TEXT)
    assert any(each.runners_up for each in edits)
    assert pipeline("fr", threshold=0).edits(TEXT) == edits
    assert [each for one in pipeline("fr")(TEXT) for each in one.pruned(0).edits] == edits


def test_tags_change_no_probability():
    plain = {each[:4]: each for each in pipeline("fr").edits(TEXT)}
    shared = [each for each in pipeline("fr", tag=True).edits(TEXT) if each[:4] in plain]
    assert len(shared) > 3
    assert shared == [plain[each[:4]] for each in shared]


def test_edits_outlast_reading_the_arcs_and_pickling():
    first, second = (pipeline("fr", threshold=0, min_probability=1)(TEXT)[0] for _ in range(2))
    assert second.arcs
    assert first.edits == second.edits == pickle.loads(pickle.dumps(second)).edits != []


@pytest.mark.parametrize("options", [{}, {"tag": True, "threshold": 0}])
def test_an_unsure_correction_is_a_suggestion_and_off_the_best_path(options):
    probabilities = sorted(each.probability for each in pipeline("fr").edits(TEXT))
    least = (probabilities[1] + probabilities[2]) / 2
    careful = pipeline("fr", min_probability=least, **options)
    edits = careful.edits(TEXT)
    assert {each.made for each in edits} == {True, False}
    assert all(each.made == (each.probability >= least) for each in edits)
    changed = [arc for one in careful(TEXT) for arc in one.best() if arc.edits]
    for each in edits:
        assert each.made == any(each.start <= arc.start < each.end for arc in changed)


def test_a_suggestion_stays_among_the_alternatives():
    [lattice] = pipeline("en", min_probability=1)("He sat on the chiar.")
    assert lattice.corrected() == lattice.text
    assert "chair" in [arc.form for arc in lattice.arcs]


def test_a_language_model_does_not_bring_a_suggestion_back(tmp_path):
    words = "".join(f"-1 {word}\n" for word in ("<s>", "</s>", "the", "chair"))
    (model := tmp_path / "m.arpa").write_text(
        f"\\data\\\nngram 1=4\n\n\\1-grams:\n{words}\n\\end\\\n"
    )
    [edit] = Pipeline.load("en", lm=model, min_probability=1).edits("the chiar")
    assert (edit.after, edit.made) == ("chair", False)


@pytest.mark.parametrize("value", [90, -0.1, float("nan")])
def test_a_probability_lies_between_0_and_1(value):
    with pytest.raises(FstPipeError, match="from 0 to 1"):
        Pipeline.load("fr", min_probability=value)
