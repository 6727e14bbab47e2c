import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_valid, best, pipeline, readings

from fst_pipe import FstPipeError, Pipeline
from fst_pipe.engine.bundle import shipped_languages

AWKWARD = [
    *"'’-‑.,!?«»\"()[]\\_@#:/ \n\r\t\0\xa0\xad\u200b\u200d\u0301\ufe0f\ud800ﬁİßǅ²½👍",
    *["du", "l'", "-il", "anti-", "M.", "_URL", "<eps>", "3", "mai", "euh", "Le", "\n\n", "a@b.fr"],
]
texts = st.text() | st.lists(st.sampled_from(AWKWARD) | st.characters(), max_size=30).map("".join)


@pytest.mark.parametrize("lang", shipped_languages())
@settings(max_examples=200)
@given(text=texts)
def test_any_text_gives_valid_lattices(lang, text):
    assert_valid(pipeline(lang)(text), text)


@given(texts)
def test_what_was_converted_before_changes_nothing(french, text):
    assert french(text) == french(text) == list(french.stream(text))


@pytest.mark.parametrize("text", ["", " \n\n\t", "\u200b"])
def test_no_visible_text_gives_no_lattice(french, text):
    assert french(text) == []


def test_presplit_keeps_each_line_whole():
    lattices = pipeline(presplit=True)("Il pleut. Je sors\n\net je\nreviens.")
    assert [lattice.text for lattice in lattices] == ["Il pleut. Je sors", "et je", "reviens."]


@given(st.floats(0.01, 8))
def test_threshold_keeps_the_arcs_of_the_paths_within_it(french, threshold):
    [whole] = french("Pierre mange des pommes de terre cuites au four le 3 mai.")
    paths = [(sum(arc.cost for arc in path), path) for path in whole.nbest(10_000)]
    limit = paths[0][0] + threshold + 1e-6
    near = {arc[2:] for cost, path in paths if cost <= limit for arc in path}
    assert {arc[2:] for arc in whole.pruned(threshold).arcs} == near


def test_threshold_zero_leaves_the_best_path(french):
    text = "Il veut du pain."
    [lattice] = pipeline(threshold=0)(text)
    assert list(readings(lattice)) == [tuple(best(french(text)).split())]


def test_to_fst_has_the_same_best_path(french):
    [lattice] = french("Il vient à cause du bruit.")
    fst = lattice.to_fst()
    assert pynini.shortestpath(fst).string(fst.input_symbols()) == best([lattice])


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("ETAT-MAJOR", "état-major"),
        ("Œuvre", "oeuvre"),
        ("ce jour‑là", "ce jour _-là"),
        ("C’est Pierre", "c' est Pierre"),
        ("a priori", "a priori"),
        ("Paris dort", "Paris dort"),
        ("A-t-il faim", "a -t-il faim"),
        ("A demain", "à demain"),
    ],
)
def test_best_reading(french, text, forms):
    assert best(french(text)) == forms


@pytest.mark.parametrize(
    "options", [{"lang": "xx"}, {"threshold": -1}, {"without": ["nothing"]}, {"newline": "often"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(FstPipeError):
        Pipeline.load(**options)


def test_a_lone_name_is_not_taken_letter_by_letter():
    with pytest.raises(FstPipeError, match=r"\['date'\]"):
        Pipeline.load(without="date")
